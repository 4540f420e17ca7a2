// Reads YAML by its indentation alone. Only spans are needed, and a full parser takes many times as long.
import { MAX_DEPTH, MAX_VALUES, TooComplex } from './items';
import { linesOf, shareOf, slice } from './spans';
import type { TreeNode } from './tree';

const KEY = /^("[^"]{0,200}"|'[^']{0,200}'|[\p{L}\p{N}_/@$.][^\s:()=]{0,200}(?: [^\s:()=]{1,40}){0,2}):(?: +|$)/u;

export function looksLikeYaml(lines: string[]): boolean {
  const content = lines.filter((line) => !/^\s*#|^---/.test(line));
  const bare = content.map((line) => line.replace(/^[\s-]+/, ''));
  const outer = content.filter((line) => !/^[\s-]/.test(line));
  return (
    shareOf(bare, KEY) >= 0.3 &&
    shareOf(content, /^ /) >= 0.15 &&
    outer.filter((line) => !KEY.test(line)).length <= outer.length * 0.1
  );
}

export function readYaml(text: string): TreeNode {
  const documents: TreeNode[] = [];
  let open: { indent: number; node: TreeNode }[] = [];
  let values = 0;
  let isPartial = false;

  function closeTo(indent: number): TreeNode {
    while (open.at(-1)!.indent >= indent) open.pop();
    return open.at(-1)!.node;
  }

  function add(indent: number, node: TreeNode): void {
    const parent = closeTo(indent);
    (parent.children ??= []).push(node);
    parent.list ??= node.key === undefined;
    if (open.push({ indent, node }) > MAX_DEPTH || ++values > MAX_VALUES) throw new TooComplex();
  }

  for (const line of linesOf(text)) {
    const content = slice(text, line);
    let column = content.search(/\S/);
    if (/^---(\s|$)/.test(content)) open = [];
    if (column < 0 || /^---\s*$/.test(content)) continue;
    const last = open.at(-1);
    if (last?.node.value && column > last.indent) {
      last.node.value.end = line.end;
      last.node.value.value += `\n${content}`;
    } else if (content[column] === '#') isPartial = true;
    else {
      if (!last) documents.push({ ...line });
      if (!last) open.push({ indent: -1, node: documents.at(-1)! });
      // A list may stand at the indentation of its key, and is still inside it.
      for (let dash; (dash = /^-( +|$)/.exec(content.slice(column))); column += dash[0].length) {
        add(column + 0.5, { start: column === content.search(/\S/) ? line.start : line.start + column, end: line.end });
      }
      const key = KEY.exec(content.slice(column));
      const start = column === content.search(/\S/) ? line.start : line.start + column;
      if (key) add(column, { key: key[1]!.replace(/^["']|["']$/g, ''), start, end: line.end });
      const written = content.slice(column + (key?.[0].length ?? 0));
      const { node } = open.at(-1)!;
      if (written && !node.children && !node.value && !/^(#|&\S+$)/.test(written)) {
        const quote = /^(["']).*\1$/.test(written) ? 1 : 0;
        const span = { start: line.end - written.length + quote, end: line.end - quote };
        node.value = { start: span.start, end: span.end, value: slice(text, span) };
      } else if (written) isPartial = true;
    }
    for (const { node } of open) node.end = line.end;
  }
  const root = documents.length === 1 ? documents[0]! : { start: 0, end: text.length, children: documents, list: true };
  return { ...root, isPartial };
}
