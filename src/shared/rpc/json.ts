// JavaScript rounds integers past 2^53, and 64-bit ids are common in arguments and results. While such a number
// passes through JSON.parse or JSON.stringify, it is a string behind this tag, which never leaves the process.
const TAG = `exact-${[1, 2, 3].map(() => Math.random().toString(36).slice(2)).join('')}:`;
const TAGGED = new RegExp(`"${TAG}(-?\\d+)"`, 'g');
const MAY_HOLD_LONG_INTEGER = /[:,[]\s*-?\d{16}/;

let tagging = false;
let taggedAny = false;

/** An integer too large for a JavaScript number. `stringifyJson` writes its digits; JSON.stringify rounds it. */
export class ExactInteger {
  constructor(readonly digits: string) {}

  toJSON(): string | number {
    if (!tagging) return Number(this.digits);
    taggedAny = true;
    return TAG + this.digits;
  }
}

/** The index after the quote that closes a JSON string, whose content begins at `start`. */
export function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start); quote !== -1; quote = text.indexOf('"', quote + 1)) {
    let before = quote;
    while (text[before - 1] === '\\') before--;
    if ((quote - before) % 2 === 0) return quote + 1;
  }
  return text.length;
}

function tagLongIntegers(text: string): string {
  const token = /"|-?\d[\d.eE+-]*/g;
  let tagged = '';
  let copied = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '"') token.lastIndex = endOfString(text, token.lastIndex);
    else if (/^-?[1-9]\d{15,}$/.test(match[0]) && !Number.isSafeInteger(Number(match[0]))) {
      tagged += `${text.slice(copied, match.index)}"${TAG}${match[0]}"`;
      copied = token.lastIndex;
    }
  }
  return copied === 0 ? text : tagged + text.slice(copied);
}

function reviveIntegers(root: object): void {
  // A loop, because the depth of the value has not been checked yet.
  const open = [root as Record<string, unknown>];
  for (let node = open.pop(); node; node = open.pop()) {
    for (const [key, value] of Object.entries(node)) {
      if (typeof value === 'string' && value.startsWith(TAG)) node[key] = new ExactInteger(value.slice(TAG.length));
      else if (typeof value === 'object' && value !== null) open.push(value as Record<string, unknown>);
    }
  }
}

/** JSON.parse that keeps every digit of an integer inside an object or array. */
export function parseJson(text: string): unknown {
  const tagged = MAY_HOLD_LONG_INTEGER.test(text) ? tagLongIntegers(text) : text;
  const value: unknown = JSON.parse(tagged);
  if (tagged.length !== text.length) reviveIntegers(value as object);
  return value;
}

export function stringifyJson(value: unknown, indent?: number): string {
  tagging = true;
  taggedAny = false;
  try {
    const text = JSON.stringify(value, null, indent);
    return taggedAny ? text.replace(TAGGED, '$1') : text;
  } finally {
    tagging = false;
  }
}

/** JSON in which each long integer is a string of its digits after `prefix`, for readers that would round it. */
export function stringifyQuoting(value: unknown, prefix = ''): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, converted: unknown) {
    const original = this[key];
    return original instanceof ExactInteger ? prefix + original.digits : converted;
  });
}

/** Of large values, whose parser has measured it. A walk over one would block the event loop. */
const depths = new WeakMap<object, number>();

/** An answer is known by its result, since transports copy the envelope. */
function resultOrSelf(value: unknown): unknown {
  const result = (value as { result?: unknown } | null | undefined)?.result;
  return typeof result === 'object' && result !== null ? result : value;
}

export function rememberDepth(value: unknown, depth: number): void {
  if (typeof value === 'object' && value !== null) depths.set(resultOrSelf(value) as object, depth);
}

export function isNestedDeeperThan(value: unknown, levels: number): boolean {
  const depth = depths.get(resultOrSelf(value) as object);
  return depth === undefined ? hasMoreLevels(value, levels) : depth > levels;
}

function hasMoreLevels(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  for (const child of Array.isArray(value) ? value : Object.values(value)) {
    if (hasMoreLevels(child, levels - 1)) return true;
  }
  return false;
}
