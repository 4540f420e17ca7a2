// Edits of JSON with comments. jsonc-parser's own `modify` deletes the comments beside a field that it removes.
import { isDeepStrictEqual } from 'node:util';
import { findNodeAtLocation, getNodeValue, parseTree, stripComments, type Node } from 'jsonc-parser';
import { McpctlError } from '@mcpctl/shared/errors';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { isFields } from '@mcpctl/shared/rpc/messages';
import { valueAt, type FieldPath } from './field-path';

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

const endOf = (node: Node): number => node.offset + node.length;

const splice = (text: string, start: number, end: number, insert = ''): string =>
  text.slice(0, start) + insert + text.slice(end);

/** Where a comma is the next thing after `offset`, apart from comments. */
function commaAfter(text: string, offset: number): number | undefined {
  const match = /(?:\s|\/\/.*(?![^\r\n])|\/\*(?:(?!\*\/)[^])*\*\/)*,/y;
  match.lastIndex = offset;
  return match.test(text) ? match.lastIndex - 1 : undefined;
}

function layout(text: string, depth: number): { margin: string; format(value: unknown): string } {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const margin = lineEndOf(text) + indent.repeat(depth);
  return { margin, format: (value) => JSON.stringify(value, null, indent).replaceAll('\n', margin) };
}

function removeField(text: string, field: Node): string {
  const siblings = field.parent!.children!;
  const previous = siblings[siblings.indexOf(field) - 1];
  const own = commaAfter(text, endOf(field));
  let edited = own === undefined ? text : splice(text, own, own + 1);
  // The line break before it may end a comment, and then goes only if another follows.
  const followsComment = text.slice(previous ? endOf(previous) : field.parent!.offset, field.offset).includes('//');
  const endsLine = /^[ \t]*[\r\n]/.test(edited.slice(endOf(field)));
  edited = splice(
    edited,
    endsLine || !followsComment ? text.slice(0, field.offset).trimEnd().length : field.offset,
    endOf(field),
  );
  const spare = own === undefined && previous ? commaAfter(edited, endOf(previous)) : undefined;
  return spare === undefined ? edited : splice(edited, spare, spare + 1);
}

function addField(text: string, object: Node, depth: number, key: string, value: unknown): string {
  const { margin, format } = layout(text, depth);
  const last = object.children?.at(-1);
  const hasTrailingComma = last && commaAfter(text, endOf(last)) !== undefined;
  const at = text.slice(0, endOf(object) - 1).trimEnd().length;
  const closing = last || /[\r\n]/.test(text.slice(at, endOf(object))) ? '' : layout(text, depth - 1).margin;
  const field = `${margin}${JSON.stringify(key)}: ${format(value)}${hasTrailingComma ? ',' : ''}${closing}`;
  const edited = splice(text, at, at, field);
  return last && !hasTrailingComma ? splice(edited, endOf(last), endOf(last), ',') : edited;
}

/** Sets the field at `path` of a valid JSON object, or removes it for undefined. Only what differs is rewritten. */
export function setJsonField(text: string, path: FieldPath, value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (!root)
    return setJsonField(
      `${stripComments(text) === text ? '' : text + lineEndOf(text)}{}${lineEndOf(text)}`,
      path,
      value,
    );
  const node = findNodeAtLocation(root, path);
  if (value === undefined) return node ? removeField(text, node.parent!) : text;
  if (!node) {
    const parentPath = path.slice(0, -1);
    const key = path.at(-1)!;
    const parent = findNodeAtLocation(root, parentPath);
    if (parent?.type === 'object') return addField(text, parent, path.length, String(key), value);
    return setJsonField(text, parentPath, { [key]: value });
  }
  const former: unknown = getNodeValue(node);
  if (isFields(former) && isFields(value)) {
    return Object.keys({ ...value, ...former }).reduce(
      (edited, key) => setJsonField(edited, [...path, key], value[key]),
      text,
    );
  }
  if (isDeepStrictEqual(structuredClone(former), value)) return text;
  return splice(text, node.offset, endOf(node), layout(text, path.length).format(value));
}

/** As `setJsonField`, for a text that may be broken, or have one name twice. */
export async function editJsonText(text: string, source: string, path: FieldPath, given: unknown): Promise<string> {
  // As it will be read back: without the fields that are undefined.
  const value: unknown = given === undefined ? undefined : JSON.parse(JSON.stringify(given));
  const hasValue = async (json: string): Promise<boolean> =>
    isDeepStrictEqual(valueAt(await parseJsonObject(json, source), path), value);
  if (await hasValue(text)) return text;
  const edited = setJsonField(text, path, value);
  // Of two fields with one name, the first is edited and the last is read.
  if (await hasValue(edited)) return edited;
  throw new McpctlError('invalid', `${source} has "${path.join('.')}" more than once`, 'Remove one of them.');
}
