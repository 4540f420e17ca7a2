// Which rows of a table are wanted, and which come first where not all fit.
import { getOrInsert } from '../../aggregate';
import { describeConditions, testFor, type Conditions } from '../fields/conditions';
import { sortedBy } from '../fields/values';
import { conditionsIn } from '../intent/conditions';
import { tokensOf } from '../intent/phrases';
import type { Wording } from '../intent/wording';
import { rank, type Ranking } from '../rank/rank';
import { clip } from '../split/spans';
import { recordsOf, type Table } from '../table/table';
import type { DataPart } from './parts';

export interface WantedRows {
  /** The rows that no certain condition excludes. */
  rows: number[];
  /** Those of them that meet the doubtful conditions too; empty where there are none. */
  likely: number[];
  /** The fields that the conditions test. */
  tested: string[];
  /** The conditions in words, where they were applied or could not be. */
  note?: string;
  /** How many words of the intent speak of something else than the applied conditions. Absent where none were. */
  otherWords?: number;
}

const LEAST_ROWS = 5;
const LAST_ROWS = 3;

/** The rows, each after those that it stands under. */
function withAncestors({ rows }: Table, indexes: number[]): number[] {
  const lineOf = (index: number | undefined): number[] =>
    index === undefined ? [] : [...lineOf(rows[index]!.parent), index];
  return [...new Set(indexes.flatMap(lineOf))];
}

/** The rows and those that they stand under, in the table's order. */
export const inTableOrder = (table: Table, indexes: number[]): number[] =>
  withAncestors(table, indexes).sort((a, b) => a - b);

export function wantedRows(table: Table, wording: Wording | undefined): WantedRows {
  const all = [...table.rows.keys()];
  if (!wording || all.length < LEAST_ROWS) return { rows: all, likely: [], tested: [] };
  const { schema, records } = recordsOf(table);
  const { certain, likely, rest } = conditionsIn(wording, schema);
  const verdictsOf = (conditions: Conditions): (boolean | undefined)[] =>
    conditions.length ? records.map(testFor(conditions, schema.columns)) : [];
  const hints = verdictsOf(likely);
  const base = { rows: all, likely: all.filter((row) => hints[row]), tested: likely.flat().map(({ field }) => field) };
  if (!certain.length) return base;

  const verdicts = verdictsOf(certain);
  const described = clip(describeConditions(certain), 240);
  const matches = verdicts.filter(Boolean).length;
  const unread = verdicts.filter((verdict) => verdict === undefined).length;
  if (!matches) {
    const finding = unread ? `${unread} values could not be read for ${described}` : `No record has ${described}`;
    return { ...base, note: `${finding}, so that excludes none.` };
  }
  const words = ` ${rest.join(' ')} `;
  const isCalled = (row: number): boolean =>
    records[row]!.some(
      ({ name, value }) =>
        value.length > 2 && schema.ids.includes(name) && words.includes(` ${tokensOf(value).join(' ')} `),
    );
  const kept = all.filter((row) => verdicts[row] !== false || (/\d/.test(words) && isCalled(row)));
  const unsure = unread ? ` Shown too: ${unread} whose value could not be read.` : '';
  return {
    ...base,
    likely: kept.filter((row) => hints[row]),
    rows: inTableOrder(table, kept),
    note: `Applied ${described}: ${matches} of ${all.length} records match.${unsure}`,
    otherWords: rest.filter((token) => /\p{L}{2}/u.test(token) && !wording.stopWords.has(token)).length,
  };
}

interface RankedRows extends Ranking {
  textOf(row: number): string;
}

const rankings = new WeakMap<Table, RankedRows>();

/** A table is read for one intent, and so ranked once. A row of a tree is also known by the rows that it stands under. */
export function rankRows(table: Table, intent: string): RankedRows {
  const { records } = recordsOf(table);
  const textOf = (row: number): string =>
    withAncestors(table, [row])
      .flatMap((index) => records[index]!.slice(0, index === row ? undefined : 1).map(({ value }) => value))
      .join(' ');
  return getOrInsert(rankings, table, () => ({ ...rank(intent, records.length, textOf), textOf }));
}

export function bestFirst(rows: number[], scores: Float64Array, share: number): number[] {
  const best = rows.reduce((most, row) => Math.max(most, scores[row]!), 0);
  return rows.filter((row) => scores[row]! > 0 && scores[row]! >= best * share).sort((a, b) => scores[b]! - scores[a]!);
}

/** The ends of the first field of numbers or dates that the intent names, for "top 40 by downloads". */
function extremes(table: Table, rows: number[], parts: DataPart[], count: number): number[] {
  const { schema, records } = recordsOf(table);
  const named = new Set(
    parts.flatMap((part) => (part.table === table && part.need === 'named' ? part.field.names : [])),
  );
  const column = schema.columns.find(({ name, kind }) => named.has(name) && (kind === 'number' || kind === 'date'));
  if (!column) return [];
  const values = rows.map((row) => records[row]!.find(({ name }) => name === column.name)?.value);
  return ([-1, 1] as const).flatMap((direction) =>
    sortedBy(values, column, direction)
      .slice(0, count)
      .map((at) => rows[at]!),
  );
}

/** All wanted rows, the most needed first, and how many of them the intent points to. */
export function byNeed(
  table: Table,
  { rows, likely }: WantedRows,
  parts: DataPart[],
  wording: Wording | undefined,
): { order: number[]; pointed: number } {
  const count = wording?.count ?? 0;
  const ends = [...rows.slice(0, count || LAST_ROWS), ...rows.slice(-LAST_ROWS)];
  const counted = count ? [...extremes(table, rows, parts, count), ...rows.slice(-count)] : [];
  const matches = wording ? bestFirst(rows, rankRows(table, wording.text).scores, 0.5) : [];
  const isLikely = new Set(likely);
  // What fits most rows points to none.
  const hinted = [matches.filter((row) => isLikely.has(row)), likely, matches].filter(
    ({ length }) => length <= rows.length / 2,
  );
  const pointed = withAncestors(table, [...ends, ...counted, ...hinted.flat()]);
  const depths = table.rows.map(() => 0);
  table.rows.forEach(({ parent }, row) => (depths[row] = parent === undefined ? 0 : depths[parent]! + 1));
  const order = [...new Set([...pointed, ...rows.toSorted((a, b) => depths[a]! - depths[b]!)])];
  return { order, pointed: pointed.length };
}
