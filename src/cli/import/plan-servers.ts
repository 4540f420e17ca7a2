// Merges duplicates, names the Servers, and sets each against what mcpd has.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { Resource } from '@mcpctl/shared/resources/types';
import { newManifest, type NewManifest } from '../api/requests';
import { locateIssues } from '../manifests/issues';
import type { ConvertedEntry, LeftEntry } from './convert';
import { dryRunRefusal, type Destination } from './destination';
import { candidatesFor, toName } from './names';
import { registryName } from './registry';
import { separateSecrets } from './secrets';
import type { ClientEntry } from './sources';

/** Lets a later import find what an earlier one made, whatever name that got. */
export const ORIGIN = 'mcpctl/imported-from';

export type PlanAction = 'create' | 'update' | 'unchanged';

export interface PlannedServer {
  name: string;
  action: PlanAction;
  spec: ServerSpec;
  secretKeys: string[];
  members: ConvertedEntry[];
  warnings: string[];
  /** They hold the secret values, and are never printed. */
  manifests: NewManifest[];
}

export interface NamingOptions {
  /** Replace a Server that differs. */
  overwrite?: boolean;
  /** For `adopt`, which replaces what it made from the same entry, unless one of these still serves another entry. */
  serversInUse?: Set<string>;
}

/** An adopted entry says how its server is reached. What the user has set in the Server besides stays. */
function withKeptSettings(spec: ServerSpec, existing: ServerSpec): ServerSpec {
  const kept = Object.entries(existing).filter(
    ([key]) =>
      ['policy', 'pinned', 'startTimeout', 'callTimeout'].includes(key) ||
      (['oauth', 'tls'].includes(key) && spec.url && spec.url === existing.url && !spec.headers?.Authorization),
  );
  return { ...spec, ...Object.fromEntries(kept) };
}

export const originOf = (resource: Resource | undefined): string | undefined =>
  resource?.metadata.annotations?.[ORIGIN];

export const entryOrigin = ({ file, folder, name }: ClientEntry): string =>
  [file, folder, name].filter(Boolean).join('#');

const ownName = ({ client, name }: ClientEntry): string => toName(client === 'registry' ? registryName(name) : name);

function identityOf({ draft }: ConvertedEntry): unknown {
  const { description: _text, args = [], ...rest } = draft;
  // Through JSON, so that a field that is undefined equals one that is absent.
  return JSON.parse(JSON.stringify({ ...rest, args: args.filter((word, index) => index > 0 || word !== '-y') }));
}

/** Entries of one name that run the same thing with the same credentials. */
function mergeDuplicates(converted: ConvertedEntry[]): ConvertedEntry[][] {
  const groups: { key: unknown; members: ConvertedEntry[] }[] = [];
  for (const each of converted) {
    const key = [ownName(each.entry), identityOf(each)];
    const group = groups.find((other) => isDeepStrictEqual(other.key, key));
    if (group) group.members.push(each);
    else groups.push({ key, members: [each] });
  }
  return groups.map(({ members }) => members);
}

/** `taken` where the name belongs to something else, and otherwise the plan or the reason against it. */
async function planUnder(
  name: string,
  members: ConvertedEntry[],
  destination: Destination,
  { overwrite, serversInUse }: NamingOptions,
): Promise<PlannedServer | 'taken' | { reason: string }> {
  const { entry, draft, hints } = members[0]!;
  const existing = destination.servers.find(({ metadata }) => metadata.name === name);
  const secret = `${name}-credentials`;
  const { spec: fromEntry, values } = separateSecrets(draft, secret, {
    ...hints,
    values: members.flatMap((each) => [...each.hints.values]),
  });
  const spec = serversInUse && existing ? withKeptSettings(fromEntry, existing.spec) : fromEntry;
  const secretKeys = Object.keys(values);
  const annotations = { ...existing?.metadata.annotations, [ORIGIN]: entryOrigin(entry) };
  const manifests = [newManifest('Server', { ...existing?.metadata, name, annotations }, spec)];
  if (secretKeys.length > 0) manifests.push({ ...newManifest('Secret', { name: secret }), stringData: values });

  const reply = await dryRunRefusal(destination, manifests);
  const isFromElsewhere =
    originOf(existing) !== undefined && !members.some((each) => entryOrigin(each.entry) === originOf(existing));
  if (reply instanceof McpctlError) {
    const isReserved = reply.issues?.some(({ path }) => path.join('.') === 'metadata.name');
    return isReserved || isFromElsewhere
      ? 'taken'
      : { reason: `mcpd refuses it: ${locateIssues(reply).message.replaceAll('\n', '; ')}` };
  }
  const secretDiffers = reply.items.some(({ kind, action }) => kind === 'Secret' && action === 'configured');
  const specDiffers =
    existing && !isDeepStrictEqual({ ...existing.spec, description: '' }, { ...spec, description: '' });
  const warnings = [...new Set(members.flatMap((each) => each.warnings)), ...reply.warnings];
  const planned = { name, spec, secretKeys, members, warnings, manifests };
  if (!secretDiffers && !specDiffers) return { ...planned, action: existing ? 'unchanged' : 'create' };
  if (isFromElsewhere) return 'taken';
  if (serversInUse && (serversInUse.has(name) || originOf(existing) === undefined)) return 'taken';
  if (overwrite || serversInUse) return { ...planned, action: 'update' };
  return {
    reason: `${specDiffers ? `server "${name}"` : `secret "${secret}"`} exists and differs. Replace it with --overwrite, or rename the entry`,
  };
}

export async function planServers(
  converted: ConvertedEntry[],
  destination: Destination,
  options: NamingOptions,
): Promise<{ servers: PlannedServer[]; skipped: LeftEntry[] }> {
  const servers: PlannedServer[] = [];
  const skipped: LeftEntry[] = [];
  const groups = mergeDuplicates(converted).map((members) => {
    const origins = members.map(({ entry }) => entryOrigin(entry));
    const earlier = destination.servers.filter((server) => origins.includes(originOf(server) ?? ''));
    return { members, earlier: earlier.map(({ metadata }) => metadata.name) };
  });
  const used = new Set<string>();
  for (const { members, earlier } of groups) {
    const { entry } = members[0]!;
    const fresh = candidatesFor(
      ownName(entry),
      entry.folder ? basename(entry.folder) : entry.client,
      entryOrigin(entry),
    );
    const isOthers = (name: string): boolean => groups.some((group) => group.earlier.includes(name));
    let outcome: Awaited<ReturnType<typeof planUnder>> = 'taken';
    for (const name of [...earlier, ...fresh.filter((each) => !isOthers(each))].filter((each) => !used.has(each))) {
      outcome = await planUnder(name, members, destination, options);
      if (outcome === 'taken') continue;
      used.add(name);
      break;
    }
    if (outcome !== 'taken' && 'name' in outcome) servers.push(outcome);
    else {
      const reason = outcome === 'taken' ? 'its name is taken: rename the entry' : outcome.reason;
      skipped.push(...members.map((each) => ({ entry: each.entry, reason })));
    }
  }
  return { servers, skipped };
}
