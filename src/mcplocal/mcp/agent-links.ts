// The mcpds that serve one agent. That is the current one, and after a login to a team also the laptop's own.
import { McpctlError } from '@mcpctl/shared/errors';
import type { ServerListing } from '@mcpctl/shared/link/link';
import type { CatalogueQuery, CatalogueSource, Offered } from '../uplink/catalogue-source';
import type { LinkedAgent, Uplink } from '../uplink/uplink';
import type { Logins } from './logins';
import type { AgentOffer } from './view-source';

/** How much longer a list waits for an mcpd of which nothing is known. A greeting does not wait. */
const EXTRA_WAIT_MS = { alone: 7000, besideLocal: 2000 };

export interface Sources {
  current: CatalogueSource;
  /** That of the context `local`, while the current mcpd is another one. Absent for an agent that names its mcpd. */
  local?(): Promise<CatalogueSource | undefined>;
  logins: Logins;
}

const valueOf = (outcome: PromiseSettledResult<Offered>): Offered | undefined =>
  outcome.status === 'fulfilled' ? outcome.value : undefined;

const noteOn = (what: string, outcome: PromiseSettledResult<Offered>): string[] =>
  outcome.status === 'rejected' ? [`${what} are not listed yet: ${McpctlError.from(outcome.reason).fullMessage}`] : [];

export class AgentLinks {
  /** The laptop's link, once it has been joined. */
  private local: Uplink | undefined;
  private localServers = new Set<string>();
  /** The current mcpd's name for a server that the agent knows by another. */
  private renamed = new Map<string, string>();
  private closed = false;

  constructor(
    private readonly connection: string,
    private readonly sources: Sources,
    /** Makes the connection's face for a link, given how that link's server names become the agent's. */
    private readonly agentFor: (exposedName: (server: string) => string) => LinkedAgent,
  ) {
    const exposedName = (server: string): string => [...this.renamed].find(([, own]) => own === server)?.[0] ?? server;
    sources.current.uplink.join(connection, agentFor(exposedName));
  }

  uplinkOf(server: string): Uplink {
    return (this.localServers.has(server) && this.local) || this.sources.current.uplink;
  }

  /** The name by which a server's own mcpd knows it. */
  ownName(server: string): string {
    return this.renamed.get(server) ?? server;
  }

  async fetch(query: CatalogueQuery, isGreeting: boolean, onLateChange: () => void): Promise<AgentOffer> {
    const { current, logins } = this.sources;
    const local = await this.sources.local?.();
    const patience = { extraMs: isGreeting ? 0 : EXTRA_WAIT_MS[local ? 'besideLocal' : 'alone'], onLateChange };
    const fetchFrom = async (source: CatalogueSource): Promise<Offered> => {
      const offered = await source.fetch(query, patience);
      logins.remember(offered.login, await source.uplink.account());
      return offered;
    };
    if (!local || this.closed) return this.route(await fetchFrom(current), []);
    if (!this.local) {
      this.local = local.uplink;
      this.local.join(
        this.connection,
        this.agentFor((server) => server),
      );
    }
    if (query.project === undefined && query.only === undefined) {
      const [ofCurrent, ofLocal] = await Promise.allSettled([current, local].map(fetchFrom));
      return this.merge(ofCurrent!, ofLocal!, (await current.uplink.account()).via?.name);
    }
    try {
      return this.route(await fetchFrom(current), []);
    } catch (error) {
      const offered = await fetchFrom(local).catch(() => Promise.reject(error));
      return this.route(offered, offered.servers);
    }
  }

  rootsChanged(): void {
    for (const uplink of this.uplinks) uplink.notify('rootsChanged', this.connection);
  }

  close(): void {
    this.closed = true;
    for (const uplink of this.uplinks) uplink.leave(this.connection);
  }

  private get uplinks(): Uplink[] {
    return [this.sources.current.uplink, ...(this.local ? [this.local] : [])];
  }

  private route(offer: AgentOffer, local: ServerListing[], renamed = new Map<string, string>()): AgentOffer {
    this.localServers = new Set(local.map(({ name }) => name));
    this.renamed = renamed;
    return offer;
  }

  /** The laptop's servers keep their names, since the agent's permission rules were written for those. */
  private merge(
    current: PromiseSettledResult<Offered>,
    local: PromiseSettledResult<Offered>,
    context = 'team',
  ): AgentOffer {
    const base = valueOf(current) ?? valueOf(local);
    if (!base) throw (current as PromiseRejectedResult).reason;
    const own = valueOf(local)?.servers ?? [];
    const others = valueOf(current)?.servers ?? [];
    const taken = new Set([...own, ...others].map(({ name }) => name));
    const renamed = new Map<string, string>();
    const apart = others.map((server) => {
      if (!own.some(({ name }) => name === server.name)) return server;
      let { name } = server;
      while (taken.has(name)) name = `${context}-${name}`;
      taken.add(name);
      renamed.set(name, server.name);
      return { ...server, name };
    });
    const notes = [...noteOn(`The servers of "${context}"`, current), ...noteOn("This machine's servers", local)];
    return this.route({ ...base, servers: [...own, ...apart], notes }, own, renamed);
  }
}
