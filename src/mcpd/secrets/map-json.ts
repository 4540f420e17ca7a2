import { MAX_NESTING } from '@mcpctl/shared/limits';
import { ExactInteger } from '@mcpctl/shared/rpc/json';
import { batchesOf, isLarge } from '@mcpctl/shared/rpc/large-write';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Steps } from '@mcpctl/shared/rpc/slices';

/** Whatever lies deeper is refused later, and is dropped here so that it cannot overflow the stack first. */
const MAX_DEPTH = MAX_NESTING + 10;

/** `Place` says which part of the whole a node is in. The items of a list stand under the list's field. */
export interface JsonMapper<Place> {
  key(key: string, place: Place): string;
  /** The place of what stands under a field. */
  enter(field: string, place: Place): Place;
  leaf(leaf: string | number | ExactInteger, field: string, place: Place, parent: Fields): unknown;
}

/** Keys that have become the same are numbered, or one would hide the other. */
function withChanges(node: Fields, changes: Map<string, [string, unknown]>): Fields {
  const entries = new Map<string, unknown>();
  let clashes = 1;
  for (const [key, child] of Object.entries(node)) {
    const [wanted, value] = changes.get(key) ?? [key, child];
    let name = wanted;
    while (name !== key && (entries.has(name) || Object.hasOwn(node, name))) name = `${wanted} ${++clashes}`;
    entries.set(name, value);
  }
  return Object.fromEntries(entries);
}

/** A JSON value with its keys and leaves mapped. Parts in which nothing changes are not copied. */
export function mapJson<Place>(root: unknown, start: Place, mapper: JsonMapper<Place>): unknown {
  return mappingWith(mapper)(root, '', start, {}, 0);
}

type Mapping<Place, Outcome> = (node: unknown, field: string, place: Place, parent: Fields, depth: number) => Outcome;

function mappingWith<Place>(mapper: JsonMapper<Place>): Mapping<Place, unknown> {
  function map(node: unknown, field: string, place: Place, parent: Fields, depth: number): unknown {
    if (typeof node === 'string' || typeof node === 'number' || node instanceof ExactInteger)
      return mapper.leaf(node, field, place, parent);
    if (typeof node !== 'object' || node === null) return node;
    if (depth > MAX_DEPTH) return null;
    if (Array.isArray(node)) {
      let items: unknown[] = node;
      for (let index = 0; index < node.length; index++) {
        const item = map(node[index], field, place, parent, depth + 1);
        if (item === node[index]) continue;
        if (items === node) items = [...node];
        items[index] = item;
      }
      return items;
    }
    const fields = node as Fields;
    let changes: Map<string, [string, unknown]> | undefined;
    for (const key in fields) {
      const name = mapper.key(key, place);
      const child = map(fields[key], key, mapper.enter(key, place), fields, depth + 1);
      if (name !== key || child !== fields[key]) (changes ??= new Map()).set(key, [name, child]);
    }
    return changes ? withChanges(fields, changes) : node;
  }
  return map;
}

export interface LargeJsonMapper<Place> extends JsonMapper<Place> {
  longText(text: string, field: string, place: Place, parent: Fields): Steps<unknown>;
}

/** As `mapJson`, in slices. */
export function mapLargeJson<Place>(root: unknown, start: Place, mapper: LargeJsonMapper<Place>): Steps<unknown> {
  const mapSmall = mappingWith(mapper);
  const map: Mapping<Place, Steps<unknown>> = function* (node, field, place, parent, depth) {
    yield;
    if (!isLarge(node)) return mapSmall(node, field, place, parent, depth);
    if (typeof node === 'string') return yield* mapper.longText(node, field, place, parent);
    if (Array.isArray(node)) {
      const items: unknown[] = [];
      let isChanged = false;
      for (const batch of batchesOf(node)) {
        const given = 'members' in batch ? batch.members : batch.large;
        const mapped = yield* map(given, field, place, parent, 'members' in batch ? depth : depth + 1);
        isChanged ||= mapped !== given;
        items.push(...('members' in batch ? (mapped as unknown[]) : [mapped]));
      }
      return isChanged ? items : node;
    }
    const fields = node as Fields;
    const changes = new Map<string, [string, unknown]>();
    for (const key of Object.keys(fields)) {
      const name = mapper.key(key, place);
      const child = yield* map(fields[key], key, mapper.enter(key, place), fields, depth + 1);
      if (name !== key || child !== fields[key]) changes.set(key, [name, child]);
    }
    return changes.size > 0 ? withChanges(fields, changes) : node;
  };
  return map(root, '', start, {}, 0);
}
