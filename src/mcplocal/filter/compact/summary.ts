import { countEach } from '../../aggregate';
import { isFewValues, listValues, type FieldStats } from '../fields/collections';
import { isEmpty, sortedBy } from '../fields/values';
import type { NamedValue } from '../split/items';
import { clip } from '../split/spans';
import { recordsOf, type Table } from '../table/table';

function describe(column: FieldStats, records: NamedValue[][]): string | undefined {
  const values = records.flatMap((record) =>
    record.filter(({ name, value }) => name === column.name && !isEmpty(value)).map(({ value }) => value),
  );
  const counts = countEach(values);
  if (isFewValues(counts) && counts.size <= values.length / 2) return listValues(counts);
  if (!counts.size || (column.kind !== 'number' && column.kind !== 'date')) return undefined;
  const distinct = [...counts.keys()].filter((value) => /\d/.test(value));
  const order = sortedBy(distinct, column, 1);
  return order.length ? `${clip(distinct[order[0]!]!, 40)} to ${clip(distinct[order.at(-1)!]!, 40)}` : undefined;
}

/** The ranges and the counts of values, such as `total (1.5 to 499)` and `state (closed 60, open 30)`. */
export function summarizeRows(table: Table, rows: number[], names: string[]): string[] {
  const { schema, records } = recordsOf(table);
  const wanted = rows.map((row) => records[row]!);
  return names.flatMap((name) => {
    const column = schema.columns.find((each) => each.name === name);
    const description = column && describe(column, wanted);
    return description ? `${clip(name, 60)} (${description})` : [];
  });
}
