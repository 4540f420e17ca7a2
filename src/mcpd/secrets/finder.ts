import { expressionFor, needlesFor, type Needle } from './patterns';

const MIN_ANCHOR = 4;
const MAX_ANCHOR = 8;
/** No encoder writes shorter lines, so a stretch of this length has one line break at most. */
const MIN_LINE_WIDTH = 32;

export type Span = [start: number, end: number];

export function* matchesOf(expression: RegExp, text: string): Generator<Span> {
  expression.lastIndex = 0;
  for (let match = expression.exec(text); match; match = expression.exec(text)) {
    yield [match.index, match.index + match[0].length];
    // Two values can overlap, and the second must not be left half visible.
    expression.lastIndex = match.index + 1;
  }
}

/** In order, and merged where they overlap or touch. */
export function mergeSpans(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
    else merged.push(span);
  }
  return merged;
}

/** The last of the longest runs of letters and digits, since tokens of one vendor start alike. */
function anchorIn(text: string): string {
  const runs = (text.match(/[a-zA-Z0-9]+/g) ?? []).map((run) => run.slice(-MAX_ANCHOR));
  return runs.reduce((best, run) => (run.length >= best.length ? run : best), '');
}

/** Wherever the needle stands, one of these stands whole. A line break can split only one of two that lie close. */
function anchorsOf({ text, mayWrap }: Needle): string[] {
  if (!mayWrap) return [anchorIn(text)];
  const end = text.slice(-MIN_LINE_WIDTH);
  const middle = end.length >> 1;
  return [anchorIn(end.slice(0, middle)), anchorIn(end.slice(middle))];
}

/**
 * Finds values in a text, in all their forms. The expression for a form is slow to compile, so one plain search goes
 * first, for a run of letters and digits from each: most texts end there.
 */
export class Finder {
  private readonly byAnchor = new Map<string, Needle[]>();
  private readonly unanchored: Needle[] = [];
  private readonly anchors: RegExp;
  private readonly compiled = new Map<Needle, RegExp>();

  constructor(values: string[]) {
    for (const needle of needlesFor(values)) {
      const anchors = anchorsOf(needle);
      if (anchors.some(({ length }) => length < MIN_ANCHOR)) this.unanchored.push(needle);
      else for (const anchor of anchors) this.byAnchor.set(anchor, [...(this.byAnchor.get(anchor) ?? []), needle]);
    }
    const longestFirst = [...this.byAnchor.keys()].sort((a, b) => b.length - a.length);
    this.anchors = new RegExp(longestFirst.join('|') || '(?!)', 'g');
  }

  /** In order, and merged where they overlap or touch. */
  spans(text: string): Span[] {
    this.anchors.lastIndex = 0;
    if (this.unanchored.length === 0 && !this.anchors.test(text)) return [];
    const found = [...this.candidates(text)].flatMap((needle) => {
      if (!this.compiled.has(needle)) this.compiled.set(needle, expressionFor(needle));
      return [...matchesOf(this.compiled.get(needle)!, text)];
    });
    return mergeSpans(found);
  }

  private candidates(text: string): Set<Needle> {
    const anchors = new Set<string>();
    for (const span of matchesOf(this.anchors, text)) anchors.add(text.slice(...span));
    // A match hides the shorter anchors that it starts with.
    const starts = [...anchors].flatMap((anchor) => Array.from(anchor, (_, length) => anchor.slice(0, length + 1)));
    return new Set([...this.unanchored, ...starts.flatMap((start) => this.byAnchor.get(start) ?? [])]);
  }
}
