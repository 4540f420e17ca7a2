// Long texts among the values: pages become their text, repeats are marked, and what is still too long is shortened.
import type { Ranking } from '../rank/rank';
import { looksLikeHtml, textOfHtml } from '../split/html';
import { pieceEnd, piecesOf, slice } from '../split/spans';

export type Change = 'shortened' | 'repeated' | 'markup';

const PAGE_CHARS = 200;
/** A repeat that is shorter than this is cheaper to read again than to look for. */
const REPEAT_CHARS = 60;

/** A mark costs as much as a few words, and half of a link or an id is of no use. */
export function isTooLong(text: string, chars: number): boolean {
  return text.length > chars + 30 && (text.length > 500 || /[^!-~]/.test(text));
}

/** The start of a text and, where the intent matches further on, that place too. */
function shortened(text: string, chars: number, coverage: Ranking['coverage'] | undefined): string {
  const half = Math.floor(chars / 2);
  const pieces = coverage && half >= 60 ? piecesOf(text, { start: 0, end: text.length }, half) : [];
  const scores = pieces.map((piece) => coverage!(slice(text, piece)));
  const best = scores.reduce((top, score, at) => (score > scores[top]! ? at : top), 0);
  const gap = (from: number, to: number): string => (to > from ? `[+${to - from}]` : '');
  if (best > 1) {
    const [first, match] = [pieces[0]!, pieces[best]!];
    return slice(text, first) + gap(first.end, match.start) + slice(text, match) + gap(match.end, text.length);
  }
  const end = chars && pieceEnd(text, 0, text.length, chars);
  return text.slice(0, end) + gap(end, text.length);
}

/** Runs of lines that were shown before become a mark. */
function withoutRepeats(text: string, seen: ReadonlySet<string>): string {
  const kept: string[] = [];
  let run: string[] = [];
  function endRun(): void {
    const { length } = run.join('\n');
    if (length >= REPEAT_CHARS) kept.push(`[+${length} as above]`);
    else for (const line of run) kept.push(line);
    run = [];
  }
  for (const line of text.split('\n')) {
    if (seen.has(line) || (run.length && !line.trim())) run.push(line);
    else {
      endRun();
      kept.push(line);
    }
  }
  endRun();
  return kept.join('\n');
}

export interface Texts {
  changes: Set<Change>;
  /** Repeats are sought within one row, so that each row can be read alone. */
  startRow(): void;
  show(value: string, chars: number, isInRow: boolean): string;
}

export function createTexts(coverage?: Ranking['coverage']): Texts {
  const changes = new Set<Change>();
  const inAll = new Set<string>();
  const inRow = new Set<string>();

  function apply(change: Change, before: string, after: string): string {
    if (after !== before) changes.add(change);
    return after;
  }

  return {
    changes,
    startRow: () => inRow.clear(),
    show(value, chars, isInRow) {
      let text = value;
      if (text.length >= PAGE_CHARS && looksLikeHtml(text)) text = apply('markup', text, textOfHtml(text).text || text);
      if (text.length >= REPEAT_CHARS && text.includes('\n'))
        text = apply('repeated', text, withoutRepeats(text, isInRow ? inRow : inAll));
      if (isTooLong(text, chars)) text = apply('shortened', text, shortened(text, chars, coverage));
      for (const line of text.split('\n')) for (const seen of [inAll, inRow]) if (line.trim()) seen.add(line);
      return text;
    },
  };
}
