// A result as a sequence of tables, single values and stretches of text.
import { sumOf } from '../../aggregate';
import type { Document } from '../document';
import type { Item, Span } from '../split/items';
import { findJson } from '../split/json';
import { sizeOf, slice } from '../split/spans';
import { holdsRecords, pathTo, type TreeNode } from '../split/tree';
import { readXml } from '../split/xml';
import { readYaml } from '../split/yaml';
import { flatten, put, type Flat } from './flatten';
import { tableOfCells, tableOfLists, type IsAsked } from './grids';
import { reshape } from './reshape';
import { tableOf, type PathValue, type Row, type Table } from './table';

export type Block = { table: Table } | { entry: PathValue } | { text: string };

export interface Blocks {
  blocks: Block[];
  /** The original has comments, or something else that the blocks do not hold. */
  isPartial: boolean;
  /** The paths of what is in no block, since it only says how a sheet looks. */
  omitted: string[];
}

/** JSON that is shorter than this stays part of the text around it. */
const LEAST_JSON_CHARS = 200;
/** Records that each hold a list this long get a table each, since nobody can line up such lists in cells. */
const NESTED_ROWS = 12;
const LEAST_TEXT_ROWS = 3;
/** A path as far as the step that is about looks. */
const LOOKS = /^(?:[^.]*\.)*?[^.]*?(format|theme|style|(?<=row_?|column_?)metadata)s?(?=\.|$)/i;

const isRecord = ({ children, list }: TreeNode): boolean => children !== undefined && !list;

function longestListIn({ children = [], list }: TreeNode): number {
  const own = list ? children.filter((child) => child.children).length : 0;
  return children.reduce((most, child) => Math.max(most, longestListIn(child)), own);
}

/** The member under which records hold more of their own kind, as folders do. */
function branchKeyOf(records: TreeNode[]): string | undefined {
  for (const { children = [] } of records) {
    const keys = new Set(children.map(({ key }) => key));
    const isAlike = (other: TreeNode): boolean => isRecord(other) && other.children!.every(({ key }) => keys.has(key));
    const branch = children.find(
      (child) =>
        child.list &&
        child.children!.some(isAlike) &&
        child.children!.some((other) => other.children?.some(({ key }) => key === child.key)),
    );
    if (branch) return branch.key;
  }
  return undefined;
}

function tableOfTree(path: string, roots: TreeNode[], key: string): Table {
  const records: Flat[] = [];
  const rows: Row[] = [];
  function add(node: TreeNode, parent: number | undefined): void {
    const branch = node.children?.find((child) => child.key === key && child.list);
    records.push(flatten(branch ? { ...node, children: node.children!.filter((child) => child !== branch) } : node));
    const index = rows.push({ start: node.start, parent }) - 1;
    for (const child of branch?.children ?? []) add(child, index);
  }
  for (const root of roots) add(root, undefined);
  return tableOf(path, records, rows, true);
}

function tableIn(node: TreeNode, path: string, siblings: TreeNode[], isAsked: IsAsked): Table | undefined {
  const { children = [], list } = node;
  const branchKey = list && branchKeyOf(children);
  if (branchKey) return tableOfTree(path, children, branchKey);
  if (children.length < 2 || !holdsRecords(node) || !children.every((child) => child.children)) return undefined;
  const grid = list && (tableOfLists(path, children, siblings) ?? tableOfCells(path, children, isAsked));
  if (grid) return grid;
  if (sumOf(children, longestListIn) >= NESTED_ROWS * children.length) return undefined;
  const records = children.map((child) =>
    flatten(child, '', new Map(list ? [] : [['_key', { value: child.key ?? '' }]])),
  );
  return tableOf(path, records, children);
}

function* blocksOfNode(node: TreeNode, path: string, siblings: TreeNode[], isAsked: IsAsked): Generator<Block> {
  const { children = [], list } = node;
  const table = tableIn(node, path, siblings, isAsked);
  if (table) yield { table };
  else if (!children.length || (list && children.every(({ value }) => value))) {
    for (const [name, cell] of flatten(node, path)) yield { entry: { names: [name], cell } };
  } else {
    for (const [index, child] of children.entries())
      yield* blocksOfNode(child, list ? `${path}[${index}]` : pathTo(path, child.key), children, isAsked);
  }
}

