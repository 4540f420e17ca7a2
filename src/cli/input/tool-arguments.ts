import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { parseJson } from '@mcpctl/shared/rpc/json';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { readInput } from './read';

/** Drops comments and trailing commas, and keeps the spelling of every value. */
async function toStrictJson(text: string): Promise<string> {
  const { createScanner } = await import('jsonc-parser');
  const scanner = createScanner(text, true);
  const tokens: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if ((token === '}' || token === ']') && tokens.at(-1) === ',') tokens.pop();
    tokens.push(token);
  }
  return tokens.join('');
}

/** The JSON object in a flag's value, in `@FILE` or on stdin (`-`). Long integers keep every digit. */
export async function readArguments(value: string): Promise<Fields> {
  const isInline = value !== '-' && !value.startsWith('@');
  const text = isInline ? value : await readInput(value.replace(/^@/, ''), maxMessageBytes());
  await parseJsonObject(text, '--args-json');
  try {
    return parseJson(text) as Fields;
  } catch {
    const json = await toStrictJson(text);
    if (json) return parseJson(json) as Fields;
    throw new McpctlError('invalid', '--args-json is empty', `Write it as --args-json '{"name": "value"}'.`);
  }
}
