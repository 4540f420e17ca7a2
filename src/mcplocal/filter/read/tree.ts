import type { Document } from '../document';
import { clip, safeCut, sectionRange } from '../split/spans';
import { asLine } from '../excerpt/forms';

/** One line of an index. The API for proxy models describes its fields. */
export interface TreeSection {
  range: string;
  depth: number;
  title: string;
  characters: number;
  start: string;
}

/** Items from `first` to `last`, whose labels agree in their first `level` steps. */
interface Branch {
  first: number;
  last: number;
  level: number;
  /** Absent where no heading names it. */
  title?: string;
  children?: Branch[];
}

const TITLE_CHARS = 80;
const START_CHARS = 3000;
const MAX_ENTRIES = 2000;

/** The runs of items under one heading, at the first level where there are several. Else each item by itself. */
function partsOf({ items }: Document, { first, last, level: from }: Branch): Branch[] {
  for (let level = from; ; level++) {
    const runs: Branch[] = [];
    for (let index = first, group, title; index <= last; index++) {
      if (group !== items[index]!.group) title = (group = items[index]!.group).label.split(' > ')[level] || undefined;
      if (runs.length && runs.at(-1)!.title === title) runs.at(-1)!.last = index;
      else runs.push({ first: index, last: index, level: level + 1, title });
    }
    if (runs.length > 1) return runs;
    if (runs[0]?.title === undefined)
      return Array.from({ length: last - first + 1 }, (_, at) => ({ first: first + at, last: first + at, level }));
  }
}

function titleOf(document: Document, { title, first, last }: Branch, chars = TITLE_CHARS): string {
  if (title !== undefined) return clip(title, chars);
  const line = asLine(document, document.items[first]!).replace(/ ?\[\+\d+\]$/, '');
  return clip(line, chars) + (last > first ? ` and ${last - first} more` : '');
}

/** Joins neighbours, so that at most `most` are left. */
function bundled(document: Document, parts: Branch[], most: number): Branch[] {
  if (parts.length <= most) return parts;
  const size = Math.ceil(parts.length / most);
  return Array.from({ length: Math.ceil(parts.length / size) }, (_, at) => {
    const [head, tail] = [parts[at * size]!, parts[Math.min(parts.length, (at + 1) * size) - 1]!];
    const title = [head, tail].map((part) => titleOf(document, part, TITLE_CHARS / 2 - 4)).join(' to ');
    return head === tail ? head : { first: head.first, last: tail.last, level: Infinity, title };
  });
}

/** The sections from `first` to `last` as a tree of at most `wanted` entries, opened level by level. */
export function treeOf(document: Document, first: number, last: number, wanted: number): TreeSection[] {
  const most = Math.min(MAX_ENTRIES, Math.max(2, Math.floor(wanted) || 2));
  const top = bundled(document, partsOf(document, { first, last, level: 0 }), most);
  let count = top.length;
  const open = [...top];
  for (const branch of open) {
    if (branch.first === branch.last || branch.level === Infinity) continue;
    const parts = partsOf(document, branch);
    if (count + parts.length > most) continue;
    count += parts.length;
    open.push(...(branch.children = parts));
  }

  const flatten = (branches: Branch[], depth: number): TreeSection[] =>
    branches.flatMap((branch) => {
      const [start, end] = [document.items[branch.first]!.start, document.items[branch.last]!.end];
      const section = {
        range: sectionRange(branch.first, branch.last),
        depth,
        title: titleOf(document, branch),
        characters: end - start,
        start: document.text.slice(start, Math.min(end, safeCut(document.text, start + START_CHARS))),
      };
      return [section, ...flatten(branch.children ?? [], depth + 1)];
    });
  return flatten(top, 0);
}
