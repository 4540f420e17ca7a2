import { isDeepStrictEqual } from 'node:util';
import { parse, stringify, TomlError } from 'smol-toml';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_NESTING } from '@mcpctl/shared/limits';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { valueAt } from '../local/field-path';
import { lineEndOf } from '../local/json-text';

const STRING = String.raw`"""(?:[^\\]|\\[^])*?(?:"{3,5}|$)|'''[^]*?(?:'{3,5}|$)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?`;
/** A string, a comment, a line end, a bare word or one other character. */
const TOKEN = new RegExp(String.raw`${STRING}|#[^\r\n]*|\r?\n|[\w.+:-]+|\S`, 'g');

export function parseToml(text: string, source: string): Fields {
  try {
    return structuredClone(parse(text, { integersAsBigInt: 'asNeeded', maxDepth: MAX_NESTING }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the library's message quotes the lines around, which may hold a secret.
    const fault = error.message.split('\n')[0]!.replace(/^Invalid TOML document: /, '');
    throw new McpctlError('invalid', `${source}:${error.line}: not valid TOML: ${fault}`, 'Mend that line.');
  }
}

/** A table's header, or a key with its value. */
interface Statement {
  start: number;
  end: number;
  isHeader: boolean;
  /** As written, such as `mcp_servers."a b"`. */
  key: string;
  table: string;
  comments: string[];
}

function* statementsOf(text: string): Generator<Statement> {
  let table = '';
  let depth = 0;
  let isKey = true;
  let open: Statement | undefined;
  for (const { 0: token, index } of `${text}\n`.matchAll(TOKEN)) {
    if (/^\r?\n$/.test(token)) {
      if (!open || depth > 0) continue;
      yield open;
      if (open.isHeader) table = open.key;
      open = undefined;
      isKey = true;
    } else if (open || !token.startsWith('#')) {
      open ??= { start: index, end: index, isHeader: token === '[', key: '', table, comments: [] };
      open.end = index + token.length;
      if (token.startsWith('#')) open.comments.push(token);
      else if (token === '[' || token === '{') depth++;
      else if (token === ']' || token === '}') depth--;
      else if (token === '=') isKey = false;
      else if (isKey) open.key += token;
    }
  }
}

/** The text with each number among the values in quotes, so that `1.10` is not read as 1.1. */
export function quoteTomlNumbers(text: string): string {
  let depth = 0;
  let inValue = false;
  return text.replace(TOKEN, (token, index: number) => {
    if (token === '=') inValue = true;
    else if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    else if (depth === 0 && /^\r?\n$/.test(token)) inValue = false;
    if (!inValue || !/^[+-]?\d[\w.+-]*$/.test(token)) return token;
    // Digits may also be a key of an inline table, or a date with its time after it.
    return /^ *[=\d]/.test(text.slice(index + token.length, index + token.length + 20)) ? token : `"${token}"`;
  });
}

/** The entry's fields that a statement sets: none for its header, and undefined for a statement of something else. */
function fieldsSetBy({ isHeader, table, key }: Statement, group: string, name: string): string[] | undefined {
  const path = isHeader || !table ? key : `${table}.${key}`;
  const entry = valueAt(parse(`${path} = 0`), [group, name]);
  return entry === undefined ? undefined : Object.keys(fieldsOf(entry));
}

function withoutStatements(text: string, statements: Statement[]): string {
  let edited = text;
  for (const { start, end, isHeader, comments } of statements.toReversed()) {
    const head = edited.slice(0, start);
    const gap = isHeader ? /(\r?\n){0,2}[ \t]*$/ : /(\r?\n)?[ \t]*$/;
    const kept =
      comments.length > 0
        ? head + comments.join(lineEndOf(text))
        : head.slice(0, -200) + head.slice(-200).replace(gap, '');
    edited = kept + edited.slice(end);
  }
  return edited;
}

const keyText = (key: string): string => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key));

const pairsOf = (fields: Fields): string[] =>
  Object.entries(fields).map(([key, value]) => `${keyText(key)} = ${inline(value)}`);

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  return isFields(value) ? `{ ${pairsOf(value).join(', ')} }` : stringify({ value }).trim().slice('value = '.length);
}

function editTable(text: string, [group, name]: [string, string], former: Fields, value: Fields | undefined): string {
  const eol = lineEndOf(text);
  const own = [...statementsOf(text)].filter((each) => fieldsSetBy(each, group, name));
  const [header] = own;
  if (value && header?.isHeader && fieldsSetBy(header, group, name)!.length === 0) {
    const differs = (key: string): boolean => !isDeepStrictEqual(former[key], value[key]);
    const stale = own.filter((each) => fieldsSetBy(each, group, name)!.some(differs));
    const pairs = pairsOf(Object.fromEntries(Object.entries(value).filter(([key]) => differs(key))));
    const edited = withoutStatements(text, stale);
    return [edited.slice(0, header.end), ...pairs].join(eol) + edited.slice(header.end);
  }
  const edited = withoutStatements(text, own);
  if (!value) return edited;
  const table = [`[${group}.${keyText(name)}]`, ...pairsOf(value)].join(eol);
  return edited.trim() ? edited.replace(/(\r?\n)?$/, (last) => eol + eol + table + last) : table + eol;
}

/** The text with `[group.name]` changed, added at its end, or removed. Every other line and every comment stays. */
export function setTomlTable(
  text: string,
  [group, name]: [string, string],
  value: Fields | undefined,
  source: string,
): string {
  const before = parseToml(text, source);
  const { [name]: former, ...others } = fieldsOf(before[group]);
  if (isDeepStrictEqual(former, value)) return text;
  const edited = editTable(text, [group, name], fieldsOf(former), value);
  const expected = { ...before, [group]: { ...others, ...(value && { [name]: value }) } };
  if (readsAs(edited, group, expected)) return edited;
  const hint = `Write each server as a [${group}.NAME] table, and try again.`;
  throw new McpctlError('invalid', `${source} has ${group} in a form that cannot be edited safely`, hint);
}

function readsAs(text: string, group: string, expected: Fields): boolean {
  try {
    return isDeepStrictEqual({ [group]: {}, ...parseToml(text, '') }, expected);
  } catch (error) {
    if (error instanceof McpctlError) return false;
    throw error;
  }
}
