// Writes and removes the entry by which a client launches mcplocal.
import { requestJson, route } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { connect } from '../api/connect';
import type { Context, OptionSpec } from '../command';
import { editFile } from '../local/edit-file';
import { relayLaunch } from '../local/installation';
import { printResult, warn, write } from '../output/print';
import { saveBackup } from './backups';
import { clientOf, type ClientName } from './clients';
import { parseDocument, readConfigText, setInDocument } from './documents';
import { entriesIn, pathForNewEntry, type FoundEntry } from './entries';
import { commandLineOf, launchesRelay, standardFields, withLaunch } from './launch-fields';

export const DEFAULT_ENTRY = 'mcpctl';

export const FORCE: OptionSpec = {
  flags: '--force',
  help: 'also where the entry of that name does not launch mcplocal',
};
export const PROJECT: OptionSpec = { flags: '--project <name>', help: 'only the servers of this project' };

export interface EntryChange {
  client: ClientName;
  file: string;
  /** A project's file is shared with others, and a user's is private. */
  scope: 'user' | 'project';
  name: string;
  project?: string;
  force?: boolean;
  /** Write nothing, and print the new file, or only what would be done. */
  preview?: 'file' | 'summary';
}

/** Without those that Claude Code's own file has for single projects. */
const ownEntriesIn = (document: Fields, client: ClientName, file: string): FoundEntry[] =>
  entriesIn(document, client, file).filter(({ folder }) => folder === undefined);

export async function readEntries(client: ClientName, file: string): Promise<Fields> {
  const entries = ownEntriesIn(await parseDocument(await readConfigText(file), file), client, file);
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

async function change({ home, format }: Context, request: EntryChange, value: Fields | undefined): Promise<void> {
  const { client, file, scope, name, preview } = request;
  const edit = (text: string): Promise<string> => withEntry(text, request, value);
  const line = `${file}: "${name}" ${value ? `launches ${commandLineOf(value).join(' ')}` : 'removed'}`;
  const result = { file, name, action: value ? 'written' : 'removed' };
  if (preview) {
    const text = await edit(await readConfigText(file));
    return preview === 'file' ? write(text) : printResult(format, { ...result, dryRun: true }, [`${line} (dry run)`]);
  }
  let backup: string | undefined;
  const outcome = await editFile(file, edit, {
    modeIfNew: scope === 'user' ? 0o600 : 0o644,
    beforeWrite(former) {
      backup = former && saveBackup(home, client, file, former);
    },
  });
  if (backup) return printResult(format, { ...result, backup }, [line, `The old file is in ${backup}`]);
  if (outcome === 'created') return printResult(format, result, [line]);
  return printResult(format, { ...result, action: outcome }, [`${line} (unchanged)`]);
}

function assertOurs(entries: Fields, { file, name, force }: EntryChange, hint: string): void {
  if (force || !Object.hasOwn(entries, name) || launchesRelay(entries[name])) return;
  throw new McpctlError('conflict', `${file} has an entry "${name}" that does not launch mcplocal`, hint);
}

/** Only where mcpd can be asked without starting anything: the entry may well be written before its project. */
async function warnIfUnknown(context: Context, project: string): Promise<void> {
  if (!runningDaemon(context.home, 'mcplocal')) return;
  const ask = async (): Promise<unknown> =>
    requestJson(await connect(context), { path: route`projects/${project}`, timeoutMs: 2000 });
  const [outcome] = await Promise.allSettled([ask()]);
  const failure = outcome.status === 'rejected' ? McpctlError.from(outcome.reason) : undefined;
  if (failure?.code === 'not_found') warn(failure.message);
}

export async function addOwnEntry(context: Context, request: EntryChange): Promise<void> {
  const { client, file, scope, name, project } = request;
  if (!/^[\w.@-]+$/.test(name) || name in Object.prototype) {
    throw new McpctlError('usage', `"${name}" is not a name for an entry`, 'Use letters, digits, "-" and "_".');
  }
  if (project !== undefined) await warnIfUnknown(context, project);
  const entries = await readEntries(client, file);
  assertOurs(entries, request, 'Give the new entry another name, or replace that one with --force.');
  // What the user added to our entry stays.
  const old = launchesRelay(entries[name]) ? entries[name] : newEntryFields(client, name);
  const { MCPCTL_HOME: _formerHome, ...ownVariables } = fieldsOf(standardFields(old).env);
  const launch = relayLaunch(context.home, project, scope === 'user' && clientOf(client).desktop);
  const env = { ...(ownVariables as Record<string, string>), ...launch.env };
  await change(context, request, withLaunch(client, old, { ...launch, env }));
}

function newEntryFields(client: ClientName, name: string): Fields {
  if (client === 'goose') return { name, description: '', enabled: true };
  return client === 'continue' ? { name } : {};
}

export async function removeOwnEntry(context: Context, request: EntryChange): Promise<void> {
  const { client, file, name } = request;
  const entries = await readEntries(client, file);
  if (!Object.hasOwn(entries, name)) {
    const message = `${file} has no entry "${name}"${didYouMean(name, Object.keys(entries))}`;
    throw new McpctlError('not_found', message, 'See: mcpctl config sources');
  }
  assertOurs(entries, request, 'Remove it all the same with --force.');
  await change(context, request, undefined);
}
