import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, parseBaseUrl, readConfig } from '@mcpctl/shared/local/config';
import { contextAt, findContext } from '@mcpctl/shared/local/contexts';
import { loadLogin } from '@mcpctl/shared/local/credentials';
import { resolveHome } from '@mcpctl/shared/local/home';
import { parseToken } from '@mcpctl/shared/api-client/token';
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import type { ConnectOptions } from './api';

/** Which mcpd, and as whom. The token of the environment goes only to the mcpd of the environment. */
export async function endpointFor(options: ConnectOptions): Promise<Endpoint> {
  const { env } = process;
  if (options.url !== undefined && options.context !== undefined)
    throw new McpctlError('usage', 'both url and context are given', 'Leave one out.');
  const home = resolveHome(options.home === undefined ? env : { MCPCTL_HOME: options.home });
  const config = await readConfig(home);
  const context = options.context ?? ((options.url === undefined && env.MCPCTL_CONTEXT) || undefined);
  const chosen = context === undefined ? options.url : (await findContext(config, context)).mcpdUrl;
  const url = chosen === undefined ? mcpdUrlOf(config) : parseBaseUrl(chosen, 'url');

  const ambient = context === undefined && url === mcpdUrlOf(config) ? env.MCPLOCAL_MCPD_TOKEN : undefined;
  const token = options.token ?? (ambient || (await loadLogin(home, url))?.token);
  if (token === undefined)
    throw new McpctlError('unauthenticated', `not logged in to ${url}`, 'Run "mcpctl login", or give a token.');
  const stored = contextAt(config, url);
  const via = { caFile: options.caFile ?? stored?.caFile, proxy: stored?.proxy };
  return { daemon: 'mcpd', url, token: parseToken(token, 'the token'), via };
}
