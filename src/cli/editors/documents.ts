import { existsSync } from 'node:fs';
import { McpctlError } from '@mcpctl/shared/errors';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { readInput, sourceName } from '../input/read';
import { parseToml, quoteTomlNumbers } from './toml';

/** Claude Code keeps its history in the file that holds its servers. */
const MAX_CONFIG_BYTES = 32 * 1024 * 1024;
const JSON_TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[\w.+-]+/g;

export const isToml = (file: string, text = ''): boolean =>
  /\.toml$/i.test(file) || (!/\.jsonc?$/i.test(file) && /^[ \t]*\[?mcp_servers\b/m.test(text));

export const readConfigText = async (file: string): Promise<string> =>
  existsSync(file) ? readInput(file, MAX_CONFIG_BYTES) : '';

export async function parseDocument(text: string, file: string): Promise<Fields> {
  try {
    return isToml(file, text) ? parseToml(text, file) : await parseJsonObject(text, file);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new McpctlError('too_large', `${file} is nested too deeply`, 'Check that it is the right file.');
  }
}

/** A file to import. Its numbers arrive as the text that was written, so `1.10` and a 20-digit id lose nothing. */
export async function readDocument(file: string): Promise<Fields> {
  const text = (await readInput(file, MAX_CONFIG_BYTES)).replace(/\r\n?/g, '\n');
  const quoted = isToml(file, text)
    ? quoteTomlNumbers(text)
    : text.replace(JSON_TOKEN, (token) => (/^-?\d/.test(token) ? `"${token}"` : token));
  return parseDocument(quoted, sourceName(file));
}

export function entriesAt(parent: Fields, key: string, file: string): Fields {
  const entries = parent[key] ?? {};
  if (isFields(entries)) return entries;
  throw new McpctlError('invalid', `${file}: ${key} is not an object`, 'It holds the servers by name.');
}

export function commandLineOf(entry: unknown): string[] {
  const { url, command, args } = fieldsOf(entry);
  // Older versions of Zed nest the program and its arguments.
  const nested = fieldsOf(command);
  return [url ?? nested.path ?? command ?? [], args ?? nested.args ?? []]
    .flat()
    .filter((word) => !isFields(word))
    .map(String);
}

export const launchesRelay = (entry: unknown): boolean =>
  commandLineOf(entry).some((word) => /(^|[/\\])mcplocal(\.js)?( --project\b.*)?$/.test(word));
