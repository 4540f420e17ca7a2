// Writes and removes the entry by which a client launches mcplocal.
import { route } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_NAME_LENGTH, MIN_NAME_LENGTH } from '@mcpctl/shared/mcp/names';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { Resource } from '@mcpctl/shared/resources/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { askIfRunning } from '../api/if-running';
import type { Context, OptionSpec } from '../command';
import { editFile } from '../local/edit-file';
import { relayLaunch } from '../local/installation';
import { warn } from '../output/print';
import { saveBackup } from './backups';
import { clientOf, type ClientName } from './clients';
import { parseDocument, readConfigText, readSettings, setInDocument } from './documents';
import { entriesIn, pathForNewEntry, type FoundEntry } from './entries';
import { commandLineOf, launchesRelay, standardFields, withLaunch } from './launch-fields';

export const DEFAULT_ENTRY = 'mcpctl';

/** What the APIs of models allow for a tool's name. */
const MODEL_NAME_LIMIT = 64;

export const FORCE: OptionSpec = {
  flags: '--force',
  help: 'also where the entry of that name does not launch mcplocal',
};
export const ONLY_PROJECT: OptionSpec = { flags: '--project <name>', help: 'only the servers of this project' };

export interface EntryChange {
  client: ClientName;
  file: string;
  /** A project's file is shared with others, and a user's is private. */
  scope: 'user' | 'project';
  name: string;
  project?: string;
  server?: string;
  force?: boolean;
  /** Write nothing, and give the new file, or only what would be done. */
  preview?: 'file' | 'summary';
}

/** Without those that Claude Code's own file has for single projects. */
const ownEntriesIn = (document: Fields, client: ClientName, file: string): FoundEntry[] =>
  entriesIn(document, client, file).filter(({ folder }) => folder === undefined);

export async function readEntries(client: ClientName, file: string): Promise<Fields> {
  const entries = ownEntriesIn(await readSettings(file), client, file);
  return Object.fromEntries(entries.map(({ name, value }) => [name, value]));
}

/** Continue refuses a YAML file without these. */
const CONTINUE_HEADER = 'name: mcpctl\nversion: 1.0.0\nschema: v1\n';

async function withEntry(
  given: string,
  { client, file, name }: EntryChange,
  value: Fields | undefined,
): Promise<string> {
  const text = client === 'continue' && !given.trim() && /\.ya?ml$/.test(file) ? CONTINUE_HEADER : given;
  const document = await parseDocument(text, file);
  const found = ownEntriesIn(document, client, file).find((entry) => entry.name === name);
  return setInDocument(text, file, found?.path ?? pathForNewEntry(document, client, file, name), value);
}

export interface EntryResult {
  result: Fields;
  lines: string[];
  /** With `preview: 'file'`. */
  text?: string;
}

export interface AddedEntry extends EntryResult {
  /** How the entry names the servers' tools. */
  style: 'prefixed' | 'plain' | 'search';
  maxNameLength?: number;
}

/** Sets the entries of these names, or removes them for undefined, in one write. */
async function change(
  { home }: Context,
  request: EntryChange,
  names: string[],
  value: Fields | undefined,
): Promise<EntryResult> {
  const { client, file, scope, preview } = request;
  const edit = async (original: string): Promise<string> => {
    let text = original;
    for (const name of names) text = await withEntry(text, { ...request, name }, value);
    return text;
  };
  const quoted = names.map((name) => `"${name}"`).join(', ');
  const line = `${file}: ${quoted} ${value ? `launches ${commandLineOf(value).join(' ')}` : 'removed'}`;
  const result = { file, name: names.join(','), action: value ? 'written' : 'removed' };
  if (preview) {
    const text = await edit(await readConfigText(file));
    return { result: { ...result, dryRun: true }, lines: [`${line} (dry run)`], ...(preview === 'file' && { text }) };
  }
  let backup: string | undefined;
  const action = await editFile(file, edit, {
    modeIfNew: scope === 'user' ? 0o600 : 0o644,
    beforeWrite(former) {
      backup = former && saveBackup(home, client, file, former);
    },
  });
  if (backup) return { result: { ...result, backup }, lines: [line, `The old file is in ${backup}`] };
  return action === 'created'
    ? { result, lines: [line] }
    : { result: { ...result, action }, lines: [`${line} (unchanged)`] };
}

