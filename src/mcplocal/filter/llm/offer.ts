// What an LLM is shown of a result. Runs in the worker thread.
import { commonestFirst } from '../../aggregate';
import type { Document } from '../document';
import { shallowestFirst, type Collection, type FieldStats } from '../fields/collections';
import type { Matches } from '../excerpt/select';
import { atLength } from '../excerpt/forms';
import { clip } from '../split/spans';

export interface Excerpt {
  index: number;
  text: string;
}

/** A list of records that a query may be planned on. */
export interface ListOutline {
  name: string;
  count: number;
  fields: { name: string; kind: FieldStats['kind']; values: string[]; isComplete: boolean }[];
}

export interface LlmOffer {
  candidates: Excerpt[];
  lists: ListOutline[];
}

export const NO_OFFER: LlmOffer = { candidates: [], lists: [] };

const MAX_CANDIDATES = 30;
const CANDIDATE_TOKENS = 160;
const MAX_LISTS = 3;
const MIN_RECORDS = 5;
const MAX_VALUES = 12;
/** For the fields of all lists, so that the prompt fits a context of 8,192 tokens. */
const FIELD_CHARS = 4000;

/** The best matches, then items from all over the document, since an LLM also knows synonyms and translations. */
function candidatesOf(document: Document, { order, coverage }: Matches): Excerpt[] {
  const { items } = document;
  const step = Math.max(1, items.length / MAX_CANDIDATES);
  const spread = Array.from({ length: Math.min(MAX_CANDIDATES, items.length) }, (_, at) => Math.floor(at * step));
  return [...new Set([...order.slice(0, MAX_CANDIDATES), ...spread])].slice(0, MAX_CANDIDATES).map((index) => {
    const item = items[index]!;
    const text = `${clip(item.group.label, 80)} ${atLength(document, item, CANDIDATE_TOKENS, coverage) ?? ''}`;
    return { index, text: text.trim() };
  });
}

function listOf({ name, members, columns }: Collection, chars: number): ListOutline {
  let left = chars;
  const fields = columns
    .filter((column) => column.count > 0)
    .sort(shallowestFirst)
    .map((column) => {
      const isCategory = column.variety <= 0.5 && column.kind !== 'number' && column.kind !== 'date';
      const commonest = commonestFirst(column.values).slice(0, isCategory ? MAX_VALUES : 1);
      const values = commonest.map(([value]) => clip(value, 40));
      const isComplete = isCategory && values.length === column.values.size;
      return { name: column.name, kind: column.kind, values, isComplete };
    })
    .filter((field) => (left -= field.name.length + field.values.join().length + 15) >= 0);
  return { name, count: members.length, fields };
}

export function offerOf(document: Document, selection: Matches, isError = false): LlmOffer {
  const collections = document.collections.filter(({ count }) => count >= MIN_RECORDS).slice(0, MAX_LISTS);
  return {
    candidates: candidatesOf(document, selection),
    // A failure's message must stay in view, and a query shows records alone.
    lists: isError ? [] : collections.map((list) => listOf(list, FIELD_CHARS / collections.length)),
  };
}
