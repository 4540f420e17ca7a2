// A client's file as JSON, TOML or YAML: reading it, and changing one value in its text.
import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { readInput, sourceName } from '../input/read';
import { withValueAt, type FieldPath } from '../local/field-path';
import { editJsonText } from '../local/json-text';
import { parseToml, quoteTomlNumbers, setTomlTable } from './toml';
import { parseYaml, setYamlField } from './yaml';

/** Claude Code keeps its history in the file that holds its servers. */
const MAX_CONFIG_BYTES = 32 * 1024 * 1024;
/** The YAML parser takes about a second for this much. */
const MAX_YAML_CHARS = 1024 * 1024;
const JSON_TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[\w.+-]+/g;

function syntaxOf(file: string, text: string): 'json' | 'toml' | 'yaml' {
  if (/\.jsonc?$/i.test(file)) return 'json';
  if (/\.toml$/i.test(file)) return 'toml';
  if (/\.ya?ml$/i.test(file) || /^(mcpServers|extensions):/m.test(text)) return 'yaml';
  return /^[ \t]*\[?mcp_servers\b/m.test(text) ? 'toml' : 'json';
}

export const readConfigText = async (file: string): Promise<string> =>
  existsSync(file) ? readInput(file, MAX_CONFIG_BYTES) : '';

const quoteJsonNumbers = (text: string): string =>
  text.replace(JSON_TOKEN, (token) => (/^-?\d/.test(token) ? `"${token}"` : token));

export async function parseDocument(text: string, file: string, numbersAsText = false): Promise<Fields> {
  const syntax = syntaxOf(file, text);
  try {
    if (syntax === 'json') return await parseJsonObject(numbersAsText ? quoteJsonNumbers(text) : text, file);
    if (syntax === 'toml') return parseToml(numbersAsText ? quoteTomlNumbers(text) : text, file);
    if (text.length <= MAX_YAML_CHARS) return parseYaml(text, file, numbersAsText);
    throw new McpctlError('too_large', `${file} is larger than 1 MiB`, 'Check that it is the right file.');
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new McpctlError('too_large', `${file} is nested too deeply`, 'Check that it is the right file.');
  }
}

/** A file that is not there has no fields. */
export const readSettings = async (file: string): Promise<Fields> => parseDocument(await readConfigText(file), file);

/** Text to import. Its numbers arrive as the text that was written, so `1.10` and a 20-digit id lose nothing. */
export const parseForImport = (text: string, file: string): Promise<Fields> =>
  parseDocument(text.replace(/\r\n?/g, '\n'), sourceName(file), true);

export const readDocument = async (file: string): Promise<Fields> =>
  parseForImport(await readInput(file, MAX_CONFIG_BYTES), file);

function editYaml(text: string, file: string, path: FieldPath, value: unknown): string {
  const expected = withValueAt(parseYaml(text, file), path, value);
  try {
    const edited = setYamlField(text, path, value);
    if (isDeepStrictEqual(parseYaml(edited, file), expected)) return edited;
  } catch (error) {
    if (!(error instanceof McpctlError)) throw error;
  }
  const message = `${file} has ${path.join('.')} in a form that cannot be edited safely`;
  throw new McpctlError('invalid', message, 'Write it without anchors and aliases, and try again.');
}

/** The text with one value set, or removed for undefined. The rest stays as it is written. */
export async function setInDocument(text: string, file: string, path: FieldPath, value: unknown): Promise<string> {
  const syntax = syntaxOf(file, text);
  if (syntax === 'json') return editJsonText(text, file, path, value);
  if (syntax === 'yaml') return editYaml(text, file, path, value);
  return setTomlTable(text, path as [string, string], value as Fields | undefined, file);
}
