// Gives adopted entries back from the journal, without asking mcpd.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { decodeText } from '@mcpctl/shared/local/text-file';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { ClientName } from '../editors/clients';
import { parseDocument, setInDocument } from '../editors/documents';
import { entriesIn, type FoundEntry } from '../editors/entries';
import { LAUNCH_FIELDS, launchesRelay, relayFlag } from '../editors/launch-fields';
import { ALLOW_LISTS } from '../import/entry';
import { encodeLike, replaceFile } from '../local/edit-file';
import { readSealed } from '../local/sealed-file';
import { READ_RESULT } from './check';
import { digestOf, journalPaths, removeJournal, type ChangedEntry, type Journal, type Revision } from './journal';

export interface UndoneFile {
  file: string;
  /** Whether the file is byte for byte what it was. */
  exact: boolean;
  restored: string[];
  /** Those that the user has removed or pointed elsewhere since. */
  left: string[];
  error?: string;
}

/** The original way to reach the server, with the settings that the entry has now. */
function restoredEntry(original: Fields, current: Fields): Fields {
  const fields = Object.keys({ ...original, ...current }).map((key): [string, unknown] => {
    if (LAUNCH_FIELDS.has(key)) return [key, original[key]];
    const value = current[key];
    const wasWidened =
      ALLOW_LISTS.includes(key) && Array.isArray(value) && !listOf(original[key]).includes(READ_RESULT);
    return [key, wasWidened ? value.filter((tool) => tool !== READ_RESULT) : value];
  });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** For a file that has changed since the revision. Returns its new content, and the entries that it gave back. */
async function undoByEntry(
  { file, client }: Journal,
  revision: Revision,
  bytes: Buffer,
): Promise<[Buffer, ChangedEntry[]]> {
  const entriesOf = async (text: string): Promise<FoundEntry[]> =>
    entriesIn(await parseDocument(text, file), client, file);
  const originals = await entriesOf(decodeText(Buffer.from(revision.before ?? '', 'base64'), file));
  let text = decodeText(bytes, file);
  const currents = await entriesOf(text);
  const restored: ChangedEntry[] = [];
  for (const changed of revision.entries) {
    const isNamesake = ({ name, folder }: FoundEntry): boolean => name === changed.name && folder === changed.folder;
    const current = currents.find(
      (entry) => isNamesake(entry) && launchesRelay(entry.value) && relayFlag(entry.value, 'server') === changed.server,
    );
    if (!current) continue;
    const original = originals.find(isNamesake);
    const value = original && restoredEntry(fieldsOf(original.value), fieldsOf(current.value));
    text = await setInDocument(text, file, current.path, value);
    restored.push(changed);
  }
  return [encodeLike(bytes, text), restored];
}

async function undoFile(home: Home, journal: Journal, dryRun: boolean): Promise<UndoneFile> {
  const { file, revisions } = journal;
  const found = existsSync(file) ? readFileSync(file) : undefined;
  let bytes: Buffer | undefined = found;
  const restored = new Set<string>();
  for (const revision of revisions.toReversed()) {
    if (!bytes) break;
    let { entries } = revision;
    if (digestOf(bytes) !== revision.afterDigest) [bytes, entries] = await undoByEntry(journal, revision, bytes);
    else bytes = revision.before === undefined ? undefined : Buffer.from(revision.before, 'base64');
    for (const { name } of entries) restored.add(name);
  }
  if (!dryRun) {
    if (!bytes) rmSync(file, { force: true });
    else if (!found?.equals(bytes)) replaceFile(file, bytes, 0o600);
    // A file that is missing may be on a drive that is not mounted, and its entries are only in the journal.
    if (found) removeJournal(home, file);
  }
  const names = new Set(revisions.flatMap(({ entries }) => entries.map(({ name }) => name)));
  const exact = found !== undefined && bytes?.toString('base64') === revisions[0]!.before;
  return {
    file,
    exact,
    restored: [...names].filter((name) => restored.has(name)),
    left: [...names].filter((name) => !restored.has(name)),
  };
}

/** A file that cannot be undone keeps its journal, and does not hold up the others. */
export async function undoAdoption(home: Home, client: ClientName | undefined, dryRun: boolean): Promise<UndoneFile[]> {
  const files: UndoneFile[] = [];
  for (const path of journalPaths(home)) {
    let journal: Journal | undefined;
    try {
      journal = readSealed<Journal>(home, path);
      if ((client ?? journal.client) === journal.client) files.push(await undoFile(home, journal, dryRun));
    } catch (error) {
      const { fullMessage } = McpctlError.from(error);
      files.push({ file: journal?.file ?? path, exact: false, restored: [], left: [], error: fullMessage });
    }
  }
  return files.sort((a, b) => a.file.localeCompare(b.file));
}
