// Breaks a text into rows of equal height, so that only those in view need to be in the page.

const TAB_CELLS = 4;
/** A row ends early at a space or a comma, where that costs no more than this. */
const MAX_RAGGED_CELLS = 24;

/** What draws nothing, or changes how its neighbours are drawn. The joiners stay, for emoji and Persian. */
const HIDDEN = /(?![\t\n\u200c\u200d]|\ufe0e|\ufe0f)[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/u;
const HIDDEN_PARTS = new RegExp(`(${HIDDEN.source})`, 'u');
const JOINS_PREVIOUS = /[\p{M}\p{Emoji_Modifier}\u200c\u200d]/u;

export const codeLabel = (code: number): string => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

export const needsCodeLabels = (text: string): boolean => HIDDEN.test(text.replaceAll('\r\n', '\n'));

/** Every second part is one hidden character. */
export const splitAtHidden = (text: string): string[] => text.split(HIDDEN_PARTS);

function measure(code: number): number {
  const character = String.fromCodePoint(code);
  if (HIDDEN.test(character)) return codeLabel(code).length;
  if (code === 9) return TAB_CELLS;
  if (JOINS_PREVIOUS.test(character)) return 0;
  // Symbols and most scripts of Asia come from a fallback font, which is wider.
  return code < 0x1100 || (code >= 0x1e00 && code < 0x2100) || (code >= 0x2500 && code < 0x25a0) ? 1 : 2;
}

let knownCells: Int8Array | undefined;

export interface Layout {
  /** Where each row starts, and then the length of the text. */
  starts: number[];
  /** The number of the line that a row starts, or 0 where it goes on with one. */
  lines: number[];
}

export function layOut(text: string, columns: number): Layout {
  const known = (knownCells ??= new Int8Array(0x110000).fill(-1));
  const starts = [0];
  const lines = [1];
  let line = 1;
  let used = 0;
  let gap = 0;
  let usedAtGap = 0;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    let cells = 1;
    if (code < 32 || code > 126) {
      if (code === 13 && text.charCodeAt(at + 1) === 10) continue;
      if (code === 10) {
        starts.push(at + 1);
        lines.push(++line);
        used = usedAtGap = 0;
        continue;
      }
      code = text.codePointAt(at)!;
      cells = known[code]! < 0 ? (known[code] = measure(code)) : known[code]!;
      // A heap of combining marks must not make a row of any length.
      if (cells === 0 && at - starts[starts.length - 1]! > columns * 8) cells = columns;
    }
    if (used + cells > columns && used > 0 && cells > 0) {
      const rest = used - usedAtGap;
      const atGap = usedAtGap > 0 && rest <= MAX_RAGGED_CELLS && rest + cells <= columns;
      starts.push(atGap ? gap : at);
      lines.push(0);
      used = atGap ? rest : 0;
      usedAtGap = 0;
    }
    used += cells || (used === 0 ? 1 : 0);
    if (code === 32 || code === 44) {
      gap = at + 1;
      usedAtGap = used;
    } else if (code > 0xffff) at++;
  }
  starts.push(text.length);
  return { starts, lines };
}

/** The first index below `count` that passes a test which, once passed, stays so. `count` if none does. */
export function firstWhere(count: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const rowAt = ({ starts, lines }: Layout, offset: number): number =>
  Math.max(0, firstWhere(lines.length, (row) => starts[row]! > offset) - 1);

/** Where a row's own characters end, before its line break. */
export function rowEnd(text: string, { starts }: Layout, row: number): number {
  const [start, end] = [starts[row]!, starts[row + 1]!];
  if (end === start || text[end - 1] !== '\n') return end;
  return end - (text[end - 2] === '\r' ? 2 : 1);
}
