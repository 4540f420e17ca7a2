// Reads YAML, and edits single fields of its text. Printing the whole document anew would restyle the user's other lines.
import { isDeepStrictEqual } from 'node:util';
import { isCollection, isMap, isNode, isPair, isScalar, parseDocument, stringify, visit, type Node } from 'yaml';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { describeFault } from '../input/yaml-faults';
import { valueAt, withValueAt, type FieldPath } from '../local/field-path';
import { lineEndOf } from '../local/json-text';

/** With `numbersAsText`, `1.10` arrives as that text. */
export function parseYaml(text: string, source: string, numbersAsText = false): Fields {
  const document = parseDocument(text, { merge: true });
  const [fault] = document.errors;
  if (fault) {
    const message = `${source}:${fault.linePos?.[0].line ?? 1}: ${describeFault(fault.code)}`;
    throw new McpctlError('invalid', message, 'Mend that line.');
  }
  visit(document, {
    Scalar(_key, node) {
      if (numbersAsText && typeof node.value === 'number') node.value = node.source;
    },
  });
  let value: unknown;
  try {
    // Through JSON, which refuses an alias that contains itself.
    value = JSON.parse(JSON.stringify(document.toJS() ?? {}));
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const fault = /unresolved/i.test(messageOf(error)) ? 'an alias has no anchor' : 'its aliases repeat too often';
    throw new McpctlError(
      'invalid',
      `${source}: not valid YAML: ${fault}`,
      'Put a value that starts with "*" in quotes.',
    );
  }
  if (isFields(value)) return value;
  throw new McpctlError('invalid', `${source} has no fields`, 'Check that it is the right file.');
}

interface Span {
  start: number;
  end: number;
}

/** From the key or the dash of an item to the end of its last line. */
function spanOf(text: string, item: unknown): Span {
  const [first, last] = (isPair(item) ? [item.key, item.value ?? item.key] : [item, item]) as [Node, Node];
  const start = isPair(item) ? first.range![0] : text.lastIndexOf('-', first.range![0] - 1);
  if (isCollection(last) && !last.flow) return { start, end: spanOf(text, last.items.at(-1)).end };
  const valueEnd = text.slice(0, last.range![1]).trimEnd().length;
  return { start, end: valueEnd + text.slice(valueEnd).search(/[\r\n]|$/) };
}

const lineStartOf = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf('\n') + 1;

const print = (value: unknown): string => stringify(value, { lineWidth: 0, aliasDuplicateObjects: false });

function editCollection(text: string, items: unknown[], index: number, item: unknown): string {
  const { start, end } = spanOf(text, items[index] ?? items.at(-1));
  const lineStart = lineStartOf(text, start);
  if (item === undefined) {
    const followsDash = text.slice(lineStart, start).trim() !== '';
    if (followsDash || lineStart === 0) return text.slice(0, start) + text.slice(spanOf(text, items[index + 1]).start);
    return text.slice(0, lineStart).replace(/\r?\n$/, '') + text.slice(end);
  }
  const margin = lineEndOf(text) + ' '.repeat(start - lineStart);
  const lines = print(item).trimEnd().replaceAll('\n', margin);
  return (index in items ? text.slice(0, start) : text.slice(0, end) + margin) + lines + text.slice(end);
}

/** Sets the field at `path`, or removes it for undefined. Only what differs is rewritten. */
export function setYamlField(text: string, path: FieldPath, value: unknown): string {
  const data = parseYaml(text, 'the file');
  const former = valueAt(data, path);
  if (isDeepStrictEqual(former, value)) return text;
  const document = parseDocument(text);
  const node = document.getIn(path, true);
  if (isMap(node) && !node.flow && isFields(former) && isFields(value) && Object.keys(value).length > 0) {
    const keys = Object.keys({ ...value, ...former });
    return keys.reduce((edited, key) => setYamlField(edited, [...path, key], value[key]), text);
  }
  const key = path.at(-1);
  if (key === undefined) return (isNode(node) ? '' : text.replace(/[^\n]$/, '$&\n')) + print(value);

  const parentPath = path.slice(0, -1);
  const parent = document.getIn(parentPath, true);
  if (!isCollection(parent) || parent.flow || (value === undefined && parent.items.length === 1)) {
    return setYamlField(text, parentPath, valueAt(withValueAt(data, path, value), parentPath));
  }
  if (!isMap(parent)) return editCollection(text, parent.items, Number(key), value === undefined ? value : [value]);
  const index = parent.items.findIndex((pair) => isScalar(pair.key) && String(pair.key.value) === key);
  // A field that comes from a merged anchor has no line of its own to remove.
  if (index === -1 && value === undefined) return text;
  return editCollection(text, parent.items, index, value === undefined ? value : { [key]: value });
}
