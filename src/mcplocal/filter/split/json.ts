// Reads JSON as servers really send it: cut off, with comments, with a stray quote, or as Python prints its values.
// Parsers that mend such text give no offsets into it, and all that is shown must be found in the original.
import { unescaped } from './escapes';
import { MAX_DEPTH, MAX_VALUES, TooComplex } from './items';
import type { TreeNode } from './tree';

const LITERAL =
  /-?\d[\w.+-]*|(?:true|false|null|True|False|None|NaN|-?Infinity)\b|[A-Za-z][\w.]{0,60}\((?:[^()\n]|\([^()\n]*\)){0,300}\)/y;
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
/** What follows the real end of a value, in an object and in a list. */
const AFTER_VALUE = {
  object: /\s*(?:[}]|,\s*(?:["'}]|\d+:|\/[/*]|$)|\/[/*]|$)|\s*\n\s*"/y,
  list: /\s*(?:[\]),]|\/[/*]|$)|\s*\n\s*"/y,
};
const MAX_STRAY_QUOTES = 20;
/** Where a value may start: on a line of its own, after a colon, or in a sentence where it plainly is JSON. */
const START = /^[ \t\ufeff]{0,8}(?=[[{])|(?<!"): (?=[[{])|\s(?=\[\s{0,20}[[{]|\{\s{0,20}["'])/gm;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** The next quote that is not escaped; -1 for none. */
function quoteAfter(text: string, quote: string, from: number): number {
  for (let at = text.indexOf(quote, from + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return -1;
}

/** The quote that closes a value. One that no comma or bracket follows is part of it, as in `"a 65" screen"`. */
function closingQuote(text: string, start: number, after: RegExp): number {
  const first = quoteAfter(text, text[start]!, start);
  for (let at = first, strays = 0; at >= 0 && strays <= MAX_STRAY_QUOTES; strays++) {
    if (matchAt(after, text, at + 1) !== undefined) return at;
    const next = quoteAfter(text, text[start]!, at);
    at = text.slice(at, Math.max(at, next)).includes('\n') ? -1 : next;
  }
  return first;
}

/**
 * Reads the values that follow each other from `from` on, and stops at the first thing that is not JSON, so that a
 * truncated document gives what it has. Several values become one list.
 */
function readJson(text: string, from: number): TreeNode | undefined {
  const top: TreeNode = { start: from, end: from, children: [], list: true };
  const open = [top];
  let key: { name: string; start: number } | undefined;
  let values = 0;
  let isPartial = false;
  for (let at = from; at < text.length;) {
    const start = at++;
    const first = text[start]!;
    if (first <= ' ' || first === ',' || first === ':') continue;
    const parent = open.at(-1)!;
    const comment = first === '/' && parent !== top ? matchAt(COMMENT, text, start) : undefined;
    if (comment) {
      isPartial = true;
      at = start + comment.length;
      continue;
    }
    if (first === '}' || first === ']' || first === ')') {
      if (parent === top) break;
      isPartial ||= key !== undefined;
      key = undefined;
      top.end = open.pop()!.end = at;
      continue;
    }

    const isKey = !parent.list && !key;
    const node: TreeNode = { key: key?.name, start: key?.start ?? start, end: at };
    if (first === '{' || first === '[' || (first === '(' && parent !== top)) {
      if (isKey) break;
      node.children = [];
      node.list = first !== '{';
      open.push(node);
    } else if (first === '"' || first === "'") {
      // One string is a JSON document, but several are a row of CSV.
      if (parent === top && top.children!.length) break;
      const after = parent.list ? AFTER_VALUE.list : AFTER_VALUE.object;
      const end = isKey || parent === top ? quoteAfter(text, first, start) : closingQuote(text, start, after);
      if (end < 0) break;
      node.value = { value: unescaped(text.slice(at, end)), type: 'string', start: at, end };
      node.end = at = end + 1;
    } else {
      const value = parent === top ? undefined : matchAt(LITERAL, text, start);
      if (value === undefined) break;
      node.end = at = start + value.length;
      node.value = { value, type: 'literal', start, end: at };
    }
    if (isKey) {
      key = { name: node.value!.value, start };
      continue;
    }
    if (++values > MAX_VALUES || open.length > MAX_DEPTH) throw new TooComplex();
    parent.children!.push(node);
    key = undefined;
    top.end = at;
  }
  for (const node of open) node.end = top.end;
  const root = top.children!.length > 1 ? top : top.children![0];
  return root && { ...root, isPartial };
}

/** The JSON documents of a text that start within its first `reach` characters, in order. */
export function* findJson(text: string, reach = Infinity): Generator<TreeNode> {
  const quoted = /^\ufeff?(?=")/.exec(text);
  const string = quoted && readJson(text, quoted[0].length);
  if (string) yield string;
  const lead = text.slice(0, reach);
  const starts = new RegExp(START);
  starts.lastIndex = string?.end ?? 0;
  for (let match; (match = starts.exec(lead));) {
    const from = match.index + match[0].length;
    const root = readJson(text, from);
    starts.lastIndex = Math.max(from + 1, root?.end ?? 0);
    if (root) yield root;
  }
}
