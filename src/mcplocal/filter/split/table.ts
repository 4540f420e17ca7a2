import { MAX_VALUES, TooComplex, type Field, type Group, type Item, type Span } from './items';
import { linesOf, slice } from './spans';

type Cell = Omit<Field, 'name'>;
interface Row extends Span {
  cells: Cell[];
}

/** Rows as in RFC 4180: a quoted cell may hold the delimiter, line ends and doubled quotes. */
function* rowsOf(text: string, delimiter: string): Generator<Row> {
  const cellEnd = new RegExp(`[${delimiter}\\r\\n]|$`, 'g');
  const quotes = /"+/g;
  for (let at = 0; at < text.length; at++) {
    const row: Row = { start: at, end: at, cells: [] };
    for (; ; at++) {
      let close = -1;
      if (text[at] === '"' && delimiter !== '|') {
        quotes.lastIndex = at + 1;
        for (let run; close < 0 && (run = quotes.exec(text));) if (run[0].length % 2) close = quotes.lastIndex - 1;
      }
      cellEnd.lastIndex = Math.max(at, close);
      const end = cellEnd.exec(text)!.index;
      const written = close < 0 ? text.slice(at, end).trim() : text.slice(at + 1, close);
      const start = close < 0 ? text.indexOf(written, at) : at + 1;
      const value = close < 0 ? written : written.replaceAll('""', '"');
      row.cells.push({ start, end: start + written.length, value });
      if (row.cells.length > MAX_VALUES) throw new TooComplex();
      row.end = at = end;
      if (text[at] !== delimiter) break;
    }
    if (row.cells.some((cell) => cell.value)) yield row;
  }
}

function isHeader({ cells }: Row): boolean {
  const names = cells.map((cell) => cell.value).filter(Boolean);
  return new Set(names).size >= 2 && names.every((name) => name.length <= 60 && !/\d:\d\d|^[\d.]+$|[{}=]/.test(name));
}

/** The delimiter under which the first rows have one width, and where the header is, since a title may precede it. */
function layoutOf(text: string): { delimiter: string; start: number } | undefined {
  const sample = text.slice(0, 30_000);
  let best: { delimiter: string; start: number; width: number } | undefined;
  for (const delimiter of ['\t', '|', ';', ',']) {
    const rows: Row[] = [];
    for (const row of rowsOf(sample, delimiter)) if (rows.push(row) === 50) break;
    const width = rows[rows.length >> 1]?.cells.length ?? 0;
    const even = rows.filter((row) => row.cells.length === width);
    const header = rows.slice(0, 4).find((row) => row.cells.length === width && isHeader(row));
    if (header && even.length >= Math.max(3, rows.length * 0.8) && width > (best?.width ?? 1)) {
      best = { delimiter, start: header.start, width };
    }
  }
  return best;
}

/** The rows of CSV, TSV or a Markdown table as records; undefined for any other text. */
export function splitTable(text: string): Item[] | undefined {
  const layout = layoutOf(text);
  if (!layout) return undefined;
  const title: Group = { label: '' };
  const items: Item[] = [...linesOf(text, 0, layout.start)]
    .filter((line) => slice(text, line).trim())
    .map((line) => ({ ...line, group: title, pinned: true }));
  let table: { names: string[]; group: Group } | undefined;
  let values = 0;
  for (const { cells, start, end } of rowsOf(text, layout.delimiter)) {
    const written = text.slice(start, end);
    if ((values += cells.length) > MAX_VALUES) throw new TooComplex();
    if (start < layout.start || /^[\s|:-]+$/.test(written)) continue;
    if (table) {
      const { names, group } = table;
      const fields = cells.flatMap((cell, index) =>
        cell.value ? { name: names[index] || `column${index + 1}`, ...cell } : [],
      );
      items.push({ start, end, group, fields });
    } else {
      const names = cells.map((cell) => cell.value);
      table = { names, group: { label: '', collection: names.join(), header: written, columns: names } };
    }
  }
  return items;
}
