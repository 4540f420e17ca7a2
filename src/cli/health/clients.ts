// Finds the entries of editors and agents that lead nowhere, or that offer the same tools twice.
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, type Config } from '@mcpctl/shared/local/config';
import { contextNamed, LOCAL_CONTEXT } from '@mcpctl/shared/local/contexts';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { Server } from '@mcpctl/shared/resources/server';
import type { Resource } from '@mcpctl/shared/resources/types';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { isStale } from '../adopt/survey';
import { listIfRunning } from '../api/if-running';
import { localUrlOf } from '../api/local-installation';
import { plainBackups } from '../editors/backups';
import { launchesRelay, relayFlag, standardFields } from '../editors/launch-fields';
import { knownProjects } from '../editors/projects';
import { isDisabled } from '../import/convert';
import { toName } from '../import/names';
import { entryOrigin, originOf } from '../import/plan-servers';
import { readSources, shortPath, type ClientEntry } from '../import/sources';
import { check, type Tier } from './tiers';

interface Stock {
  servers: Server[];
  profiles: Resource[];
  projects: Resource<ProjectSpec>[];
}

/** An entry that launches this home's mcplocal. `stock` is absent where its mcpd cannot be asked. */
interface Relay {
  entry: ClientEntry;
  mcpdUrl?: string;
  stock?: Stock;
}

type Finding = [problem: string, fix: string];

async function stockAt(home: Home, mcpdUrl: string): Promise<Stock | undefined> {
  const paths = ['servers', 'profiles', 'projects'];
  const [servers, profiles, projects] = await Promise.all(
    paths.map((path) => listIfRunning<never>(home, path, mcpdUrl)),
  );
  return servers && profiles && projects && { servers, profiles, projects };
}

function urlOfContext(home: Home, config: Config, name: string | undefined): string | undefined {
  if (name === undefined) return mcpdUrlOf(config);
  return contextNamed(config, name)?.mcpdUrl ?? (name === LOCAL_CONTEXT ? localUrlOf(home, config) : undefined);
}

async function relaysAmong(entries: ClientEntry[], home: Home, config: Config): Promise<Relay[]> {
  const stocks = new Map<string, Stock | undefined>();
  const relays: Relay[] = [];
  for (const entry of entries.filter(({ value }) => launchesRelay(value))) {
    const { MCPCTL_HOME = home.root } = fieldsOf(standardFields(entry.value).env);
    if (resolveHome({ MCPCTL_HOME: String(MCPCTL_HOME) }).root !== home.root) continue;
    const mcpdUrl = urlOfContext(home, config, relayFlag(entry.value, 'context'));
    if (mcpdUrl && !stocks.has(mcpdUrl)) stocks.set(mcpdUrl, await stockAt(home, mcpdUrl));
    relays.push({ entry, mcpdUrl, stock: mcpdUrl ? stocks.get(mcpdUrl) : undefined });
  }
  return relays;
}

const labelOf = ({ name, file }: ClientEntry): string => `"${name}" in ${shortPath(file)}`;

function staleness({ entry, mcpdUrl, stock }: Relay): Finding[] {
  const [server, project, context] = (['server', 'project', 'context'] as const).map((flag) =>
    relayFlag(entry.value, flag),
  );
  const lacks = (name: string | undefined, items: Resource[]): boolean =>
    name !== undefined && !name.includes('$') && !items.some(({ metadata }) => metadata.name === name);
  const rewrite = server ? 'mcpctl adopt' : `mcpctl client add ${entry.client}`;
  const gone = (what: string, fix: string): Finding[] => [[`${labelOf(entry)} names the ${what}, which is gone`, fix]];
  if (isStale(entry)) return [[`${labelOf(entry)} launches a program that is gone`, `Run: ${rewrite}`]];
  if (!mcpdUrl) return gone(`context "${context}"`, `Run: mcpctl context set ${context} --url URL`);
  if (stock && lacks(server, [...stock.servers, ...stock.profiles]))
    return gone(`server "${server}"`, 'Run "mcpctl adopt --undo", then "mcpctl adopt".');
  return stock && lacks(project, stock.projects) ? gone(`project "${project}"`, `Run: ${rewrite}`) : [];
}

/** The entries whose server an entry for several servers offers too. */
function duplicates({ entry: gateway, mcpdUrl, stock }: Relay, entries: ClientEntry[], relays: Relay[]): Finding[] {
  if (!stock || relayFlag(gateway.value, 'server')) return [];
  const project = relayFlag(gateway.value, 'project');
  const members = stock.projects.find(({ metadata }) => metadata.name === project)?.spec.servers;
  const offered = stock.servers.filter(({ metadata }) => project === undefined || members?.includes(metadata.name));
  const isOffered = (entry: ClientEntry): boolean => {
    if (!launchesRelay(entry.value)) {
      return offered.some(
        (server) => originOf(server) === entryOrigin(entry) || server.metadata.name === toName(entry.name),
      );
    }
    const isSameMcpd = relays.some((relay) => relay.entry === entry && relay.mcpdUrl === mcpdUrl);
    return isSameMcpd && offered.some(({ metadata }) => metadata.name === relayFlag(entry.value, 'server'));
  };
  const appliesToo = ({ client, folder }: ClientEntry): boolean =>
    client === gateway.client && (!folder || !gateway.folder || folder === gateway.folder);
  const twins = entries.filter((entry) => appliesToo(entry) && isOffered(entry));
  if (twins.length === 0) return [];
  const fix = `Remove those entries, or run "mcpctl client remove ${gateway.client} --entry ${gateway.name}" and "mcpctl adopt".`;
  return [[`${labelOf(gateway)} offers the tools of ${twins.map(labelOf).join(', ')} a second time`, fix]];
}

/** `checkedElsewhere` is a file whose entries for several servers have a check of their own. */
export async function checkClients(home: Home, config: Config, checkedElsewhere: string): Promise<Tier> {
  let unchecked = 0;
  const tier = await check('clients', async () => {
    const sources = await readSources(await knownProjects());
    const entries = sources.flatMap((source) => source.entries).filter((entry) => !isDisabled(entry));
    const relays = await relaysAmong(entries, home, config);
    unchecked = relays.filter(({ stock }) => !stock).length;
    const isChecked = ({ entry }: Relay): boolean =>
      entry.file === checkedElsewhere && !relayFlag(entry.value, 'server');
    const findings = relays.flatMap((relay) => [
      ...(isChecked(relay) ? [] : staleness(relay)),
      ...duplicates(relay, entries, relays),
    ]);
    const remark = unchecked > 0 ? `; mcpd could not be asked about ${unchecked}` : '';
    if (findings.length === 0) return `${relays.length} of ${entries.length} entries launch mcplocal${remark}`;
    const fixes = new Set(findings.map(([, fix]) => fix));
    throw new McpctlError('failed', findings.map(([problem]) => problem).join('; '), [...fixes].join(' '));
  });
  if (unchecked > 0 && !tier.failure) tier.status = 'unknown';
  const [plain] = plainBackups(home);
  const advice = `Backups such as ${plain} are not encrypted, and may hold tokens. Delete those that you do not need.`;
  return plain === undefined || tier.failure ? tier : { ...tier, advice };
}
