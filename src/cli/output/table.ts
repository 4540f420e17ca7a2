import type { Column } from '@mcpctl/shared/resources/types';
import { safeLine } from '@mcpctl/shared/terminal';
import { formatDuration } from '@mcpctl/shared/units';

/** Longer cells are cut, unless `-o wide` asks for everything. */
const MAX_CELL_LENGTH = 100;
const GAP = '   ';
const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/gu;

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return Array.from(text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(DOUBLE_WIDTH, '  ')).length;
}

function shorten(text: string): string {
  if (text.length <= MAX_CELL_LENGTH) return text;
  return `${text.slice(0, MAX_CELL_LENGTH - 1).replace(/\p{Surrogate}$/u, '')}…`;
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

/** A column that shows one field of a row, or `-` where that is absent. */
export function column<Row>(field: keyof NoInfer<Row> & string, header = field.toUpperCase()): Column<Row> {
  return { header, value: (row) => String(row[field as keyof Row] ?? '-') };
}

export function wideColumn<Row>(field: keyof NoInfer<Row> & string, header?: string): Column<Row> {
  return { ...column<Row>(field, header), wide: true };
}

export function ageOf(time: string | undefined): string {
  if (!time) return '-';
  const age = Date.now() - Date.parse(time);
  return age < 1000 ? '0s' : formatDuration(age);
}
