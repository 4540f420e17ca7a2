import { isAlias, isMap, isScalar, isSeq, visit } from 'yaml';
import type { Alias, Document, Node, Scalar, YAMLMap } from 'yaml';
import { MAX_MANIFEST_BYTES, MAX_NESTING } from '@mcpctl/shared/limits';
import { COMMON_TEXT_FIELDS, findKind } from '@mcpctl/shared/resources/kinds';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { formatSize } from '@mcpctl/shared/units';

/** What each node that an alias repeats counts towards the size limit, on top of its text. */
const NODE_COST = 16;

export interface Conversion {
  anchors: Map<Alias, Node | undefined>;
  /** Shared by all files of one command. */
  budget: { aliasedBytes: number };
  /** Of a document that names none. */
  kind?: string;
  fail(node: Node, message: string): never;
}

interface NodeContext {
  path: string;
  depth: number;
  textFields: string[];
  /** The outermost alias that led here. */
  via?: Alias;
}

/** Each alias with its anchor's node, in one pass: the library searches the whole document for each. */
export function findAnchors(document: Document): Conversion['anchors'] {
  const latest = new Map<string, Node>();
  const anchors: Conversion['anchors'] = new Map();
  visit(document, {
    Node(_key, node) {
      if (isAlias(node)) anchors.set(node, latest.get(node.source));
      else if (node.anchor) latest.set(node.anchor, node);
    },
  });
  return anchors;
}

function scalarValue({ value, source }: Scalar, { path, textFields }: NodeContext): unknown {
  // `env:` and `env: null` mean nothing, while `~` in a list of arguments is a folder.
  if (value === null && !(source && path.endsWith('[]'))) return null;
  const isText = textFields.some((field) => path === field || path.startsWith(`${field}.`));
  if (isText) return source;
  return value === null || typeof value === 'boolean' || Number.isFinite(value) ? value : source;
}

function mapValue(map: YAMLMap, place: NodeContext, conversion: Conversion): Fields {
  const own = new Map<string, unknown>();
  let merged: Fields = {};
  for (const { key, value } of map.items as { key: Scalar<string>; value: unknown }[]) {
    if (key.value === '<<' && key.type === 'PLAIN') {
      for (const source of isSeq(value) ? value.items : [value]) {
        const fields = convert(source, place, conversion);
        if (!isFields(fields)) conversion.fail(key, '"<<" can merge only maps');
        merged = { ...fields, ...merged };
      }
      continue;
    }
    const path = place.path ? `${place.path}.${key.value}` : key.value;
    if (own.has(key.value)) conversion.fail(key, `${path}: is given twice${place.path ? '' : '; is a "---" missing?'}`);
    own.set(key.value, convert(value, { ...place, path }, conversion));
  }
  return { ...merged, ...Object.fromEntries(own) };
}

function convert(node: unknown, outer: NodeContext, conversion: Conversion): unknown {
  const place = { ...outer, depth: outer.depth + 1 };
  if (place.depth > MAX_NESTING) conversion.fail(place.via ?? (node as Node), `nested over ${MAX_NESTING} levels deep`);
  if (place.via) {
    conversion.budget.aliasedBytes += NODE_COST + (isScalar(node) ? (node.source?.length ?? 0) : 0);
    if (conversion.budget.aliasedBytes > MAX_MANIFEST_BYTES) {
      conversion.fail(place.via, `aliases expand to more than ${formatSize(MAX_MANIFEST_BYTES)}`);
    }
  }
  if (isAlias(node)) {
    const target = conversion.anchors.get(node);
    if (!target) conversion.fail(node, 'an alias names no anchor; put a value that starts with "*" in quotes');
    return convert(target, { ...place, via: place.via ?? node }, conversion);
  }
  if (isSeq(node)) return node.items.map((item) => convert(item, { ...place, path: `${place.path}.[]` }, conversion));
  if (isMap(node)) return mapValue(node, place, conversion);
  return isScalar(node) ? scalarValue(node, place) : null;
}

/** A manifest as JSON data, with the unquoted scalars of its kind's text fields as they were written. */
export function toData(node: unknown, conversion: Conversion): unknown {
  const read = (textFields: string[], { budget } = conversion): unknown =>
    convert(node, { path: '', depth: 0, textFields }, { ...conversion, budget });
  // The kind may come through an alias or a merge, so finding it takes a reading of its own.
  const { kind = conversion.kind } = fieldsOf(read([], { ...conversion, budget: { ...conversion.budget } }));
  return read([...COMMON_TEXT_FIELDS, ...(findKind(String(kind))?.textFields ?? [])]);
}
