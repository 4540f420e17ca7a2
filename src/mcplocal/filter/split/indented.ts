// Texts whose indentation is their structure: a browser's snapshot, a directory tree, a nested list.
import { countEach } from '../../aggregate';
import { MAX_DEPTH, TooComplex, type Group, type Item, type Span } from './items';
import { linesOf, shareOf, sizeOf } from './spans';

/** A line. Its span also covers the lines under it. */
interface Subtree extends Span {
  lineEnd: number;
  indent: number;
  /** Its first word, which in a snapshot is the element's role. */
  role: string;
  children: Subtree[];
}

const INDENT = /^(?:[\s│├└─]|[|`+\\](?=[- ])|-(?=[- ]*-|(?<=-) ))*/;
const ROLE = /^[^\w"]*(?:uid=\S+ )?(\p{L}*)/u;
/** A subtree stays whole up to this size. */
const SUBTREE_CHARS = 900;
/** One of several alike, such as a table's row, stays whole up to this size, since half of it would mislead. */
const ROW_CHARS = 6000;
/** Neighbours without children are joined up to this size. */
const RUN_CHARS = 300;
const MAX_PERIOD = 40;

/** Snapshots name each element, so that the agent can act on it. */
export function looksLikeSnapshot(lines: string[]): boolean {
  return shareOf(lines, /^\s*(- .*\[ref=\w+\]|uid=\S+ )/) >= 0.3;
}

export function looksIndented(sample: string, lines: string[]): boolean {
  const blanks = sample.match(/\n\s*?\n/g)?.length ?? 0;
  const indents = lines.map((line) => INDENT.exec(line)![0].length);
  const isNested = new Set(indents).size >= 3 && indents.filter(Boolean).length >= lines.length * 0.7;
  return isNested && lines.length >= 20 && blanks < sample.split('\n').length / 10;
}

function readSubtrees(text: string): Subtree[] {
  const root: Subtree = { start: 0, end: 0, lineEnd: 0, indent: -1, role: '', children: [] };
  const open = [root];
  for (const { start, end } of linesOf(text)) {
    const content = text.slice(start, end).slice(0, 2000);
    if (!content.trim()) continue;
    const indent = INDENT.exec(content)![0].length;
    while (open.at(-1)!.indent >= indent) open.pop();
    const subtree = { start, end, lineEnd: end, indent, role: ROLE.exec(content)![1]!, children: [] };
    open.at(-1)!.children.push(subtree);
    if (open.push(subtree) > MAX_DEPTH) throw new TooComplex();
    for (const outer of open) outer.end = end;
  }
  return root.children;
}

/** The shortest sequence of different roles that stands three times in a row from here on. */
function repeatedAt(roles: string[], at: number): string[] | undefined {
  for (let period = 2; period <= MAX_PERIOD && at + 3 * period <= roles.length; period++) {
    let same = 0;
    while (same < 2 * period && roles[at + same] === roles[at + period + same]) same++;
    const row = same === 2 * period ? roles.slice(at, at + period) : [];
    if (row.some((role) => role !== row[0])) return row;
  }
  return undefined;
}

/**
 * Some snapshots list the cells of a table one after the other, with no line for the row. The rows then show as a
 * repeating sequence of roles, which ends with its buttons, or else starts with its link. Gives where one starts.
 */
function rowStarts(roles: string[]): Set<number> {
  const starts = new Set<number>();
  const joints = new Set<string>();
  const jointAt = (list: string[], at: number): string => `${list.at(at - 1)} ${list[at]}`;
  for (let at = 0; at < roles.length; at++) {
    const row = repeatedAt(roles, at);
    if (!row) continue;
    const afterButtons = row.findLastIndex((role, offset) => role !== 'button' && row.at(offset - 1) === 'button');
    const phase = afterButtons >= 0 ? afterButtons : Math.max(0, row.indexOf('link'));
    // A joint that occurs once in a row also marks the rows that have a cell more or less.
    const joint = jointAt(row, phase);
    const isTelling = row.filter((_, offset) => jointAt(row, offset) === joint).length === 1;
    if (isTelling) joints.add(joint);
    for (; row.every((role, offset) => roles[at + offset] === role); at += row.length)
      if (!isTelling) starts.add(at + phase);
  }
  for (let at = 1; joints.size && at < roles.length; at++) if (joints.has(jointAt(roles, at))) starts.add(at);
  return starts;
}

/** Each item is a whole subtree, a row, a run of small neighbours, or the one line of a subtree that is too large. */
export function splitIndented(text: string): Item[] {
  const group: Group = { label: '', indented: true };
  const items: Item[] = [];

  function visit(siblings: Subtree[], parent: Item | undefined): void {
    const roles = siblings.map(({ role }) => role);
    const starts = rowStarts(roles);
    const counts = countEach(roles);
    /** Whether a sibling is within a row's length of the next row, and so may be part of one. */
    const isInRow = (index: number): boolean =>
      starts.size > 0 && [...Array(MAX_PERIOD).keys()].some((ahead) => starts.has(index + ahead));
    let run: { item: Item; most: number } | undefined;
    siblings.forEach((subtree, index) => {
      const { start, end, role, children } = subtree;
      const isRow = counts.get(role)! >= 3 && /^(row|listitem|article|option|treeitem)$/.test(role);
      if (children.length && sizeOf(subtree) > (isRow ? ROW_CHARS : SUBTREE_CHARS)) {
        const line = { start, end: subtree.lineEnd, group, parent };
        run = undefined;
        items.push(line);
        visit(children, line);
      } else if (run && !starts.has(index) && !isRow && end - run.item.start <= (isInRow(index) ? ROW_CHARS : run.most))
        run.item.end = end;
      else {
        const item = { start, end, group, parent, pinned: !parent && start === 0 };
        items.push(item);
        run = isRow ? undefined : { item, most: starts.has(index) ? SUBTREE_CHARS * 2 : RUN_CHARS };
      }
    });
  }

  visit(readSubtrees(text), undefined);
  return items;
}