function assertOurs(entries: Fields, { file, name, force }: EntryChange, hint: string): void {
  if (force || !Object.hasOwn(entries, name) || launchesRelay(entries[name])) return;
  throw new McpctlError('conflict', `${file} has an entry "${name}" that does not launch mcplocal`, hint);
}

/** Asks mcpd only where that starts nothing: the entry may well be written before its project. */
async function namingStyle({ home }: Context, { project, server }: EntryChange): Promise<AddedEntry['style']> {
  const path = server === undefined ? project && route`projects/${project}` : route`servers/${server}`;
  const found = path ? await askIfRunning<Resource<ProjectSpec>>(home, path) : undefined;
  if (found instanceof McpctlError && found.code === 'not_found') warn(found.message);
  if (server !== undefined) return 'plain';
  const spec = found instanceof McpctlError ? undefined : found?.spec;
  return spec?.toolDiscovery === 'search' ? 'search' : (spec?.toolNames ?? 'prefixed');
}

/** Undefined where mcplocal's names fit as they are. Claude Code's prefix is the longest of the clients'. */
function nameLimit({ name, server }: EntryChange, style: AddedEntry['style']): number | undefined {
  const room = MODEL_NAME_LIMIT - `mcp__${name}__`.length;
  if (room >= MIN_NAME_LENGTH) return room < MAX_NAME_LENGTH || (style === 'plain' && !server) ? room : undefined;
  const message = `the entry name "${name}" leaves only ${room} of ${MODEL_NAME_LIMIT} characters for a tool's own name`;
  throw new McpctlError(
    'usage',
    message,
    `Give the entry a name of at most ${name.length + room - MIN_NAME_LENGTH} characters.`,
  );
}

function newEntryFields(client: ClientName, name: string): Fields {
  if (client === 'goose') return { name, description: '', enabled: true };
  return client === 'continue' ? { name } : {};
}

export async function addOwnEntry(context: Context, request: EntryChange): Promise<AddedEntry> {
  const { client, file, scope, name, project, server } = request;
  if (!/^[\w.@-]+$/.test(name) || name in Object.prototype) {
    throw new McpctlError('usage', `"${name}" is not a name for an entry`, 'Use letters, digits, "-" and "_".');
  }
  const style = await namingStyle(context, request);
  const maxNameLength = nameLimit(request, style);
  const entries = await readEntries(client, file);
  assertOurs(entries, request, 'Give the new entry another name, or replace that one with --force.');
  // What the user added to our entry stays.
  const old = launchesRelay(entries[name]) ? entries[name] : newEntryFields(client, name);
  const { MCPCTL_HOME: _formerHome, ...ownVariables } = fieldsOf(standardFields(old).env);
  const flags = { server, project, 'max-name-length': maxNameLength?.toString() };
  const launch = relayLaunch(context.home, flags, scope === 'user' && clientOf(client).desktop);
  const env = { ...(ownVariables as Record<string, string>), ...launch.env };
  const outcome = await change(context, request, [name], withLaunch(client, old, { ...launch, env }));
  return { ...outcome, style, maxNameLength };
}

/** Removes all of them, or none. */
export async function removeOwnEntries(
  context: Context,
  request: EntryChange,
  names = [request.name],
): Promise<EntryResult> {
  const { client, file } = request;
  const entries = await readEntries(client, file);
  for (const name of names) {
    if (!Object.hasOwn(entries, name)) {
      const message = `${file} has no entry "${name}"${didYouMean(name, Object.keys(entries))}`;
      throw new McpctlError('not_found', message, 'See: mcpctl client list');
    }
    assertOurs(entries, { ...request, name }, 'Remove it all the same with --force.');
  }
  return change(context, request, [...new Set(names)], undefined);
}
