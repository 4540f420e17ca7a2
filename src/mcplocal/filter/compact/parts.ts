// The parts of a result that can be kept or left out one by one, and how much the intent wants each.
import { stemmer } from 'stemmer';
import { fold, isUnspaced } from '@mcpctl/shared/text/words';
import { getOrInsert, sumOf } from '../../aggregate';
import { occurrences, wordsOfName } from '../intent/mentions';
import { EVERY, phraseAt } from '../intent/phrases';
import type { Wording } from '../intent/wording';
import type { Block } from '../table/blocks';
import { scalarsOf } from '../table/cells';
import { firstCellOf, recordsOf, type PathValue, type Table, type TableColumn } from '../table/table';

/** A column, a constant or a single value. */
export interface DataPart {
  field: TableColumn | PathValue;
  table?: Table;
  /**
   * `key` identifies a row, or speaks of the whole result, as a total or a cursor does. `minor` is a link, or a constant
   * that says nothing, and is shown last.
   */
  need: 'key' | 'named' | 'related' | 'other' | 'minor';
}

export interface DataParts {
  parts: DataPart[];
  /** The intent is largely a list of fields, so the others are not what it is after. */
  listsFields: boolean;
}

const MAX_NAMED_PARTS = 3000;
const MAX_TOP_VALUES = 30;
const PAGING = /cursor|next|page|total|count|more|offset|limit|truncat|error|warning|status/i;

const isLink = (field: TableColumn | PathValue): boolean =>
  /^https?:\/\//.test(scalarsOf('cell' in field ? field.cell : firstCellOf(field))[0]?.value ?? '');
const isBlank = ({ cell }: PathValue): boolean =>
  scalarsOf(cell).every(({ value }) => /^(|null|None|false|False|0|0\.0+|\[\]|\{\})$/.test(value));

/** The places in the intent that name a word of this name, and the share of its words that they name. */
function naming(name: string, placesOf: (word: string[]) => number[]): { places: number[]; share: number } {
  const words = wordsOfName(name);
  const joined = words.length > 1 ? placesOf([words.flat().join('')]) : [];
  if (joined.length) return { places: joined, share: 1 };
  const hits = words.map(placesOf).filter((places) => places.length);
  return { places: hits.flat(), share: hits.length / Math.max(1, words.length) };
}

/** Words that only look alike, as "current" and "currency" do, may name a field but make no list of fields. */
const isSpelledIn = (name: string, token: string): boolean =>
  fold(name).includes(token.length > 4 ? token.replace(/(ie|e)?s$|e?n$/, '') : token.replace(/s$/, ''));

/** Marks the parts that the intent names, and gives the places of the words that spell out a name in full. */
function markNamed(parts: DataPart[], { tokens }: Wording): Set<number> {
  const known = new Map<string, number[]>();
  const placesOf = (word: string[]): number[] =>
    getOrInsert(known, word.join(' '), () =>
      [...occurrences(tokens, word)].flatMap(({ from }) => word.map((_, at) => from + at)),
    );
  const wantsLinks = tokens.some((token) => /^(url|uri|link|href)$/.test(stemmer(token)));
  const found = parts.slice(0, MAX_NAMED_PARTS).flatMap((part) =>
    part.field.names.map((name) => {
      const steps = name.split('.').map((step) => naming(step, placesOf));
      // "supplier" names all that is under it, but of a user's many links the intent means none.
      const isWhole =
        steps.some(({ share }, at) => share === 1 && at < steps.length - 1) &&
        (part.need !== 'minor' || (wantsLinks && isLink(part.field)));
      const inFull = steps
        .flatMap(({ share, places }) => (share === 1 ? places : []))
        .filter((at) => isSpelledIn(name, tokens[at]!));
      return { part, isWhole, inFull, isOwn: steps.at(-1)!.share > 0, ...naming(name, placesOf) };
    }),
  );
  // Of the fields that share a word, it names those whose name it covers best: "close" is not "Adj Close".
  const best = new Map<number, number>();
  for (const { part, places, share } of found)
    if (!part.table || 'cells' in part.field)
      for (const place of places) best.set(place, Math.max(share, best.get(place) ?? 0));
  for (const { part, places, share, isWhole, isOwn } of found) {
    if (part.need === 'key' || part.need === 'named' || !places.length) continue;
    if (part.need === 'minor' && !isWhole && !isOwn) continue;
    part.need = isWhole || places.some((place) => share >= (best.get(place) ?? 0)) ? 'named' : 'related';
  }
  return new Set(found.flatMap(({ inFull }) => inFull));
}

function partsOfTable(table: Table): DataPart[] {
  const { ids, title, columns } = recordsOf(table).schema;
  const keys = [...ids, title, '_key', ...(table.isReshaped ? ['row'] : [])];
  const isKey = (column: TableColumn): boolean => column.names.some((name) => keys.includes(name));
  // A row without an id is known by what it starts with, and so is one that starts with a date.
  const start = table.columns.find(({ names }) => names[0] !== 'row');
  const isDate = columns.some(({ name, kind }) => name === start?.names[0] && kind === 'date');
  const first = !ids.length || table.isReshaped || isDate ? start : undefined;
  const part = (field: DataPart['field'], need: DataPart['need']): DataPart => ({ field, table, need });
  return [
    ...table.constants.map((field) => part(field, isBlank(field) || isLink(field) ? 'minor' : 'other')),
    ...table.columns.map((field) =>
      part(field, field === first || isKey(field) ? 'key' : isLink(field) ? 'minor' : 'other'),
    ),
  ];
}

export function dataPartsOf(blocks: Block[], wording: Wording | undefined): DataParts {
  const isShallow = (block: Block): boolean => 'entry' in block && !block.entry.names[0].includes('.');
  const hasFewAtTop = blocks.filter(isShallow).length <= MAX_TOP_VALUES;
  const parts = blocks.flatMap((block): DataPart[] => {
    if ('table' in block) return partsOfTable(block.table);
    if ('text' in block) return [];
    const [name] = block.entry.names;
    const isKey = hasFewAtTop && (isShallow(block) || (name.split('.').length === 2 && PAGING.test(name)));
    return [{ field: block.entry, need: isKey ? 'key' : 'other' }];
  });
  if (!wording) return { parts, listsFields: false };

  const { tokens, stopWords } = wording;
  const places = markNamed(parts, wording);
  const weightOf = (at: number): number => {
    const token = tokens[at]!;
    if (stopWords.has(token) || phraseAt(tokens, at, EVERY) || !/\p{L}/u.test(token)) return 0;
    return isUnspaced(token) ? 0.5 : 1;
  };
  return { parts, listsFields: sumOf([...places], weightOf) >= Math.max(2, sumOf([...tokens.keys()], weightOf) * 0.3) };
}
