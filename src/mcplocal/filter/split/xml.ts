import { Parser } from 'htmlparser2';
import { MAX_DEPTH, MAX_VALUES, TooComplex } from './items';
import type { TreeNode } from './tree';

export function readXml(text: string): TreeNode {
  const top: TreeNode = { start: 0, end: text.length, children: [] };
  const open = [top];
  let values = 0;
  const parser: Parser = new Parser(
    {
      onopentagname(key) {
        const node = { key, start: parser.startIndex, end: text.length };
        (open.at(-1)!.children ??= []).push(node);
        if (open.push(node) > MAX_DEPTH || ++values > MAX_VALUES) throw new TooComplex();
      },
      onattribute(key, value, quote) {
        const end = parser.endIndex - (quote ? 1 : 0);
        const written = { value, start: end - value.length, end };
        (open.at(-1)!.children ??= []).push({ key, start: parser.startIndex, end: parser.endIndex, value: written });
      },
      ontext(content) {
        const value = content.trim();
        if (!value) return;
        const start = text.indexOf(value, parser.startIndex);
        const end = start + value.length;
        (open.at(-1)!.children ??= []).push({ start, end, value: { start, end, value } });
      },
      onclosetag() {
        const node = open.pop()!;
        node.end = Math.min(text.length, Math.max(parser.endIndex + 1, node.children?.at(-1)?.end ?? node.start));
        const [only, second] = node.children ?? [];
        if (!only || second || only.key !== undefined) return;
        node.value = only.value;
        node.children = undefined;
      },
      oncomment() {
        top.isPartial = true;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(text);
  return top;
}
