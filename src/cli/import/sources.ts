// Finds the clients' files, and the entries in them.
import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { CLIENT_NAMES, clientOf, thisMachine, type ClientName, type Machine } from '../editors/clients';
import { readDocument } from '../editors/documents';
import { entriesIn, type FoundEntry } from '../editors/entries';
import { endingPattern, filesAt } from '../editors/file-patterns';
import { sourceName } from '../input/read';

export interface Location {
  /** Absolute, or `-`. */
  file: string;
  /** Unknown until the file is read, where its path does not tell. */
  client?: ClientName;
  /** The project that the whole file is for. */
  folder?: string;
}

export interface ClientEntry extends FoundEntry {
  file: string;
  client: ClientName | 'registry';
  /** VS Code's declarations of what `${input:ID}` asks for. */
  inputs?: Fields[];
}

export interface SourceFile extends Omit<Location, 'client'> {
  client?: ClientEntry['client'];
  entries: ClientEntry[];
  error?: McpctlError;
}

/** A path as people write it. */
export const shortPath = (file: string): string =>
  file.startsWith(`${homedir()}/`) ? `~${file.slice(homedir().length)}` : sourceName(file);

export type EntryPlace = Pick<ClientEntry, 'client' | 'file' | 'folder' | 'name'>;

/** What a report may say of an entry. Its value may hold a token. */
export const placeOf = ({ client, file, folder, name }: ClientEntry): EntryPlace => ({ client, file, folder, name });

function userLocations(machine: Machine): Location[] {
  return CLIENT_NAMES.flatMap((client) => {
    const { userFiles, formerFiles } = clientOf(client);
    return [...userFiles(machine), ...(formerFiles?.(machine) ?? [])].map((file) => ({ file: resolve(file), client }));
  });
}

/** The files that exist: the user's, then those of the projects. */
export function findLocations(machine: Machine, only?: ClientName, folders = [machine.cwd]): Location[] {
  const ofProjects = folders.flatMap((folder) =>
    CLIENT_NAMES.flatMap((client) =>
      clientOf(client).projectFiles.map((file) => ({ file: join(folder, file), client, folder })),
    ),
  );
  const present = [...userLocations(machine), ...ofProjects]
    .filter(({ client }) => (only ?? client) === client)
    .flatMap((location) => filesAt(location.file).map((file) => ({ ...location, file })));
  // In the home folder, a project's file is the user's.
  const identities = present.map(({ file, client }) => `${client} ${realpathSync(file)}`);
  return present.filter((_location, index) => identities.indexOf(identities[index]!) === index);
}

/** What the path of a file that the user named says about it. */
export function locate(path: string, machine: Machine, given?: ClientName): Location {
  const file = path === '-' ? path : resolve(machine.cwd, path);
  const users = userLocations(machine);
  const exact = users.find((location) => endingPattern(location.file).exec(file)?.index === 0);
  if (exact) return { file, client: given ?? exact.client };
  const endings = CLIENT_NAMES.flatMap((client) =>
    clientOf(client).projectFiles.flatMap((relative) => {
      const at = endingPattern(`/${relative}`).exec(file)?.index;
      return at === undefined ? [] : { client, at };
    }),
  );
  const [longest] = endings.sort((a, b) => a.at - b.at);
  if (longest) return { file, client: given ?? longest.client, folder: file.slice(0, longest.at) || '/' };
  const namesakes = new Set(users.filter((user) => basename(user.file) === basename(file)).map(({ client }) => client));
  return { file, client: given ?? (namesakes.size === 1 ? [...namesakes][0] : undefined) };
}

/** The registry's own API wraps each server.json in `server`, and lists them in `servers`. */
function registryServersIn(document: Fields): Fields[] {
  return (Array.isArray(document.servers) ? document.servers : [document])
    .map((item) => fieldsOf(fieldsOf(item).server ?? item))
    .filter(({ name, packages, remotes }) => typeof name === 'string' && Array.isArray(packages ?? remotes));
}

function clientByContent(document: Fields): ClientName {
  const settings = fieldsOf(document.mcp);
  const isOpencodes = (entry: unknown): boolean => /^(local|remote)$/.test(String(fieldsOf(entry).type));
  if (Object.values({ ...settings, ...fieldsOf(settings.servers) }).some(isOpencodes)) return 'opencode';
  if (isFields(settings.servers)) return 'vscode';
  if (Array.isArray(document.mcpServers) && document.mcpServers.every(isFields)) return 'continue';
  if (isFields(document.powers)) return 'kiro';
  const fields = new Set(Object.values(fieldsOf(document.mcpServers)).flatMap((entry) => Object.keys(fieldsOf(entry))));
  if (fields.has('httpUrl') || settings.allowed || settings.excluded) return 'gemini';
  if (fields.has('serverUrl')) return 'windsurf';
  return CLIENT_NAMES.find((name) => clientOf(name).key in document) ?? 'claude-code';
}

function entriesOf(document: Fields, client: ClientName, { file, folder }: Location): ClientEntry[] {
  const inputs = listOf(fieldsOf(document.mcp).inputs ?? document.inputs).map(fieldsOf);
  return entriesIn(document, client, sourceName(file)).map((entry) => ({ folder, ...entry, file, client, inputs }));
}

/** Never throws for a bad file, so that the others are still read. */
export async function readSource(location: Location): Promise<SourceFile> {
  const { file } = location;
  try {
    const document = await readDocument(file);
    const published = registryServersIn(document);
    if (published.length > 0) {
      const entries = published.map((value): ClientEntry => ({
        name: String(value.name),
        value,
        path: [],
        file,
        client: 'registry',
      }));
      return { file, client: 'registry', entries };
    }
    const client = location.client ?? clientByContent(document);
    return { ...location, client, entries: entriesOf(document, client, location) };
  } catch (error) {
    if (!(error instanceof McpctlError)) throw error;
    return { ...location, entries: [], error };
  }
}

/** The files of the user, and of these projects. One at a time, since there may be hundreds. */
export async function readSources(folders?: string[], client?: ClientName): Promise<SourceFile[]> {
  const sources: SourceFile[] = [];
  for (const location of findLocations(thisMachine(), client, folders)) sources.push(await readSource(location));
  return sources;
}

/** The folder that the entry's relative paths start from. */
export function baseFolderOf({ file, client, folder }: ClientEntry, machine: Machine): string {
  const beside = client !== 'registry' && clientOf(client).startsBesideFile && file !== '-';
  return beside ? dirname(file) : (folder ?? machine.cwd);
}
