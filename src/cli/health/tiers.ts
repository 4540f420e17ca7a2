// The checks that `status` and `doctor` share.
import type { InstanceHealth, List, LocalStatus, Overview } from '@mcpctl/shared/api';
import { isOwnMcpd } from '@mcpctl/shared/api-client/failures';
import { requestJson, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ProviderInfo } from '@mcpctl/shared/llm';
import { mcpdUrlOf, type Config } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { ownMcpdAt } from '@mcpctl/shared/local/installation';
import { VERSION } from '@mcpctl/shared/version';
import { connectToMcpd, mcpdAt, mcplocalAt, mcplocalUrlOf, whoami } from '../api/connect';
import type { Context } from '../command';
import { warn } from '../output/print';

const timeoutMs = 5000;

export interface Tier {
  name: string;
  /** `unknown` where an earlier tier is down. */
  status: 'ok' | 'down' | 'unknown';
  detail: string;
  /** How long the check took. */
  ms?: number;
  failure?: McpctlError;
  /** What would make a tier that works better. */
  advice?: string;
  /** What is worth knowing, and is no failure. */
  notes?: string[];
}

const down = (name: string, failure: McpctlError): Tier => ({ name, status: 'down', detail: failure.message, failure });

export const skipped = (name: string): Tier => ({ name, status: 'unknown', detail: '' });

export async function check(name: string, describe: () => Promise<string>): Promise<Tier> {
  const startedAt = performance.now();
  const tier = await describe().then(
    (detail): Tier => ({ name, status: 'ok', detail }),
    (error: unknown) => down(name, McpctlError.from(error)),
  );
  return { ...tier, ms: Math.round(performance.now() - startedAt) };
}

async function describeMcplocal(home: Home, config: Config, url: string | undefined): Promise<string> {
  if (!url && isOwnMcpd(mcpdUrlOf(config)))
    throw new McpctlError('unreachable', 'mcplocal is not running', 'Run "mcpctl up".');
  if (!url) return 'not started yet; an agent or a command starts it';
  const request = { path: '/local/status', expectField: 'mcpdUrl', timeoutMs };
  const status = await requestJson<LocalStatus>(mcplocalAt(home, url), request);
  if (status.mcpdUrl !== mcpdUrlOf(config)) warn(`the running mcplocal uses another mcpd: ${status.mcpdUrl}`);
  if (status.version !== VERSION) warn(`mcplocal is not version ${VERSION}; "mcpctl down" makes it start anew`);
  return `${url}, version ${status.version}, ${status.agents} agent(s) connected`;
}

async function describeProviders(api: Endpoint): Promise<string> {
  const { items } = await requestJson<List<ProviderInfo>>(api, { path: '/local/providers', timeoutMs });
  const failed = items.filter(({ state }) => state === 'down').map(({ name, message }) => `${name}: ${message}`);
  if (!failed.length) return items.map(({ name, state }) => `${name} ${state}`).join(', ') || 'no providers';
  const message = `${failed.length} of ${items.length} providers are down (${failed.join('; ')})`;
  throw new McpctlError('failed', message, 'See: mcpctl get providers -o wide');
}

/** mcplocal, and its language models where any are configured. */
async function checkMcplocal(home: Home, config: Config): Promise<Tier[]> {
  const url = mcplocalUrlOf(home, config);
  const mcplocal = await check('mcplocal', () => describeMcplocal(home, config, url));
  if (config.llm === undefined || config.llm === null) return [mcplocal];
  return [
    mcplocal,
    url && !mcplocal.failure ? await check('llm', () => describeProviders(mcplocalAt(home, url))) : skipped('llm'),
  ];
}

async function describeServers({ servers }: Overview): Promise<string> {
  const failed = servers.filter(({ state }) => state === 'failed');
  if (failed[0]) {
    const causes = failed.map(({ name, message }) => `${name}: ${message ?? 'no cause given'}`).join('; ');
    const hint = `See: mcpctl describe server ${failed[0].name}`;
    throw new McpctlError('failed', `${failed.length} of ${servers.length} servers failed (${causes})`, hint);
  }
  return `${servers.length} defined, ${servers.filter(({ state }) => state === 'running').length} running`;
}

function instanceTier({ name, server, state, healthy, latencyMs, message }: InstanceHealth): Tier {
  const tier = `instance/${name}`;
  if (healthy)
    return { name: tier, status: 'ok', detail: latencyMs === undefined ? state : `answered in ${latencyMs} ms` };
  return down(tier, new McpctlError('failed', `instance "${name}": ${message}`, `See: mcpctl logs ${server}`));
}

/** mcpd and what is behind it, asked directly, so that they show also while mcplocal is down. */
async function checkMcpd(home: Home, url: string, probe?: boolean): Promise<Tier[]> {
  const address = ownMcpdAt(home, url)?.url ?? url;
  let health: { status?: string } = {};
  const mcpd = await check('mcpd', async () => {
    // Without its database, mcpd answers 503.
    health = await requestJson(mcpdAt(address), {
      path: '/healthz',
      timeoutMs,
      alsoAccept: 503,
      expectField: 'status',
    });
    return address;
  });
  if (mcpd.failure) return [mcpd, ...['database', 'login', 'servers'].map(skipped)];
  if (health.status !== 'ok') {
    const failure = new McpctlError('unreachable', 'mcpd cannot reach its database', "See mcpd's log.");
    return [mcpd, down('database', failure), skipped('login'), skipped('servers')];
  }
  const database: Tier = { name: 'database', status: 'ok', detail: 'PostgreSQL' };
  const login = await check('login', async () => {
    const { user, roles, expiresAt } = await whoami(await connectToMcpd(home, url));
    return `${user} (${roles.join(', ') || 'no role'})${expiresAt ? `, until ${expiresAt}` : ''}`;
  });
  if (login.failure) return [mcpd, database, login, skipped('servers')];
  let instances: Tier[] = [];
  const servers = await check('servers', async () => {
    const overview = await requestJson<Overview>(await connectToMcpd(home, url), {
      path: 'health/overview',
      query: { probe },
      timeoutMs,
    });
    mcpd.detail += `, version ${overview.version}`;
    database.detail += overview.database.embedded ? ', embedded' : ', external';
    database.ms = overview.database.latencyMs;
    if (probe) database.detail += `, answered in ${overview.database.latencyMs} ms`;
    instances = overview.instances?.map(instanceTier) ?? [];
    return describeServers(overview);
  });
  return [mcpd, database, login, servers, ...instances];
}

/** With --direct, mcplocal is left out. */
export async function checkTiers({ home, direct }: Context, config: Config, probe?: boolean): Promise<Tier[]> {
  const mcplocal = direct ? [] : checkMcplocal(home, config);
  return (await Promise.all([mcplocal, checkMcpd(home, mcpdUrlOf(config), probe)])).flat();
}
