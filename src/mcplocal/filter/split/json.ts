import { createScanner } from 'jsonc-parser';
import { MAX_DEPTH, MAX_VALUES, TooComplex } from './items';
import type { TreeNode } from './tree';

/**
 * Reads the JSON values that follow each other from `from` on, and stops at the first thing that is not JSON, so that
 * a truncated document gives what it has. Several values become one list.
 */
export function readJson(text: string, from: number): TreeNode | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(from);
  const top: TreeNode = { start: from, end: from, children: [], list: true };
  const open = [top];
  let key: { name: string; start: number } | undefined;
  let values = 0;
  for (scanner.scan(); !scanner.getTokenError(); scanner.scan()) {
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    const first = text[start] ?? '';
    const parent = open.at(-1)!;
    if (first === ',' || first === ':') continue;
    if (first === '}' || first === ']') {
      if (parent === top) break;
      top.end = open.pop()!.end = end;
      key = undefined;
      continue;
    }
    // One string is a JSON document, but several are a row of CSV.
    if (parent === top && first === '"' && top.children!.length) break;
    if (!parent.list && !key) {
      if (first !== '"') break;
      key = { name: scanner.getTokenValue(), start };
      continue;
    }
    const node: TreeNode = { key: key?.name, start: key?.start ?? start, end };
    if (first === '{' || first === '[') {
      node.children = [];
      node.list = first === '[';
      open.push(node);
    } else if (first === '"') {
      node.value = { value: scanner.getTokenValue(), start: start + 1, end: end - 1 };
    } else if (parent !== top && /^(-?\d|(true|false|null|NaN|-?Infinity)$)/.test(text.slice(start, end))) {
      node.value = { value: text.slice(start, end), start, end };
    } else break;
    if (++values > MAX_VALUES || open.length > MAX_DEPTH) throw new TooComplex();
    parent.children!.push(node);
    key = undefined;
    top.end = end;
  }
  for (const node of open) node.end = top.end;
  return top.children!.length > 1 ? top : top.children![0];
}
