import { ITEM_CHARS, type Group, type Item } from './items';
import { clip, linesOf, slice } from './spans';

export function looksLikeDiff(sample: string): boolean {
  return /^(diff --git |--- .*\r?\n\+\+\+ )/m.test(sample) && /^@@ -\d/m.test(sample) && !sample.includes('\n```diff');
}

/** One item for each hunk, under its file. The lines that open a file go with its first hunk. */
export function splitDiff(text: string): Item[] {
  const items: Item[] = [];
  let group: Group = { label: '' };
  let inHeader = false;
  for (const line of linesOf(text)) {
    const content = slice(text, line);
    const opensPlain =
      !inHeader && content.startsWith('--- ') && /^\r?\n\+\+\+ /.test(text.slice(line.end, line.end + 6));
    if (content.startsWith('diff ') || opensPlain || /^commit [0-9a-f]{7}/.test(content)) {
      group = { label: clip(content.slice(0, 1000).replace(/^diff .* b\/|^--- (a\/)?|\t.*/g, ''), 120) };
      inHeader = true;
    } else if (inHeader && content.startsWith('+++ ') && !content.includes('/dev/null')) {
      group.label = clip(content.replace(/^\+\+\+ (b\/)?|\t.*/g, ''), 120);
    }
    const opensHunk = content.startsWith('@@ ');
    const last = items.at(-1);
    if (last?.group === group && (inHeader || !opensHunk) && line.end - last.start <= ITEM_CHARS) last.end = line.end;
    else items.push({ ...line, group });
    if (opensHunk) inHeader = false;
  }
  return items;
}
