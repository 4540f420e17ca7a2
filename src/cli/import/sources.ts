// Finds the clients' files, and the entries in them.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { CLIENT_NAMES, clientOf, type ClientName, type Machine } from '../editors/clients';
import { entriesAt, readDocument } from '../editors/documents';
import { sourceName } from '../input/read';

export interface Location {
  /** Absolute, or `-`. */
  file: string;
  /** Unknown until the file is read, where its path does not tell. */
  client?: ClientName;
  /** The project that the whole file is for. */
  folder?: string;
}

export interface Entry {
  name: string;
  value: unknown;
  file: string;
  client: ClientName | 'registry';
  folder?: string;
  /** Switched off outside the entry itself. */
  disabled?: boolean;
  /** VS Code's declarations of what `${input:ID}` asks for. */
  inputs?: Fields[];
}

export interface SourceFile extends Omit<Location, 'client'> {
  client?: Entry['client'];
  entries: Entry[];
  error?: McpctlError;
}

/** A path as people write it. */
export const shortPath = (file: string, { home }: Machine): string =>
  file.startsWith(`${home}/`) ? `~${file.slice(home.length)}` : sourceName(file);

function userLocations(machine: Machine): Location[] {
  return CLIENT_NAMES.flatMap((client) => {
    const { userFiles, formerFiles } = clientOf(client);
    return [...userFiles(machine), ...(formerFiles?.(machine) ?? [])].map((file) => ({ file: resolve(file), client }));
  });
}

/** The files that exist: the user's, then those of the current folder. */
export function findLocations(machine: Machine, only?: ClientName): Location[] {
  const ofProject = CLIENT_NAMES.flatMap((client) =>
    clientOf(client).projectFiles.map((file) => ({ file: join(machine.cwd, file), client, folder: machine.cwd })),
  );
  const present = [...userLocations(machine), ...ofProject].filter(
    ({ file, client }) => (only ?? client) === client && existsSync(file),
  );
  // In the home folder, a project's file is the user's.
  const identities = present.map(({ file, client }) => `${client} ${realpathSync(file)}`);
  return present.filter((_location, index) => identities.indexOf(identities[index]!) === index);
}

/** What the path of a file that the user named says about it. */
export function locate(path: string, machine: Machine, given?: ClientName): Location {
  const file = path === '-' ? path : resolve(machine.cwd, path);
  const users = userLocations(machine);
  const exact = users.find((location) => location.file === file);
  if (exact) return { file, client: given ?? exact.client };
  for (const client of CLIENT_NAMES) {
    const ending = clientOf(client).projectFiles.find((relative) => file.endsWith(`/${relative}`));
    if (ending) return { file, client: given ?? client, folder: resolve(file.slice(0, -ending.length)) };
  }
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
  if (isFields(fieldsOf(document.mcp).servers)) return 'vscode';
  const fields = new Set(Object.values(fieldsOf(document.mcpServers)).flatMap((entry) => Object.keys(fieldsOf(entry))));
  if (fields.has('httpUrl')) return 'gemini';
  if (fields.has('serverUrl')) return 'windsurf';
  return CLIENT_NAMES.find((name) => clientOf(name).key in document) ?? 'claude-code';
}

function entriesIn(document: Fields, client: ClientName, { file, folder }: Location): Entry[] {
  const { key } = clientOf(client);
  const read = (parent: Fields, project: string | undefined, off: unknown): Entry[] =>
    Object.entries(entriesAt(parent, key, sourceName(file))).map(([name, value]) => ({
      name,
      value,
      file,
      client,
      folder: project,
      disabled: listOf(off).includes(name),
      inputs: listOf(parent.inputs).map(fieldsOf),
    }));
  const settings = fieldsOf(document.mcp);
  const projects = client === 'claude-code' ? Object.entries(fieldsOf(document.projects)) : [];
  return [
    ...read(key in settings ? settings : document, folder, settings.excluded),
    ...projects.flatMap(([path, project]) => read(fieldsOf(project), path, fieldsOf(project).disabledMcpServers)),
  ];
}

/** Never throws for a bad file, so that the others are still read. */
export async function readSource(location: Location): Promise<SourceFile> {
  const { file } = location;
  try {
    const document = await readDocument(file);
    const published = registryServersIn(document);
    if (published.length > 0) {
      const entries = published.map((value): Entry => ({ name: String(value.name), value, file, client: 'registry' }));
      return { file, client: 'registry', entries };
    }
    const client = location.client ?? clientByContent(document);
    return { ...location, client, entries: entriesIn(document, client, location) };
  } catch (error) {
    if (!(error instanceof McpctlError)) throw error;
    return { ...location, entries: [], error };
  }
}

/** The folder that the entry's relative paths start from. */
export function baseFolderOf({ file, client, folder }: Entry, machine: Machine): string {
  const beside = client !== 'registry' && clientOf(client).startsBesideFile && file !== '-';
  return beside ? dirname(file) : (folder ?? machine.cwd);
}
