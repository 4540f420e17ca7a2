import { MASK } from '@mcpctl/shared/api';
import { MIN_MASKED_LENGTH } from '@mcpctl/shared/resources/secret';
import { ExactInteger } from '@mcpctl/shared/rpc/json';
import type { Steps } from '@mcpctl/shared/rpc/slices';
import type { Credential } from './credentials';
import { EverydayFinder } from './everyday-finder';
import { Finder, mergeSpans, type Span } from './finder';
import { mapJson } from './map-json';
import { encodedForms } from './patterns';

const FRAGMENT_LENGTH = 8;
const MAX_FRAGMENTED_LENGTH = 4096;
const ENCODED_CHARACTER = /[\w+/=-]/;
const WINDOW_LENGTH = 256 * 1024;
/** Longer than any form of a needle, so that one which crosses a window's edge is seen whole. */
const WINDOW_MARGIN = 64 * 1024;
const NONE: Span[] = [];

export function replaceSpans(text: string, spans: Span[], replace = (_found: string): string => MASK): string {
  if (spans.length === 0) return text;
  const parts = spans.map((span, i) => text.slice(spans[i - 1]?.[1] ?? 0, span[0]) + replace(text.slice(...span)));
  return parts.join('') + text.slice(spans.at(-1)![1]);
}

type Find = (text: string) => Span[];

/** Built on first use, since most servers never log or repeat a credential. `also` finds further values. */
function lazyFinder(values: () => string[], also?: () => Find | undefined): Find {
  let finder: Finder | undefined;
  return (text) => {
    if (text.length < MIN_MASKED_LENGTH) return NONE;
    finder ??= new Finder([...new Set(values())].filter(({ length }) => length >= MIN_MASKED_LENGTH));
    const spans = finder.spans(text);
    const more = also?.()?.(text) ?? NONE;
    return more.length === 0 ? spans : mergeSpans([...spans, ...more]);
  };
}

const randomOf = (credentials: Credential[]): Credential[] => credentials.filter(({ isRandom }) => isRandom);

const valuesOf = (credentials: Credential[]): string[] =>
  credentials.flatMap(({ value, strength }) => (strength === 'everyday' ? [] : value));

/** Takes one fixed set of credentials out of texts. */
export class Mask {
  readonly isEmpty: boolean;
  private readonly everyday: EverydayFinder[];
  private readonly find: Find = lazyFinder(
    () => valuesOf(this.unshared()),
    () => this.common?.find,
  );
  private readonly findRandom: Find = lazyFinder(
    () => valuesOf(randomOf(this.unshared())),
    () => this.common?.findRandom,
  );
  private readonly findOwnRandom = lazyFinder(() => valuesOf(randomOf(this.own)));
  private readonly findLines = lazyFinder(() =>
    valuesOf(this.own).flatMap((value) => (value.includes('\n') ? value.split('\n').map((line) => line.trim()) : [])),
  );
  private encoded: string | undefined;

  /** `own` are those that the server was given. All servers share `common`, which is built only once. */
  constructor(
    private readonly own: Credential[],
    private readonly common?: Mask,
  ) {
    this.isEmpty = own.length === 0 && (common?.isEmpty ?? true);
    this.everyday = own.filter(({ strength }) => strength === 'everyday').map((each) => new EverydayFinder(each));
  }

  /** `field` is the name under which the text stands in a JSON value. */
  spans(text: string, field = ''): Span[] {
    const spans = this.find(text);
    if (this.everyday.length === 0) return spans;
    return mergeSpans([...spans, ...this.everyday.flatMap((finder) => finder.spans(text, field))]);
  }

  /** As `spans`, a window at a time. */
  *spansInSlices(text: string): Steps<Span[]> {
    const spans: Span[] = [];
    for (let start = 0; start < text.length; start += WINDOW_LENGTH) {
      const end = start + WINDOW_LENGTH;
      const offset = Math.max(0, start - WINDOW_MARGIN);
      for (const [from, to] of this.spans(text.slice(offset, end + WINDOW_MARGIN))) {
        const inWindow: Span = [Math.max(start, offset + from), Math.min(end, offset + to)];
        if (inWindow[0] < inWindow[1]) spans.push(inWindow);
      }
      yield;
    }
    return mergeSpans(spans);
  }

  text(text: string): string {
    return this.isEmpty ? text : replaceSpans(text, this.spans(text));
  }

  /** For a key or a word of the protocol, which only a random value cannot be. */
  word(text: string): string {
    return this.find(text).length === 0 ? text : replaceSpans(text, this.findRandom(text));
  }

  /** Whether a server has put a credential that it was given into a name. */
  isInName(name: string): boolean {
    return this.find(name).length > 0 && this.findOwnRandom(name).length > 0;
  }

  /** For one line of a log, where a value of several lines, or a wrapped encoding, shows only a part of itself. */
  line(text: string): string {
    if (this.isEmpty || (this.own.length === 0 && this.common)) return this.text(text);
    return replaceSpans(text, mergeSpans([...this.spans(text), ...this.findLines(text), ...this.wrappedEnds(text)]));
  }

  /** Masks every string, key and number of a JSON value that is all data. Parts with nothing to mask are not copied. */
  value<Value>(value: Value): Value {
    if (this.isEmpty) return value;
    return mapJson(value, undefined, {
      key: (key) => this.text(key),
      enter: () => undefined,
      leaf: (leaf, field) =>
        typeof leaf === 'string' ? replaceSpans(leaf, this.spans(leaf, field)) : this.number(leaf, field),
    }) as Value;
  }

  number(number: number | ExactInteger, field: string): unknown {
    const digits = number instanceof ExactInteger ? number.digits : String(number);
    return this.spans(digits, field).length === 0 ? number : MASK;
  }

  private unshared(): Credential[] {
    const shared = new Set(this.common?.own);
    return this.own.filter((credential) => !shared.has(credential));
  }

  /** The base64 or hex at either end of a line, where it is the rest or the start of an encoded credential. */
  private wrappedEnds(line: string): Span[] {
    const text = line.trim();
    if (text.length < FRAGMENT_LENGTH) return NONE;
    const values = (): string[] => valuesOf(this.own).filter(({ length }) => length <= MAX_FRAGMENTED_LENGTH);
    this.encoded ??= values().flatMap(encodedForms).join('\n');
    const first = line.length - line.trimStart().length;
    const last = first + text.length;
    const spans: Span[] = [];
    if (this.encoded.includes(text.slice(0, FRAGMENT_LENGTH))) {
      let end = first;
      while (end < last && ENCODED_CHARACTER.test(line[end]!)) end++;
      spans.push([first, end]);
    }
    if (this.encoded.includes(text.slice(-FRAGMENT_LENGTH))) {
      let start = last - FRAGMENT_LENGTH;
      while (start > first && line[start - 1] !== '=' && ENCODED_CHARACTER.test(line[start - 1]!)) start--;
      spans.push([start, last]);
    }
    return spans;
  }
}
