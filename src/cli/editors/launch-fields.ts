// The fields by which an entry says what to launch, in each client's spelling.
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import type { LaunchCommand } from '../local/installation';
import { clientOf, type ClientName } from './clients';

const STANDARD_NAMES: Record<string, string> = { cmd: 'command', envs: 'env', environment: 'env', uri: 'url' };

/** What a server is reached by. Any other field is a setting of the client's, such as a timeout or a list of tools. */
export const LAUNCH_FIELDS = new Set(
  `command cmd executable args env envs environment type transport transportType url uri httpUrl serverUrl baseUrl
  headers http_headers env_http_headers bearer_token bearer_token_env_var bearerToken bearerTokenEnv requestOptions
  apiKey oauth auth scopes oauthScope oauthScopes oauth_resource`.split(/\s+/),
);

/** The entry with `command`, `args`, `env`, `url` and `headers` at the top and under those names. */
export function standardFields(entry: unknown): Fields {
  const renamed = Object.entries(fieldsOf(entry)).map(([key, value]) => [
    Object.hasOwn(STANDARD_NAMES, key) ? STANDARD_NAMES[key] : key,
    value,
  ]);
  const fields = Object.fromEntries(renamed) as Fields;
  // Older versions of Zed nest the program and its arguments, and so does Cline's CLI.
  const { path, ...belowCommand } = fieldsOf(fields.command);
  if (path !== undefined) return { ...fields, ...belowCommand, command: path };
  const { transport, requestOptions, ...others } = fields;
  const { headers, ...requestSettings } = fieldsOf(requestOptions);
  const prefixed = Object.entries(requestSettings).map(([key, value]) => [`requestOptions.${key}`, value]);
  return {
    ...others,
    ...(isFields(transport) ? transport : transport !== undefined && { transport }),
    ...(headers !== undefined && { headers }),
    ...Object.fromEntries(prefixed),
  };
}

export function commandLineOf(entry: unknown): string[] {
  const { url, command, args } = standardFields(entry);
  return [url ?? command ?? [], args ?? []]
    .flat()
    .filter((word) => !isFields(word))
    .map(String);
}

export const launchesRelay = (entry: unknown): boolean =>
  commandLineOf(entry).some((word) => /(^|[/\\])mcplocal(\.js)?( --(project|server|context)\b.*)?$/.test(word));

/** The value of one of mcplocal's flags in an entry, also where a shell line holds them. */
export function relayFlag(entry: unknown, flag: 'project' | 'server' | 'context'): string | undefined {
  return new RegExp(String.raw`\s--${flag}[\s=]+["']?([^\s"']+)`).exec(commandLineOf(entry).join(' '))?.[1];
}

/** The Server of an entry that launches `mcplocal --server`. */
export const adoptedServer = (entry: unknown): string | undefined =>
  launchesRelay(entry) ? relayFlag(entry, 'server') : undefined;

function launchFields(client: ClientName, { command, args, env }: LaunchCommand, former: Fields): Fields {
  const hasVariables = Object.keys(env ?? {}).length > 0;
  const variables = (key: string): Fields => (hasVariables ? { [key]: env } : {});
  if (client === 'opencode') return { type: 'local', command: [command, ...args], ...variables('environment') };
  if (client === 'goose') return { type: 'stdio', cmd: command, args, ...variables('envs') };
  const standard = { command, args, ...variables('env') };
  const nested = fieldsOf(former.transport);
  if (nested.command || nested.url) {
    return { transport: { type: 'stdio', ...standard, ...(nested.cwd !== undefined && { cwd: nested.cwd }) } };
  }
  const type = former.type === 'local' ? 'local' : former.type ? 'stdio' : clientOf(client).entryType;
  return { ...(type && { type }), ...standard };
}

/** The entry with all its settings, and launching this command in place of what it did. */
export function withLaunch(client: ClientName, entry: unknown, launch: LaunchCommand): Fields {
  const former = fieldsOf(entry);
  const fields = launchFields(client, launch, former);
  const kept = Object.entries(former).filter(([key]) => !LAUNCH_FIELDS.has(key) || key in fields);
  return { ...Object.fromEntries(kept), ...fields };
}
