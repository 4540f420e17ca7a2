import { Parser } from 'htmlparser2';
import { ITEM_CHARS, MAX_DEPTH, MAX_VALUES, TooComplex, type Group, type Item } from './items';
import { clip, piecesOf, sizeOf, slice } from './spans';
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
        const node = { key, start: parser.startIndex, end: parser.endIndex };
        (open.at(-1)!.children ??= []).push({ ...node, value: { value, start: end - value.length, end } });
      },
      ontext(content) {
        const value = content.trim();
        if (!value) return;
        const start = text.indexOf(value, parser.startIndex);
        const span = { start, end: start + value.length };
        (open.at(-1)!.children ??= []).push({ ...span, value: { ...span, value } });
      },
      onclosetag() {
        const node = open.pop()!;
        node.end = Math.min(text.length, Math.max(parser.endIndex + 1, node.children?.at(-1)?.end ?? node.start));
        const [only, second] = node.children ?? [];
        if (only && !second && only.key === undefined) [node.value, node.children] = [only.value, undefined];
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(text);
  return top;
}

const BLOCK =
  /^(p|div|li|tr|pre|h[1-6]|title|section|article|main|nav|header|footer|aside|table|[uod]l|dt|blockquote)$/;
const UNREAD = /^(script|style|svg)$/;
/** Short blocks, such as the entries of a list, are joined up to this size. */
const SHORT_BLOCK_CHARS = 200;

/** The blocks of a page that hold text, under their headings. */
export function splitHtml(text: string): Item[] {
  const items: Item[] = [];
  let group: Group = { label: '' };
  let [blockStart, depth, unread] = [0, 0, 0];
  let [inBlock, inHeading] = [false, false];

  function onTag(name: string, step: 1 | -1): void {
    // Pages leave tags open, so they get more room than data does.
    if ((depth += step) > MAX_DEPTH * 10) throw new TooComplex();
    if (UNREAD.test(name)) unread += step;
    if (!BLOCK.test(name) && !UNREAD.test(name)) return;
    [blockStart, inBlock] = [parser.endIndex + 1, false];
    if (/^h\d$/.test(name)) inHeading = step > 0;
    if (/^h\d$/.test(name) && inHeading) group = { label: '' };
  }

  const parser: Parser = new Parser({
    onopentag: (name) => onTag(name, 1),
    onclosetag: (name) => onTag(name, -1),
    ontext(content) {
      if (unread > 0 || !content.trim()) return;
      if (inHeading) group.label = clip(`${group.label} ${content}`, 80);
      const [last, end] = [items.at(-1), parser.endIndex + 1];
      const joins = last?.group === group && Math.max(sizeOf(last), blockStart - last.end) < SHORT_BLOCK_CHARS;
      if (last && (inBlock || joins)) last.end = end;
      else items.push({ start: Math.min(blockStart, parser.startIndex), end, group });
      inBlock = true;
    },
  });
  parser.end(text);
  return items
    .flatMap((item) => piecesOf(text, item, ITEM_CHARS).map((piece) => ({ ...piece, group: item.group })))
    .filter((item) => slice(text, item).trim());
}
