import { coalesced, settlesWithin } from '@mcpctl/shared/async';
import { SEPARATOR } from '@mcpctl/shared/mcp/names';
import { LIST_NAMES, LISTS } from '@mcpctl/shared/mcp/protocol';
import type { CatalogueRequest } from '@mcpctl/shared/link/link';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import type { View } from './view';

/** How long a call waits for a newer view than the one that already has its tool. */
const CALL_PATIENCE_MS = 100;
/** An agent's first lists follow its greeting at once, and share one reading of the remote servers with it. */
const RECHECK_AFTER_MS = 2000;

type Freshness = Pick<CatalogueRequest, 'freshResources' | 'recheck'>;

/** The capabilities (`tools`, `prompts`, `resources`) whose lists differ. */
function changedLists(before: View | undefined, after: View): Set<string> {
  const specChanged = stringifyJson(before?.spec) !== stringifyJson(after.spec);
  const differing = LIST_NAMES.filter(
    (list) =>
      !before ||
      (list === 'tools' && specChanged) ||
      stringifyJson(before.list(list)) !== stringifyJson(after.list(list)),
  );
  return new Set(differing.map((list) => LISTS[list].capability));
}

/** One connection's view, kept current, with a notice for each list that changes. */
export class LiveView {
  /** The last that was fetched, current or not. */
  latest: View | undefined;
  private changes = 0;
  private seen = -1;
  /** A view from before this change was made for rights that the user may have lost. */
  private rightsChangedAt = -1;
  private loading: Promise<View> | undefined;
  private wanted = false;
  /** A fetch has failed, so the agent may hold empty lists, and the next view is announced as changed. */
  private missed = false;
  private freshResources = false;
  /** Undefined where the next fetch is to read the lists of remote servers again. */
  private recheckedAt: number | undefined;

  constructor(
    private readonly fetch: (previous: View | undefined, freshness: Freshness) => Promise<View>,
    private readonly announce: (method: string) => void,
  ) {}

  async current(freshResources = false): Promise<View> {
    this.wanted = true;
    this.freshResources ||= freshResources;
    if (this.latest && this.seen === this.changes && !freshResources) return this.latest;
    try {
      return await this.load();
    } catch (error) {
      this.missed = true;
      throw error;
    }
  }

  /** For a list, which a direct connection would get from the servers as they are now. */
  forList(freshResources = false): Promise<View> {
    if (this.recheckedAt !== undefined && Date.now() - this.recheckedAt > RECHECK_AFTER_MS) {
      this.recheckedAt = undefined;
      if (this.latest?.servers.some(({ isRemote }) => isRemote)) this.invalidate();
    }
    return this.current(freshResources);
  }

  /** For a call, which must not wait while mcpd starts some other server. */
  async forCall(tool: unknown): Promise<View> {
    // With prefixes, a name that has none is one of mcplocal's own tools, which no newer view can change.
    const isOwn = this.latest?.spec.toolNames !== 'plain' && !String(tool).includes(SEPARATOR);
    if (this.seen < this.rightsChangedAt) return this.current();
    if (!this.latest || !(isOwn || this.latest.tools.has(String(tool)))) return this.current();
    if (this.seen !== this.changes) await settlesWithin(this.loading ?? this.load(), CALL_PATIENCE_MS);
    return this.latest;
  }

  /** For an agent whose lists came from an earlier daemon. */
  announceAll(): void {
    this.wanted = this.missed = true;
    this.refresh();
  }

  invalidate(): void {
    this.changes++;
  }

  /** No call uses the last view any more, since that opens the results which were cached under it. */
  distrust(): void {
    this.invalidate();
    this.rightsChangedAt = this.changes;
  }

  /** Fetches in the background. A failure is met again, and reported, by the agent's next request. */
  refresh(): void {
    this.invalidate();
    if (this.wanted) this.load().catch(() => (this.missed = true));
  }

  private load(): Promise<View> {
    const loading = this.fetchNow().finally(() => {
      if (this.loading === loading) this.loading = undefined;
    });
    return (this.loading = loading);
  }

  private readonly fetchNow = coalesced(async (): Promise<View> => {
    const { latest, changes, freshResources } = this;
    if (latest && this.seen === changes && !freshResources) return latest;
    this.freshResources = false;
    const recheck = this.recheckedAt === undefined;
    const view = await this.fetch(latest, { freshResources, recheck });
    if (recheck) this.recheckedAt = Date.now();
    const changed =
      this.missed || (latest && latest !== view) ? changedLists(this.missed ? undefined : latest, view) : [];
    this.latest = view;
    this.seen = changes;
    this.missed = false;
    for (const capability of changed) this.announce(`notifications/${capability}/list_changed`);
    return view;
  });
}
