// Where the entries are in a client's document.
import { basename, extname } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { valueAt, type FieldPath } from '../local/field-path';
import { clientOf, type ClientName } from './clients';

export interface FoundEntry {
  name: string;
  value: unknown;
  path: FieldPath;
  /** The project that it is for, where the document says so. */
  folder?: string;
  /** Switched off outside the entry itself. */
  disabled?: boolean;
}

const looksLikeEntry = (value: unknown): boolean =>
  isFields(value) && ['command', 'url'].some((key) => typeof value[key] === 'string');

/** A plugin's `.mcp.json` may have its servers at the top. */
const isFlat = (document: Fields): boolean =>
  !('mcpServers' in document) && Object.values(document).some(looksLikeEntry);

/** The collections of entries that a document may have. A new entry goes into the first. */
function collectionsIn(document: Fields, client: ClientName, file: string): FieldPath[] {
  if (client === 'claude-code' && isFlat(document)) return [[]];
  if (client === 'kiro') return [['mcpServers'], ['powers', 'mcpServers']];
  if (client === 'opencode') return hasOpencode2Layout(document) ? [['mcp', 'servers'], ['mcp']] : [['mcp']];
  if (client !== 'vscode') return [[clientOf(client).key]];
  const isPortable = /(^|\/)(mcp-config|\.mcp|\.github\/mcp)\.json$/.test(file);
  return isPortable ? [['mcpServers'], ['servers']] : [['servers'], ['mcp', 'servers'], ['mcpServers']];
}

/** Version 2 has its servers under `mcp.servers`. In version 1, that would be a server called "servers". */
function hasOpencode2Layout(document: Fields): boolean {
  const servers = valueAt(document, ['mcp', 'servers']);
  return isFields(servers) && typeof servers.type !== 'string';
}

function entriesAt(document: Fields, path: FieldPath, client: ClientName, file: string): FoundEntry[] {
  const collection = valueAt(document, path) ?? {};
  if (isFields(collection)) {
    return Object.entries(collection).map(([name, value]) => ({ name, value, path: [...path, name] }));
  }
  if (client === 'continue' && Array.isArray(collection)) {
    return collection.map((value: unknown, index) => {
      const { name, uses } = fieldsOf(value);
      return { name: String(name ?? uses ?? `server-${index + 1}`), value, path: [...path, index] };
    });
  }
  throw new McpctlError('invalid', `${file}: ${path.join('.')} is not an object`, 'It holds the servers by name.');
}

function claudeProjectEntries(document: Fields, file: string): FoundEntry[] {
  return Object.entries(fieldsOf(document.projects)).flatMap(([folder, project]) => {
    const entries = entriesAt(document, ['projects', folder, 'mcpServers'], 'claude-code', file);
    const switchedOff = listOf(fieldsOf(project).disabledMcpServers);
    return entries.map((entry) => ({ ...entry, folder, disabled: switchedOff.includes(entry.name) }));
  });
}

export function entriesIn(document: Fields, client: ClientName, file: string): FoundEntry[] {
  // Continue names a JSON file with a single server after the file.
  if (client === 'continue' && looksLikeEntry(document)) {
    return [{ name: basename(file, extname(file)), value: document, path: [] }];
  }
  const entries = collectionsIn(document, client, file).flatMap((path) => entriesAt(document, path, client, file));
  if (client === 'claude-code') {
    const own = entries.filter(({ path, value }) => path.length > 1 || isFields(value));
    return [...own, ...claudeProjectEntries(document, file)];
  }
  if (client === 'opencode' && hasOpencode2Layout(document)) {
    return entries.filter(({ path, name }) => path.length > 2 || !['servers', 'timeout'].includes(name));
  }
  if (client !== 'gemini') return entries;
  const { allowed, excluded } = fieldsOf(document.mcp);
  const isOff = (name: string): boolean =>
    listOf(excluded).includes(name) || (listOf(allowed).length > 0 && !listOf(allowed).includes(name));
  return entries.map((entry) => ({ ...entry, disabled: isOff(entry.name) }));
}

/** Where an entry of that name goes that the document does not have yet. */
export function pathForNewEntry(document: Fields, client: ClientName, file: string, name: string): FieldPath {
  const [path = []] = collectionsIn(document, client, file);
  const collection = valueAt(document, path);
  return [...path, client === 'continue' && !isFields(collection) ? listOf(collection).length : name];
}
