import { getOrInsert } from '../../aggregate';
import { pathTo, type TreeNode } from '../split/tree';
import { literal, type Cell } from './cells';

/** A record's values by their paths, in its own order. */
export type Flat = Map<string, Cell>;

/** Two members may come to one path, as `a.b` and `b` in `a` do. */
export function put(flat: Flat, name: string, cell: Cell): void {
  flat.set(flat.has(name) ? `${name}#${flat.size}` : name, cell);
}

const valueOf = ({ value }: TreeNode): Cell | undefined => value;

/** A list of records gives one list of values for each of their fields. */
export function flatten(node: TreeNode, path = '', flat: Flat = new Map()): Flat {
  const { value, children, list } = node;
  const own = path || 'value';
  if (value || !children) put(flat, own, value ?? { value: '' });
  else if (!children.length) put(flat, own, literal(list ? '[]' : '{}'));
  else if (!list) for (const child of children) flatten(child, pathTo(path, child.key), flat);
  else if (children.every(valueOf)) put(flat, own, children.map(valueOf));
  else {
    const lists = new Map<string, (Cell | undefined)[]>();
    children.forEach((child, at) => {
      for (const [name, cell] of flatten(child, path)) getOrInsert(lists, name, () => [])[at] = cell;
    });
    for (const [name, cells] of lists) put(flat, name, [...cells]);
  }
  return flat;
}
