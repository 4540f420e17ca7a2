import { expressionFor, needlesFor, type Needle } from './patterns';

const MIN_ANCHOR = 4;
const MAX_ANCHOR = 8;
/** No encoder writes shorter lines, so a stretch of this length has one line break at most. */
const MIN_LINE_WIDTH = 32;
/** The most that one character grows to in any form. */
const MAX_ESCAPE_LENGTH = 32;
/** Up to here a plain expression finds anchors faster than the table. With many more it is far slower. */
const FEW_ANCHORS = 48;
const SLOTS_PER_ANCHOR = 512;
const MAX_TABLE_BITS = 20;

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

/** Of the last four characters, seven bits each, which tells all letters and digits apart. */
const rollGram = (gram: number, code: number): number => ((gram << 7) | (code & 0x7f)) & 0xfffffff;
const slotOf = (gram: number, shift: number): number => Math.imul(gram, 0x9e3779b1) >>> shift;

/**
 * Finds values in a text, in all their forms. One pass, whose cost does not grow with the number of values, looks for
 * a run of letters and digits from each: most texts end there. The expression for a form is slow to compile and to
 * run, so it sees only the text around such an anchor.
 */
export class Finder {
  private readonly byAnchor = new Map<string, Needle[]>();
  private readonly unanchored: Needle[] = [];
  /** By the hash of an anchor's first four characters, a bit for each length that such anchors have. */
  private readonly lengths: Uint8Array;
  private readonly shift: number;
  private readonly fewAnchors: RegExp | undefined;
  private readonly compiled = new Map<Needle, RegExp>();

  constructor(values: string[]) {
    for (const needle of needlesFor(values)) {
      const anchors = anchorsOf(needle);
      if (anchors.some(({ length }) => length < MIN_ANCHOR)) this.unanchored.push(needle);
      else for (const anchor of anchors) this.byAnchor.set(anchor, [...(this.byAnchor.get(anchor) ?? []), needle]);
    }
    if (this.byAnchor.size <= FEW_ANCHORS) this.fewAnchors = new RegExp([...this.byAnchor.keys()].join('|'), 'g');
    const bits = Math.min(Math.ceil(Math.log2((this.byAnchor.size + 1) * SLOTS_PER_ANCHOR)), MAX_TABLE_BITS);
    this.shift = 32 - bits;
    this.lengths = new Uint8Array(2 ** bits);
    for (const anchor of this.byAnchor.keys()) {
      const gram = [...Buffer.from(anchor.slice(0, MIN_ANCHOR))].reduce(rollGram, 0);
      this.lengths[slotOf(gram, this.shift)]! |= 1 << (anchor.length - MIN_ANCHOR);
    }
  }

  /** In order, and merged where they overlap or touch. */
  spans(text: string): Span[] {
    let hit = this.nextHit(text, 0);
    if (hit === -1 && this.unanchored.length === 0) return [];
    const found: Span[] = [];
    const windows = new Map(this.unanchored.map((needle): [Needle, Span[]] => [needle, [[0, text.length]]]));
    for (; hit !== -1; hit = this.nextHit(text, hit + 1)) this.examine(text, hit, found, windows);
    for (const [needle, stretches] of windows) {
      if (!this.compiled.has(needle)) this.compiled.set(needle, expressionFor(needle));
      for (const [from, to] of stretches) {
        for (const [start, end] of matchesOf(this.compiled.get(needle)!, text.slice(from, to)))
          found.push([from + start, from + end]);
      }
    }
    return mergeSpans(found);
  }

  /** Where the next anchor starts, or -1. */
  private nextHit(text: string, from: number): number {
    const { lengths, shift, fewAnchors } = this;
    if (this.byAnchor.size === 0) return -1;
    if (fewAnchors) {
      fewAnchors.lastIndex = from;
      return fewAnchors.exec(text)?.index ?? -1;
    }
    for (let at = from, gram = 0; at < text.length; at++) {
      gram = rollGram(gram, text.charCodeAt(at));
      const bits = lengths[slotOf(gram, shift)]!;
      const start = at + 1 - MIN_ANCHOR;
      if (bits === 0 || start < from) continue;
      for (let extra = 0; extra <= MAX_ANCHOR - MIN_ANCHOR; extra++)
        if (bits & (1 << extra) && this.byAnchor.has(text.slice(start, at + 1 + extra))) return start;
    }
    return -1;
  }

  /** A needle that stands there as it is needs no expression. For any other, notes the stretch that it could cover. */
  private examine(text: string, hit: number, found: Span[], windows: Map<Needle, Span[]>): void {
    for (let length = MIN_ANCHOR; length <= MAX_ANCHOR; length++) {
      const anchor = text.slice(hit, hit + length);
      for (const needle of this.byAnchor.get(anchor) ?? []) {
        const start = hit - needle.text.lastIndexOf(anchor);
        const end = start + needle.text.length;
        // A backslash beside it may be part of an escape, which must go too, or JSON would be left broken.
        const mayBeEscaped = text[start - 1] === '\\' || (text[end] === '\\' && needle.text.endsWith('\\'));
        if (start >= 0 && !mayBeEscaped && text.startsWith(needle.text, start)) {
          found.push([start, end]);
          continue;
        }
        const reach = needle.text.length * MAX_ESCAPE_LENGTH;
        if (!windows.has(needle)) windows.set(needle, []);
        const last = windows.get(needle)!.at(-1);
        if (last && hit - reach <= last[1]) last[1] = hit + reach;
        else windows.get(needle)!.push([Math.max(0, hit - reach), hit + reach]);
      }
    }
  }
}
