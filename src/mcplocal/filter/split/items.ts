/**
 * A stretch of the original, in UTF-16 code units. Where there is one for each line, it is not spread into a larger
 * object: Node 20 makes a new hidden class for each such copy.
 */
export interface Span {
  start: number;
  end: number;
}

export interface Scalar {
  value: string;
  /** Only JSON tells a string from a literal, which is a number, a truth value or null. */
  type?: 'string' | 'literal';
}

export interface NamedValue extends Scalar {
  /** The path inside the record, with dots. The values of a list share one name. */
  name: string;
}

/** One value of a record. Its span is the value as written, without quotes. */
export interface Field extends NamedValue, Span {}

/** Where items stand: under one heading, in one file of a diff, in one list. */
export interface Group {
  label: string;
  /** Names the kind of record. Lists at the same path in different parents share it. */
  collection?: string;
  /** The header row of a table. */
  header?: string;
  /** The names in that row. */
  columns?: string[];
  /** Its items are log entries. */
  log?: boolean;
  /** Its items are subtrees of an indented text. */
  indented?: boolean;
}

/** What is ranked and shown as one: a record, a paragraph, a hunk, a log entry. Agents know it as a section. */
export interface Item extends Span {
  group: Group;
  fields?: Field[];
  /** Layers of JSON string escapes in its text. */
  escapes?: number;
  /** Says something about the whole result, as a total or a cursor does, and is shown whatever the intent. */
  pinned?: boolean;
  /** In an indented text, the line that it stands under. */
  parent?: Item;
}

export interface Split {
  format: string;
  items: Item[];
}

/** Text is split into items of at most about this many characters. */
export const ITEM_CHARS = 1500;
/** A record stays whole up to this many characters. */
export const RECORD_CHARS = 50_000;
export const MAX_DEPTH = 200;
/** Values of a structured text, and lines of any. */
export const MAX_VALUES = 2_000_000;

/** Thrown past a limit on depth or count. The text is then split as plain text. */
export class TooComplex extends Error {}

/** Moves items that were found in a part of a text to their place in the whole. */
export function relocate(items: Item[], place: (offset: number) => number): Item[] {
  for (const item of items) {
    for (const span of [item, ...(item.fields ?? [])]) {
      span.start = place(span.start);
      span.end = place(span.end);
    }
  }
  return items;
}

/** Puts the name of the surrounding part before each group's own. */
export function labelWithin(items: Item[], outer: string): Item[] {
  for (const group of new Set(items.map((item) => item.group))) {
    group.label = [outer, group.label].filter(Boolean).join(' > ');
  }
  return items;
}
