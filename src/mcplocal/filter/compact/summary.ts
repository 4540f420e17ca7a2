import type { Column, Schema } from '../fields/collections';
import { isEmpty, sortedBy } from '../fields/values';
import type { NamedValue } from '../split/items';
import { clip } from '../split/spans';

/** A field with no more values than this is listed with them. */
const MAX_VALUES = 8;

function describe(column: Column, records: NamedValue[][]): string | undefined {
  const values = records.flatMap((record) =>
    record.filter(({ name, value }) => name === column.name && !isEmpty(value)).map(({ value }) => value),
  );
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  if (counts.size && counts.size <= MAX_VALUES && counts.size <= values.length / 2)
    return [...counts]
      .sort(([, a], [, b]) => b - a)
      .map(([value, count]) => `${clip(value, 30)} ${count}`)
      .join(', ');
  if (!counts.size || (column.kind !== 'number' && column.kind !== 'date')) return undefined;
  const distinct = [...counts.keys()].filter((value) => /\d/.test(value));
  const order = sortedBy(distinct, column, 1);
  return order.length ? `${clip(distinct[order[0]!]!, 40)} to ${clip(distinct[order.at(-1)!]!, 40)}` : undefined;
}

/** The ranges and the counts of values, such as `total (1.5 to 499)` and `state (closed 60, open 30)`. */
export function summaryOf({ columns }: Schema, records: NamedValue[][], names: string[]): string[] {
  return names.flatMap((name) => {
    const column = columns.find((each) => each.name === name);
    const description = column && describe(column, records);
    return description ? `${clip(name, 60)} (${description})` : [];
  });
}
