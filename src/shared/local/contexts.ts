import { McpctlError } from '../errors';
import { isFields } from '../rpc/messages';
import { parseBaseUrl, readConfig, type Config } from './config';
import type { Home } from './home';

/** The context of the installation on this machine. */
export const LOCAL_CONTEXT = 'local';

/** A name for an mcpd. Logins are kept by URL, so a URL has one context at most. */
export interface McpdContext {
  name: string;
  mcpdUrl: string;
  caFile?: string;
  proxy?: string;
}

export function contextsOf({ contexts = {} }: Config): McpdContext[] {
  const hint = 'Mend the file that "mcpctl config path" names.';
  if (!isFields(contexts)) throw new McpctlError('invalid', '"contexts" in config.json is not an object', hint);
  return Object.entries(contexts).map(([name, entry]) => {
    const place = `contexts.${name} in config.json`;
    if (!isFields(entry)) throw new McpctlError('invalid', `${place} is not an object`, hint);
    const { mcpdUrl, caFile, proxy } = entry;
    if (caFile !== undefined && typeof caFile !== 'string')
      throw new McpctlError('invalid', `caFile of ${place} is not a path`, hint);
    return {
      name,
      mcpdUrl: parseBaseUrl(mcpdUrl, `mcpdUrl of ${place}`),
      caFile,
      proxy: proxy === undefined ? undefined : parseBaseUrl(proxy, `proxy of ${place}`),
    };
  });
}

export const contextAt = (config: Config, url: string): McpdContext | undefined =>
  contextsOf(config).find(({ mcpdUrl }) => mcpdUrl === url);

export const contextNamed = (config: Config, name: string): McpdContext | undefined =>
  contextsOf(config).find((context) => context.name === name);

export async function findContext(config: Config, name: string): Promise<McpdContext> {
  const found = contextNamed(config, name);
  if (found) return found;
  const { didYouMean } = await import('../suggest');
  const names = contextsOf(config).map((context) => context.name);
  const message = `there is no context "${name}"${didYouMean(name, names)}`;
  throw new McpctlError('not_found', message, 'See: mcpctl context list');
}

/** Points this process at a context's mcpd. A token in the environment is for another one, and must not go there. */
export async function enterContext(home: Home, name: string): Promise<void> {
  const config = await readConfig(home);
  const isImplied = name === LOCAL_CONTEXT && !contextNamed(config, name);
  const ownUrl = isImplied ? (await import('./installation')).readInstallation(home)?.url : undefined;
  const mcpdUrl = ownUrl ?? (await findContext(config, name)).mcpdUrl;
  Object.assign(process.env, { MCPCTL_CONTEXT: name, MCPLOCAL_MCPD_URL: mcpdUrl });
  delete process.env.MCPLOCAL_MCPD_TOKEN;
}
