// Long texts among the values: pages become their text, repeats are marked, and what is still too long is shortened.
import type { Ranking } from '../rank/rank';
import { looksLikeHtml, textOfHtml } from '../split/html';
import { gapMark, pieceEnd, piecesOf, slice } from '../split/spans';

export type TextChange = 'shortened' | 'repeated' | 'markup';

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
  if (best > 1) {
    const [first, match] = [pieces[0]!, pieces[best]!];
    return slice(text, first) + gapMark(first.end, match.start) + slice(text, match) + gapMark(match.end, text.length);
  }
  const end = chars && pieceEnd(text, 0, text.length, chars);
  return text.slice(0, end) + gapMark(end, text.length);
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

/** Writes the texts of one response, and remembers how it has changed them. */
export class Texts {
  readonly changes = new Set<TextChange>();
  private readonly inAll = new Set<string>();
  private readonly inRow = new Set<string>();

  constructor(private readonly coverage?: Ranking['coverage']) {}

  /** Repeats are sought within one row, so that each row can be read alone. */
  startRow(): void {
    this.inRow.clear();
  }

  show(value: string, chars: number, isInRow: boolean): string {
    const { inAll, inRow } = this;
    let text = value;
    const apply = (change: TextChange, changed: string): void => {
      if (changed !== text) this.changes.add(change);
      text = changed;
    };
    if (text.length >= PAGE_CHARS && looksLikeHtml(text)) apply('markup', textOfHtml(text).text || text);
    if (text.length >= REPEAT_CHARS && text.includes('\n'))
      apply('repeated', withoutRepeats(text, isInRow ? inRow : inAll));
    if (isTooLong(text, chars)) apply('shortened', shortened(text, chars, this.coverage));
    for (const line of text.split('\n')) for (const seen of [inAll, inRow]) if (line.trim()) seen.add(line);
    return text;
  }
}