function treesOf({ text, format, collections }: Document): TreeNode[] {
  // A file of settings gains little from another layout, and is more likely to be edited.
  const hasRecords = (collections[0]?.count ?? 0) >= 5;
  if (format === 'YAML') return hasRecords ? [readYaml(text)] : [];
  if (format === 'XML') return hasRecords ? [readXml(text)] : [];
  if (!/^(JSON|text|\d+ blocks)$/.test(format)) return [];
  const trees = [...findJson(text)].filter((root) => sizeOf(root) >= LEAST_JSON_CHARS);
  return sumOf(trees, sizeOf) >= text.length / 2 ? trees : [];
}

/** The records of a text, such as the rows of CSV, where enough of them follow each other. */
function tablesOfText(document: Document): (Span & { blocks: Block[] })[] {
  const runs: Item[][] = [];
  document.items.forEach((item, index) => {
    const before = document.items[index - 1];
    if (!item.fields || item.escapes || item.group.log) return;
    if (before && before === runs.at(-1)?.at(-1) && before.group === item.group) runs.at(-1)!.push(item);
    else runs.push([item]);
  });
  return runs
    .filter((run) => run.length >= LEAST_TEXT_ROWS)
    .map((run) => {
      const records = run.map(({ fields }) => {
        const record: Flat = new Map();
        for (const { name, value } of fields!) put(record, name, { value });
        return record;
      });
      const { start, group } = run[0]!;
      const header = group.header ? document.text.lastIndexOf(group.header, start) : -1;
      const rows = run.map((item) => ({ start: item.start }));
      const table = tableOf('', records, rows);
      const named = new Set(records.flatMap((record) => [...record.keys()]));
      for (const name of group.columns ?? [])
        if (name && !named.has(name)) table.constants.push({ names: [name], cell: { value: '' } });
      return { start: header < 0 ? start : header, end: run.at(-1)!.end, blocks: [{ table }] };
    });
}

/** Where the formats of a sheet's cells are left out, its theme and the sizes of its rows go too. */
function withoutLooks(blocks: Block[], isAsked: IsAsked): Pick<Blocks, 'blocks' | 'omitted'> {
  if (!tablesIn(blocks).some(({ omitted }) => omitted.length)) return { blocks, omitted: [] };
  const pathOf = (block: Block): string => {
    if ('table' in block) return block.table.isReshaped ? '' : block.table.path;
    return 'entry' in block ? block.entry.names[0] : '';
  };
  const looksOf = (block: Block): string[] => {
    const [path, word] = LOOKS.exec(pathOf(block)) ?? [];
    return path && !isAsked(word!) ? [path] : [];
  };
  return { blocks: blocks.filter((block) => !looksOf(block).length), omitted: [...new Set(blocks.flatMap(looksOf))] };
}

/** Undefined for a result that holds no data. */
export function blocksOf(document: Document, isAsked: IsAsked = () => false): Blocks | undefined {
  const { text, format } = document;
  const trees = treesOf(document);
  const data = trees.map((root) => ({ ...root, blocks: [...blocksOfNode(reshape(root), '', [], isAsked)] }));
  const parts = trees.length || /^(JSON|YAML|XML)$/.test(format) ? data : tablesOfText(document);
  if (!parts.length) return undefined;
  const between = (start: number, end: number): Block[] => {
    const words = slice(text, { start, end })
      .replace(/^\s*```\s*$|```json\s*$/g, '')
      .trim();
    return words ? [{ text: words }] : [];
  };
  const blocks = parts.flatMap((part, at) => [...between(parts[at - 1]?.end ?? 0, part.start), ...part.blocks]);
  blocks.push(...between(parts.at(-1)!.end, text.length));
  return { ...withoutLooks(blocks, isAsked), isPartial: trees.some((root) => root.isPartial) };
}

export const tablesIn = (blocks: Block[]): Table[] => blocks.flatMap((block) => ('table' in block ? block.table : []));
