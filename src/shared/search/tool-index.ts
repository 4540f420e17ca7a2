import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Tool } from '../mcp/types';
import { fieldsOf } from '../rpc/messages';
import { termsOf } from './terms';

export interface Searchable {
  tool: Tool;
  /** The tool's own name, without a prefix. */
  name: string;
  server?: string;
  /** What the server says of itself. */
  about?: string;
}

export interface ToolIndex<Entry extends Searchable> {
  entries: Entry[];
  /** The terms of each entry's name. */
  names: string[][];
  /** For each term, the entries that have it, each with its weighted and length-normalised count. */
  postings: Map<string, Map<number, number>>;
}

const MAX_FIELD_CHARS = 4000;
const MAX_ABOUT_CHARS = 1000;
const MAX_SCHEMA_NODES = 300;
const SLICE_MS = 4;
/** BM25's b: how far a long field counts for less. */
const LENGTH_PENALTY = 0.6;

const textOf = (value: unknown): string => (typeof value === 'string' ? value.slice(0, MAX_FIELD_CHARS) : '');

/** The first sentence or line, which mostly says what the tool does. */
export function summaryOf({ description, title }: Tool): string {
  const text = textOf(description).trim() || textOf(title).trim();
  return text.split(/(?<=\p{L}{2}[.!?])\s|(?<=[。！？])|\n\s*\n/u, 1)[0]!.replace(/[\s\p{Cc}]+/gu, ' ');
}

/** The names, descriptions and choices of the arguments, the outer ones first. */
function argumentText(root: unknown): string {
  const schemas = [root];
  const words = [] as unknown[];
  for (const schema of schemas) {
    const { properties, description, enum: choices, items, anyOf, oneOf, allOf, $defs } = fieldsOf(schema);
    words.push(
      description,
      Object.keys(fieldsOf(properties)).join(' '),
      Array.isArray(choices) && choices.filter((choice) => typeof choice === 'string').join(' '),
    );
    const inner = [Object.values(fieldsOf(properties)), items, anyOf, oneOf, allOf, Object.values(fieldsOf($defs))];
    schemas.push(
      ...inner
        .flat()
        .filter(Boolean)
        .slice(0, MAX_SCHEMA_NODES - schemas.length),
    );
  }
  return words.map(textOf).join(' ');
}

const FIELDS: { weight: number; text(entry: Searchable): unknown }[] = [
  { weight: 3, text: ({ name, tool }) => `${name} ${textOf(tool.title ?? tool.annotations?.title)}` },
  { weight: 3, text: ({ server }) => server },
  { weight: 1, text: ({ tool }) => summaryOf(tool) },
  { weight: 1, text: ({ tool }) => tool.description },
  { weight: 0.4, text: ({ tool }) => argumentText(tool.inputSchema) },
  { weight: 0.2, text: ({ about }) => textOf(about).slice(0, MAX_ABOUT_CHARS) },
];

/** Works in slices of a few milliseconds, so that a large catalogue holds up no call. */
async function inSlices<Item>(items: Item[], work: (item: Item, at: number) => void): Promise<void> {
  let pauseAt = 0;
  for (const [at, item] of items.entries()) {
    if (performance.now() > pauseAt) {
      await yieldToOthers();
      pauseAt = performance.now() + SLICE_MS;
    }
    work(item, at);
  }
}

export async function buildIndex<Entry extends Searchable>(entries: Entry[]): Promise<ToolIndex<Entry>> {
  const postings: ToolIndex<Entry>['postings'] = new Map();
  const known = new Map<string, string[]>();
  const names: string[][] = [];
  await inSlices(entries, ({ name }) => names.push(termsOf(textOf(name), known)));
  for (const { weight, text } of FIELDS) {
    const fields: string[][] = [];
    await inSlices(entries, (entry) => fields.push(termsOf(textOf(text(entry)), known)));
    const mean = fields.reduce((sum, { length }) => sum + length, 0) / fields.filter(({ length }) => length).length;
    await inSlices(fields, (terms, at) => {
      const share = weight / (1 - LENGTH_PENALTY + (LENGTH_PENALTY * terms.length) / mean);
      for (const term of terms) {
        const counts = postings.get(term) ?? postings.set(term, new Map()).get(term)!;
        counts.set(at, (counts.get(at) ?? 0) + share);
      }
    });
  }
  return { entries, names, postings };
}
