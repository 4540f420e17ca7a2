// Fits the arguments of a call into an audit row. The row stays JSON, and says wherever something is left out.
import { MASK } from '@mcpctl/shared/api';
import { ExactInteger, stringifyJson } from '@mcpctl/shared/rpc/json';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { replaceSpans, type Mask } from '../secrets/mask';

const BUDGET = 4096;
const MAX_ARGUMENTS = 100;
const MAX_KEY_LENGTH = 100;
/** Searched for credentials past a cut, so that the cut leaves no half of one. */
const MARGIN = 8192;
const MAX_SQUEEZED_LENGTH = 1_000_000;
const CREDENTIAL_NAME = /(password|passwd|passphrase|secret|token|api[-_]?key|private[-_]?key|authorization|cookie)$/i;

interface Detail {
  characters: number;
  items: number;
  depth: number;
}

const FULL: Detail = { characters: 1024, items: 100, depth: 10 };
const LEAST: Detail = { characters: 32, items: 0, depth: 1 };
const DETAILS: Detail[] = [
  FULL,
  { characters: 512, items: 30, depth: 10 },
  { characters: 256, items: 10, depth: 6 },
  { characters: 96, items: 10, depth: 4 },
  { characters: 48, items: 3, depth: 3 },
];

/** The start of a text, masked. Long runs of blanks are counted, or they would push the rest out of sight. */
function shortenText(mask: Mask, given: string, length: number): string {
  if (given.length <= length) return mask.text(given);
  const squeezed = given.slice(0, MAX_SQUEEZED_LENGTH).replace(/\s{64,}/g, (run) => ` … (${run.length} blanks) `);
  const spans = mask.spans(squeezed.slice(0, length + MARGIN)).filter(([start]) => start < length);
  const end = Math.min(squeezed.length, Math.max(length, spans.at(-1)?.[1] ?? 0));
  const rest = squeezed.length - end + Math.max(0, given.length - MAX_SQUEEZED_LENGTH);
  return replaceSpans(squeezed.slice(0, end), spans) + (rest > 0 ? `… (${rest} more characters)` : '');
}

/** Keys can be the same once they are cut or masked. */
function objectOf(entries: [string, unknown][]): Fields {
  const unique = new Map<string, unknown>();
  for (const [key, value] of entries) {
    let name = key;
    for (let count = 2; unique.has(name); count++) name = `${key} ${count}`;
    unique.set(name, value);
  }
  return Object.fromEntries(unique);
}

/** A masked copy at one level of detail. It stops reading once its room is used up, however large the value is. */
class Summary {
  constructor(
    private readonly mask: Mask,
    private readonly detail: Detail,
    public room: number,
  ) {}

  of(value: unknown, key = '', depth = 0): unknown {
    if (this.room < 0) return null;
    this.room -= 4;
    if (typeof value === 'string') return CREDENTIAL_NAME.test(key) ? MASK : this.text(value, this.detail.characters);
    if (value instanceof ExactInteger && value.digits.length > this.detail.characters) return this.of(value.digits);
    if (typeof value === 'number' || value instanceof ExactInteger) return this.mask.number(value, '');
    if (typeof value !== 'object' || value === null) return value;

    const most = depth < this.detail.depth ? this.detail.items : 0;
    if (Array.isArray(value)) {
      const items = value.slice(0, most).map((item) => this.of(item, '', depth + 1));
      return value.length > most ? [...items, `… (${value.length - most} more items)`] : items;
    }
    const keys = Object.keys(value);
    const entries = keys.slice(0, most).map((name): [string, unknown] => {
      const shown = this.text(name, MAX_KEY_LENGTH);
      return [shown, this.of((value as Fields)[name], shown, depth + 1)];
    });
    return objectOf(keys.length > most ? [...entries, ['…', `${keys.length - most} more fields`]] : entries);
  }

  private text(text: string, length: number): string {
    const shown = this.room < 0 ? '' : shortenText(this.mask, text, length);
    this.room -= shown.length;
    return shown;
  }
}

/** The most detailed copy that fits, and its length. */
function fit(mask: Mask, value: unknown, key: string, room: number): { copy: unknown; length: number } {
  for (const detail of DETAILS) {
    const summary = new Summary(mask, detail, room);
    const copy = summary.of(value, key);
    const length = summary.room < 0 ? Infinity : (stringifyJson(copy) ?? '').length;
    if (length <= room) return { copy, length };
  }
  return { copy: new Summary(mask, LEAST, Infinity).of(value, key), length: Math.max(room, 0) };
}

/** Those that the tool declares, then the first and the last of the others. */
function chooseNames(names: string[], declared: Fields): string[] {
  if (names.length <= MAX_ARGUMENTS) return names;
  const known = names.filter((name) => Object.hasOwn(declared, name)).slice(0, MAX_ARGUMENTS);
  const half = (MAX_ARGUMENTS - known.length) >> 1;
  return [...new Set([...known, ...names.slice(0, half), ...names.slice(names.length - half)])];
}

/** Each argument gets an equal share of the room, and the small ones leave theirs to the large. */
function share(mask: Mask, args: Fields, declared: Fields): Fields {
  const names = Object.keys(args);
  const entries = chooseNames(names, declared).map((name) => {
    const key = shortenText(mask, name, MAX_KEY_LENGTH);
    return { name, key, ...fit(mask, args[name], key, BUDGET) };
  });
  let room = BUDGET;
  let waiting = entries.length;
  for (const entry of entries.toSorted((a, b) => a.length - b.length)) {
    // A short argument stays whole, however many others there are.
    const allowed = Math.max(room / waiting--, 300);
    if (entry.length > allowed) Object.assign(entry, fit(mask, args[entry.name], entry.key, allowed));
    room -= entry.length;
  }
  const kept = entries.map(({ key, copy }): [string, unknown] => [key, copy]);
  const missing = names.length - entries.length;
  return objectOf(missing > 0 ? [...kept, ['…', `${missing} more arguments`]] : kept);
}

/** `declared` gives the properties of the tool's schema, and is asked only where the arguments do not fit. */
export function boundedArguments(mask: Mask, value: unknown, declared?: () => Fields): string | null {
  if (value === undefined) return null;
  if (!isFields(value) || value instanceof ExactInteger) return stringifyJson(fit(mask, value, '', BUDGET).copy);
  const summary = new Summary(mask, FULL, BUDGET);
  const whole = summary.of(value) as Fields;
  return stringifyJson(summary.room >= 0 && !('…' in whole) ? whole : share(mask, value, declared?.() ?? {}));
}
