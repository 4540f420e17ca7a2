// Writes and removes the entry by which a client launches mcplocal.
import { basename, join } from 'node:path';
import { requestJson, route } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { connect } from '../api/connect';
import type { Context, OptionSpec } from '../command';
import { editFile } from '../local/edit-file';
import { relayLaunch } from '../local/installation';
import { editJsonText } from '../local/json-file';
import { printResult, warn, write } from '../output/print';
import { clientOf, type ClientName } from './clients';
import { commandLineOf, entriesAt, isToml, launchesRelay, parseDocument, readConfigText } from './documents';
import { setTomlTable } from './toml';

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

export async function readEntries(client: ClientName, file: string): Promise<Fields> {
  return entriesAt(await parseDocument(await readConfigText(file), file), clientOf(client).key, file);
}

async function change({ home, format }: Context, request: EntryChange, value: Fields | undefined): Promise<void> {
  const { client, file, scope, name, preview } = request;
  const path: [string, string] = [clientOf(client).key, name];
  const edit = async (text: string): Promise<string> =>
    isToml(file, text) ? setTomlTable(text, path, value, file) : editJsonText(text, [{ path, value }], file);
  const line = `${file}: "${name}" ${value ? `launches ${commandLineOf(value).join(' ')}` : 'removed'}`;
  const result = { file, name, action: value ? 'written' : 'removed' };
  if (preview) {
    const text = await edit(await readConfigText(file));
    return preview === 'file' ? write(text) : printResult(format, { ...result, dryRun: true }, [`${line} (dry run)`]);
  }
  // Not beside the file, where a copy of its tokens could be committed.
  const backup = join(
    home.root,
    'backups',
    `${new Date().toISOString().replaceAll(':', '')}-${client}-${basename(file)}`,
  );
  const outcome = await editFile(file, edit, { modeIfNew: scope === 'user' ? 0o600 : 0o644, backup });
  if (outcome === 'changed') return printResult(format, { ...result, backup }, [line, `The old file is in ${backup}`]);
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
  const old = launchesRelay(entries[name]) ? fieldsOf(entries[name]) : {};
  const { MCPCTL_HOME: _formerHome, ...ownVariables } = fieldsOf(old.env);
  const { desktop, entryFields } = clientOf(client);
  const launch = relayLaunch(context.home, project, scope === 'user' && desktop);
  const env = { ...ownVariables, ...launch.env };
  const { env: _formerEnv, ...entry } = { ...entryFields, ...old, ...launch };
  await change(context, request, Object.keys(env).length > 0 ? { ...entry, env } : entry);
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
