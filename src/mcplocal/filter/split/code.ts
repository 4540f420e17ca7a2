import { ITEM_CHARS, type Item, type Span } from './items';
import { clip, linesOf, piecesOf, shareOf, sizeOf, slice } from './spans';

interface Line extends Span {
  number: number;
  indent: number;
  /** Follows a blank line or the end of a block, or opens a doc comment, and so may start a definition. */
  opens: boolean;
}

const STATEMENT =
  /[;{}]\s*$|\):\s*$|^\s*(def|class|import|from|return|func|fn|end|if|for|#include)\b|^\s*[\w.]+( :?= |\()/;
const PREAMBLE = /^\s*(\/\/|\/?\*|#|@|--)/;
const SHORT_CHARS = 120;
const MAX_LEVELS = 6;

export function looksLikeCode(lines: string[]): boolean {
  const uncommented = lines.filter((line) => !/^\s*\/[/*]|^\s+\*/.test(line));
  // What grep finds is a listing, whose lines have nothing to do with each other.
  if (shareOf(lines, /^\S+:\d+[:-]/) >= 0.6) return false;
  return shareOf(uncommented, STATEMENT) >= 0.35 && shareOf(lines, /^```/) === 0;
}

/** Runs of lines that each start at the outermost indentation. */
function blocksOf(lines: Line[]): Line[][] {
  const outer = lines.reduce((least, line) => (line.opens ? Math.min(least, line.indent) : least), Infinity);
  const blocks: Line[][] = [];
  for (const line of lines) {
    const block = blocks.at(-1);
    if (!block || (line.opens && line.indent === outer && line.start - block[0]!.start > SHORT_CHARS))
      blocks.push([line]);
    else block.push(line);
  }
  return blocks;
}

/** One item for each definition, with its comment. A long one is split further, and named in the labels of its parts. */
export function splitCode(text: string): Item[] {
  const lines: Line[] = [];
  const items: Item[] = [];
  let number = 0;
  let opens = true;
  for (const span of linesOf(text)) {
    const content = slice(text, span);
    const indent = content.search(/\S/);
    number++;
    opens ||= content.startsWith('/**', indent);
    if (indent >= 0) lines.push({ start: span.start, end: span.end, number, indent, opens });
    opens = indent < 0 || /^([}\])]+;?|end)$/.test(content.trim());
  }

  function visit(run: Line[], outer: string, level: number): void {
    for (const block of blocksOf(run)) {
      const [first, ...rest] = block as [Line, ...Line[]];
      const span = { start: first.start, end: block.at(-1)!.end };
      const head = block.find((line) => !PREAMBLE.test(slice(text, line))) ?? first;
      const name = [outer, clip(slice(text, head).trim(), 50)].filter(Boolean).join(' > ');
      if (sizeOf(span) > ITEM_CHARS && level < MAX_LEVELS && rest.some((line) => line.opens)) {
        visit([{ ...first, opens: false }, ...rest], level === 0 ? name : outer, level + 1);
        continue;
      }
      const group = { label: `line ${first.number}: ${name}` };
      for (const piece of piecesOf(text, span, ITEM_CHARS * 2)) items.push({ ...piece, group });
    }
  }

  visit(lines, '', 0);
  return items;
}
