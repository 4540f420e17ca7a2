// Which columns and values fit, and how long their texts may be.
import { getOrInsert, sumOf } from '../../aggregate';
import { estimateText } from '../../tokens/estimate';
import { writeCell, type Cell } from '../table/cells';
import type { Table } from '../table/table';
import type { DataPart } from './parts';
import { isTooLong } from './texts';

/** For each part that is shown, the most characters of one text. */
export type Widths = Map<DataPart['field'], number>;

/** The rows of each table that are shown, in order. */
export type Rows = Map<Table, number[]>;

/** The least that is shown of a text: of a required part, and of another. */
const SHORT_CHARS = 120;
const SHORTEST_CHARS = 30;
const LENGTHS = [SHORTEST_CHARS, 60, SHORT_CHARS, 250, 500, 1000, 2000, 4000, 10_000, Infinity];
const PRICE_FACTORS: Record<DataPart['need'], number> = { key: 0, named: 0, related: 0.25, other: 1, minor: 4 };
const STRICT_VALUES_TOKENS = 200;
const SAMPLE_ROWS = 40;
/** What marks a shortened text. */
const MARK = ' [+999]';

type Cost = (part: DataPart, chars: number) => number;

/** The tokens of a part in these rows, from a sample of them. */
export function costFor(rows: Rows): Cost {
  const known = new Map<DataPart, Map<number, number>>();
  const shown = new Map([...rows].map(([table, indexes]) => [table, new Set(indexes)]));

  function cellsOf({ field, table }: DataPart): Cell[] {
    if ('cell' in field) return [field.cell];
    const indexes = shown.get(table!)!;
    if (indexes.size < field.cells.size)
      return [...indexes].flatMap((row) => (field.cells.has(row) ? [field.cells.get(row)!] : []));
    return [...field.cells].filter(([row]) => indexes.has(row)).map(([, cell]) => cell);
  }

  function measure(part: DataPart, chars: number): number {
    const cells = cellsOf(part);
    const step = Math.ceil(cells.length / SAMPLE_ROWS);
    const sample = cells.filter((_, at) => at % step === 0);
    const shorten = (value: string): string => (isTooLong(value, chars) ? value.slice(0, chars) + MARK : value);
    const tokens = sumOf(sample, (cell) => estimateText(`|${writeCell(cell, shorten)}`));
    return estimateText(part.field.names.join('=')) + (tokens * cells.length) / Math.max(1, sample.length);
  }

  return (part, chars) => {
    const costs = getOrInsert(known, part, () => new Map());
    return getOrInsert(costs, chars, () => measure(part, chars));
  };
}

export const isRequired = ({ need }: DataPart): boolean => need === 'key' || need === 'named';

export const totalOf = (parts: DataPart[], cost: Cost, chars = SHORT_CHARS): number =>
  sumOf(parts, (part) => cost(part, chars));

/** What the parts that are not required may take. */
export interface Allowance {
  /** Beside this many tokens of required ones. */
  extraFor(required: number): number;
  /** The intent says what it wants, so minor parts are left out, and constants get a few lines at most. */
  isStrict?: boolean;
}

export const ALL_THAT_FITS: Allowance = { extraFor: () => Infinity };

/** The required parts may take all of `room`, and the others follow cheapest first. Undefined where those do not fit. */
export function chooseColumns(
  parts: DataPart[],
  cost: Cost,
  room: number,
  { extraFor, isStrict }: Allowance,
): Widths | undefined {
  const widths: Widths = new Map();
  const required = parts.filter(isRequired);
  if (totalOf(required, cost) > room) return undefined;

  /** Gives the texts of these parts the greatest length at which they take at most `most`, and says what they take. */
  function lengthen(some: DataPart[], most: number): number {
    const chars = LENGTHS.findLast((length) => totalOf(some, cost, length) <= most) ?? SHORTEST_CHARS;
    for (const { field } of some) widths.set(field, chars);
    return totalOf(some, cost, chars);
  }

  const used = lengthen(required, room);
  const extra = Math.min(room - used, extraFor(used));
  const priceOf = (part: DataPart): number => cost(part, SHORTEST_CHARS) * PRICE_FACTORS[part.need];
  // A record's own link may be wanted unasked, but not those of all that it mentions.
  const isSpared = ({ need, field }: DataPart): boolean =>
    need === 'minor' && (isStrict || field.names.every((name) => name.includes('.')));
  const optional = parts.filter((part) => !isRequired(part) && !isSpared(part));
  const others: DataPart[] = [];
  let left = extra;
  let leftForValues = isStrict ? STRICT_VALUES_TOKENS : Infinity;
  for (const part of optional.sort((a, b) => priceOf(a) - priceOf(b))) {
    const tokens = cost(part, SHORTEST_CHARS);
    const isValue = 'cell' in part.field && part.need !== 'related';
    if (tokens > left || (isValue && tokens > leftForValues)) continue;
    left -= tokens;
    if (isValue) leftForValues -= tokens;
    others.push(part);
  }
  lengthen(others, extra);
  return widths;
}
