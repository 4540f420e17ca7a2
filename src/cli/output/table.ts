import type { Column } from '@mcpctl/shared/resources/types';
import { safeLine } from '@mcpctl/shared/terminal';
import { formatDuration } from '@mcpctl/shared/units';
import type { Format } from '../command';
import { printResult } from './print';

/** Longer cells are cut, unless `-o wide` asks for everything. */
const MAX_CELL_LENGTH = 100;
const GAP = '   ';
const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/gu;

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return Array.from(text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(DOUBLE_WIDTH, '  ')).length;
}

/** At most `max` characters, with an ellipsis where some are left out. */
export function shorten(text: string, max = MAX_CELL_LENGTH): string {
  return text.length <= max ? text : `${text.slice(0, max - 1).replace(/\p{Surrogate}$/u, '')}…`;
}

/** Formats rows that come in batches. A column widens when it must, and the header comes with the first batch. */
export function growingTable<Row>(columns: Column<Row>[], wide: boolean, header = true): (rows: Row[]) => string[] {
  const shown = columns.filter((each) => wide || !each.wide);
  const heading = [shown.map(({ header }) => header)];
  let widths = heading[0]!.map(widthOf);
  return (rows) => {
    const cells = rows.map((row) =>
      shown.map((each) => safeLine(each.value(row))).map((cell) => (wide ? cell : shorten(cell))),
    );
    widths = widths.map((width, index) => cells.reduce((most, line) => Math.max(most, widthOf(line[index]!)), width));
    return [...(header ? heading.splice(0) : []), ...cells].map((line) =>
      line
        .map((cell, index) => (index === line.length - 1 ? cell : cell + ' '.repeat(widths[index]! - widthOf(cell))))
        .join(GAP)
        .trimEnd(),
    );
  };
}

/** The lines of a table, with its header. */
export function formatTable<Row>(columns: Column<Row>[], rows: Row[], wide = false): string[] {
  return growingTable(columns, wide)(rows);
}

/** Prints `{items}` as data, or else as a table. With `nameOf`, `-o name` gives the names, and no rows no header. */
export function printTable<Row>(
  format: Format,
  items: Row[],
  columns: Column<NoInfer<Row>>[],
  nameOf: (row: Row) => string,
): Promise<void> {
  const isBare = format === 'name' || items.length === 0;
  return printResult(format, { items }, isBare ? items.map(nameOf) : formatTable(columns, items, format === 'wide'));
}

type FieldOf<Row> = keyof NoInfer<Row> & string;

/** A column that shows one field of a row, or `absent` where the row has none. */
export function column<Row>(field: FieldOf<Row>, header = field.toUpperCase(), absent = '-'): Column<Row> {
  return { header, value: (row) => String(row[field as keyof Row] ?? absent) };
}

export const wideColumn = <Row>(field: FieldOf<Row>, header?: string): Column<Row> => ({
  ...column<Row>(field, header),
  wide: true,
});

/** For free text at the end of a line, which is blank where there is none. */
export const textColumn = <Row>(field: FieldOf<Row>): Column<Row> => column(field, undefined, '');

export function ageOf(time: string | undefined): string {
  if (!time) return '-';
  const age = Date.now() - Date.parse(time);
  return age < 1000 ? '0s' : formatDuration(age);
}
