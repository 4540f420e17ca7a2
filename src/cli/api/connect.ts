import type { Identity } from '@mcpctl/shared/api';
import { loginHint } from '@mcpctl/shared/api-client/failures';
import { requestJson, type Endpoint, type Query, type Request } from '@mcpctl/shared/api-client/http';
import { parseToken } from '@mcpctl/shared/api-client/token';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig, type Config } from '@mcpctl/shared/local/config';
import { contextsOf } from '@mcpctl/shared/local/contexts';
import { ensureDaemon, localToken, runningDaemon } from '@mcpctl/shared/local/daemons';
import type { Home } from '@mcpctl/shared/local/home';
import { ownMcpdAt, wakeInstallation } from '@mcpctl/shared/local/installation';
import type { Context } from '../command';
import { isData, note } from '../output/print';

export const mcpdAt = (url: string, token?: string): Endpoint => ({ daemon: 'mcpd', url, token });

export const mcplocalAt = (home: Home, url: string): Endpoint => ({ daemon: 'mcplocal', url, token: localToken(home) });

export const whoami = (endpoint: Endpoint): Promise<Identity> =>
  requestJson(endpoint, { path: 'auth/whoami', expectField: 'user' });

/** mcpd itself, with the token from the environment or the stored login. */
export async function connectToMcpd(home: Home, mcpdUrl: string): Promise<Endpoint> {
  const address = ownMcpdAt(home, mcpdUrl)?.url ?? mcpdUrl;
  const given = process.env.MCPLOCAL_MCPD_TOKEN;
  if (given) return mcpdAt(address, parseToken(given, 'MCPLOCAL_MCPD_TOKEN'));
  const { loadLogin } = await import('@mcpctl/shared/local/credentials');
  const login = await loadLogin(home, mcpdUrl);
  if (login) return mcpdAt(address, login.token);
  throw new McpctlError('unauthenticated', `not logged in to ${mcpdUrl}`, loginHint(mcpdUrl));
}

/** Undefined while mcplocal is not running. */
export const mcplocalUrlOf = (home: Home, config: Config): string | undefined =>
  config.mcplocalUrl ?? runningDaemon(home, 'mcplocal')?.url;

/** mcplocal, which is started if need be. It is for what only mcplocal knows, so `--direct` has no bearing. */
export async function connectToMcplocal(home: Home, config?: Config): Promise<Endpoint> {
  const { mcplocalUrl } = config ?? (await readConfig(home));
  return mcplocalAt(home, mcplocalUrl ?? (await ensureDaemon(home, 'mcplocal')).url);
}

let isTargetShown = false;

/** With more than one mcpd within reach, a command says which it goes to. */
function showTarget(config: Config): void {
  const url = mcpdUrlOf(config);
  const contexts = contextsOf(config);
  const hasChoice = [config.mcpdUrl, ...contexts.map(({ mcpdUrl }) => mcpdUrl)].some((other) => other && other !== url);
  if (isTargetShown || contexts.length === 0 || !hasChoice) return;
  isTargetShown = true;
  const name = contexts.find(({ mcpdUrl }) => mcpdUrl === url)?.name;
  note(`context: ${name ? `${name} (${url})` : url}`);
}

/** Where a command sends its requests. */
export async function connect({ home, direct, format }: Context): Promise<Endpoint> {
  const config = await readConfig(home);
  if (!isData(format)) showTarget(config);
  if (!direct) return connectToMcplocal(home, config);
  await wakeInstallation(home, mcpdUrlOf(config));
  return connectToMcpd(home, mcpdUrlOf(config));
}

/** For the routes on which mcplocal goes to mcpd by itself, and would otherwise use the current context. */
export const contextQuery = (): Query => ({ context: process.env.MCPCTL_CONTEXT || undefined });

export async function askMcplocal<Reply>(context: Context, request: Request): Promise<Reply> {
  return requestJson(await connectToMcplocal(context.home), request);
}
