// Reads one entry of any client. Their fields differ in name far more than in meaning, so one reader knows them all.
import { existsSync } from 'node:fs';
import { parseEnv } from 'node:util';
import type { Redirect } from '@mcpctl/shared/oauth-api';
import { SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { parseDuration } from '@mcpctl/shared/units';
import type { ClientSpec } from '../editors/clients';
import { standardFields } from '../editors/launch-fields';
import { programName, skipEntry, type DraftSpec, type Warn } from './draft';
import type { Variables } from './variables';

/** They say how the client shows or approves a server, or have been read before. */
const WITHOUT_EFFECT = `disabled enabled source trust autoApprove alwaysAllow gallery version icon name required
  display_name bundled faviconUrl`.split(/\s+/);

/** The fields that list the only tools that the client offers to its model. */
export const ALLOW_LISTS = ['includeTools', 'enabled_tools', 'allowedTools', 'available_tools', 'tools'];

function textOf(value: unknown, field: string): string {
  if (typeof value === 'object') skipEntry(`${field} is not text`);
  return String(value);
}

/** The fields of an entry, which remembers those that nobody asked for. */
class FieldReader {
  readonly unread: Set<string>;

  constructor(private readonly fields: Fields) {
    this.unread = new Set(Object.keys(fields).filter((key) => !WITHOUT_EFFECT.includes(key)));
  }

  any(...names: string[]): unknown {
    for (const name of names) this.unread.delete(name);
    return names.map((name) => this.fields[name]).find((value) => value !== undefined && value !== null);
  }

  text(...names: string[]): string | undefined {
    const value = this.any(...names);
    return value === undefined ? undefined : textOf(value, names[0]!);
  }

  list(...names: string[]): string[] | undefined {
    const value = this.any(...names);
    if (value !== undefined && !Array.isArray(value)) skipEntry(`${names[0]} is not a list`);
    return value?.map((item: unknown) => textOf(item, `an item of ${names[0]}`));
  }

  map(names: string[], convert: (text: string) => string | undefined): Record<string, string> {
    const value = this.any(...names) ?? {};
    if (!isFields(value)) skipEntry(`${names[0]} is not an object`);
    const pairs = Object.entries(value).flatMap(([key, item]) => {
      const text = item === null ? undefined : convert(textOf(item, `${names[0]}.${key}`));
      return text === undefined ? [] : [[key, text] as const];
    });
    return Object.fromEntries(pairs);
  }
}

/** Some clients take a whole command line as `command`. */
function splitLine(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\([ "'])/g, '$1$2$3'));
}

/** Goose keeps these in its own keychain, and looks in the environment first. */
const secretsOfGoose = (fields: FieldReader, variables: Variables): Record<string, string> =>
  Object.fromEntries((fields.list('env_keys') ?? []).map((name) => [name, variables.secret(name)]));

function readProcess(fields: FieldReader, variables: Variables): DraftSpec {
  const envFile = fields.text('envFile');
  const passedOn = listOf(fields.any('env_vars')).map((item) => textOf(fieldsOf(item).name ?? item, 'env_vars'));
  const fromClient = {
    ...Object.fromEntries(passedOn.map((name) => [name, variables.optional(name)]).filter(([, value]) => value)),
    ...secretsOfGoose(fields, variables),
    ...(envFile && parseEnv(variables.file(variables.expandNow(envFile)))),
  } as DraftSpec['env'];
  const env = {
    ...Object.fromEntries(Object.entries(fromClient).map(([name, value]) => [name, variables.passedOn(name, value)])),
    ...fields.map(['env'], (text) => variables.expand(text)),
  };
  variables.own = env;

  const args = fields.list('args') ?? [];
  const given = Array.isArray(fields.any('command'))
    ? fields.list('command')!
    : [fields.text('command', 'executable')!];
  const isLine = given.length === 1 && / /.test(given[0]!) && (args.length === 0 || !given[0]!.includes('/'));
  let words = [...(isLine && !existsSync(given[0]!) ? splitLine(given[0]!) : given), ...args];
  if (programName(words[0]) === 'cmd' && /^\/c$/i.test(words[1] ?? '')) words = words.slice(2);
  // Where the client expands nothing, the variables in a script are the shell's.
  const isScript = (index: number): boolean =>
    !variables.syntax && /^(ba|da|z|fi)?sh$/.test(programName(words[0])) && /^-[a-z]*c$/.test(words[index - 1] ?? '');
  const [program = '', ...rest] = words.map((word, index) => (isScript(index) ? word : variables.expand(word)));
  const cwd = fields.text('cwd');
  return {
    command: [variables.withHome(program)],
    args: rest,
    env,
    headers: {},
    cwd: cwd && variables.path(variables.expand(cwd)),
  };
}

/** The provider may know only this redirect URI. Other clients have another path in theirs. */
function readRedirect(settings: FieldReader, { callbackHost }: ClientSpec, warn: Warn): Redirect {
  const port = callbackHost && settings.text('callbackPort');
  if (port === undefined) return {};
  if (!/^[1-9]\d*$/.test(port) || Number(port) > 65_535) skipEntry('oauth.callbackPort is not a port from 1 to 65535');
  warn(`its login keeps returning to ${callbackHost}:${port}, so "mcpctl connect" needs that port free`);
  return { redirectHost: callbackHost, redirectPort: Number(port) };
}

function readOAuth(fields: FieldReader, client: ClientSpec, variables: Variables, warn: Warn): DraftSpec['oauth'] {
  const given = fields.any('oauth', 'auth');
  const scopesBeside = fields.any('scopes', 'oauthScope', 'oauthScopes');
  if ((given !== 'oauth' && !isFields(given) && !scopesBeside) || fieldsOf(given).enabled === false) return undefined;
  const settings = new FieldReader(fieldsOf(given));
  const clientId = settings.text('clientId', 'client_id', 'CLIENT_ID');
  const scopes = [settings.any('scopes', 'scope') ?? scopesBeside ?? []]
    .flat()
    .flatMap((item) => textOf(item, 'scopes').split(' '));
  if (settings.any('clientSecret', 'client_secret', 'CLIENT_SECRET')) {
    warn('its OAuth client secret is not taken: set oauth.clientSecret, and oauth.issuer to say who may get it');
  }
  const redirect = readRedirect(settings, client, warn);
  settings.any('enabled');
  if (settings.unread.size > 0) warn(`not taken: ${[...settings.unread].map((key) => `oauth.${key}`).join(', ')}`);
  return {
    ...(clientId && { clientId: variables.expand(clientId) }),
    ...(scopes.length > 0 && { scopes }),
    ...redirect,
  };
}

function readRemote(url: string, fields: FieldReader, client: ClientSpec, variables: Variables, warn: Warn): DraftSpec {
  const expand = (text: string): string => variables.expand(text);
  variables.own = { ...secretsOfGoose(fields, variables), ...fields.map(['env'], expand) };
  const tokenVariable = fields.text('bearer_token_env_var', 'bearerTokenEnv');
  const token = tokenVariable
    ? variables.required(tokenVariable)
    : expand(fields.text('bearerToken', 'bearer_token', 'apiKey') ?? '');
  const headers = {
    ...fields.map(['headers', 'http_headers'], expand),
    ...fields.map(['env_http_headers'], (name) => variables.required(name)),
    ...(token && { Authorization: `Bearer ${token}` }),
  };
  return { url: expand(url).trim(), env: {}, headers, oauth: readOAuth(fields, client, variables, warn) };
}

/** A client's limit is kept only where mcpd's own would be the shorter. */
function longerTimeout(ms: number, field: 'startTimeout' | 'callTimeout'): string | undefined {
  return ms > parseDuration(SERVER_DEFAULTS[field])! ? `${Math.ceil(Math.min(ms, 2e9) / 1000)}s` : undefined;
}

function whyNothingToRun(entry: Fields): string {
  if ('settings' in entry) return 'an extension of the editor runs it: add it by its own instructions';
  if ('uses' in entry) return "it is a block of Continue's hub: write its command or url into the file";
  const isBuiltIn = /^(builtin|platform|frontend|inline_python)$/.test(String(entry.type));
  return isBuiltIn ? 'it is built into the client' : 'it has no command and no url';
}

function readAllowList(fields: FieldReader): string[] | undefined {
  // For Goose, an empty list allows all.
  const ofGoose = fields.list('available_tools');
  const tools = fields.any('tools');
  // Codex has a table of approval modes under that name.
  if (isFields(tools)) fields.unread.add('tools');
  const ofCopilot = Array.isArray(tools) && !tools.includes('*') ? fields.list('tools') : undefined;
  return fields.list('includeTools', 'enabled_tools', 'allowedTools') ?? (ofGoose?.length ? ofGoose : ofCopilot);
}

/** Where the entry stays in its client, that goes on applying its tool lists and its other settings. */
export function readEntry(
  value: unknown,
  client: ClientSpec,
  variables: Variables,
  warn: Warn,
  entryStays = false,
): DraftSpec {
  if (!isFields(value)) skipEntry('it is not an object');
  const fields = new FieldReader(standardFields(value));
  const type = fields.any('type', 'transport', 'transportType');
  const url = fields.text('httpUrl', 'url', 'serverUrl', 'baseUrl');
  const hasCommand = fields.any('command', 'executable');
  if (!url && !hasCommand) skipEntry(whyNothingToRun(value));
  const isRemote = url && !(hasCommand && type === 'stdio');
  const draft = isRemote ? readRemote(url, fields, client, variables, warn) : readProcess(fields, variables);

  const allow = readAllowList(fields);
  const deny = fields.list('excludeTools', 'disabled_tools', 'disabledTools', 'blockedTools');
  const number = (name: string): number => {
    const given = fields.any(name);
    // opencode 2 has a table of several limits.
    if (isFields(given)) fields.unread.add(name);
    return Number(String(given).replaceAll('_', '')) || 0;
  };
  const startMs = number('startup_timeout_sec') * 1000 + number('startup_timeout_ms') + number('connectionTimeout');
  const callMs = number('timeout') * (client.timeoutUnitMs ?? 1) + number('tool_timeout_sec') * 1000;
  const common = {
    description: fields.text('description') || undefined,
    transport: isRemote && type === 'sse' ? type : undefined,
    policy: entryStays ? {} : { ...(allow && { allow, default: 'deny' as const }), ...(deny?.length && { deny }) },
    startTimeout: longerTimeout(startMs, 'startTimeout'),
    callTimeout: longerTimeout(callMs, 'callTimeout'),
  } satisfies Partial<DraftSpec>;
  if (fields.unread.size > 0 && !entryStays) warn(`not taken: ${[...fields.unread].join(', ')}`);
  return { ...draft, ...common };
}
