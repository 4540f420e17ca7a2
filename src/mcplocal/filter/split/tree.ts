// JSON, YAML and XML are read into the same tree, so that one rule finds the records in all three.
import { ITEM_CHARS, RECORD_CHARS, type Field, type Group, type Item, type Span } from './items';
import { clip, sizeOf } from './spans';

/** Its span includes its key. */
export interface TreeNode extends Span {
  key?: string;
  /** Of a scalar. */
  value?: Omit<Field, 'name'>;
  children?: TreeNode[];
  list?: boolean;
  /** On a root: the text holds something that the tree does not, such as a comment. */
  isPartial?: boolean;
}

/** Splits a long text value in its own right. */
export type SplitValue = (value: Omit<Field, 'name'>, label: string) => Item[];

const SMALL_RECORD_CHARS = 4000;
const PINNED_CHARS = 400;

export function pathTo(parent: string, key: string | undefined): string {
  return parent && key ? `${parent}.${key}` : (key ?? parent);
}

function collectFields(node: TreeNode, name: string, fields: Field[]): Field[] {
  if (node.value) {
    const { value, type, start, end } = node.value;
    fields.push({ name: name || 'value', value, type, start, end });
  }
  for (const child of node.children ?? []) collectFields(child, pathTo(name, child.key), fields);
  return fields;
}

/** An object whose members are alike, such as packages by name or the repeated elements of XML, is a list too. */
export function holdsRecords(node: TreeNode): boolean {
  if (node.list) return true;
  const shapes = (node.children ?? []).flatMap(({ children }) => (children ? [children[0]?.key] : []));
  return shapes.length >= 5 && new Set(shapes).size <= shapes.length / 2;
}

/** What tells a large element of a list from the others, since its parts are shown without it. */
function nameOf(node: TreeNode): string {
  const scalars = (node.children ?? []).filter((child) => child.value && sizeOf(child) < 200);
  const named = scalars.find((child) => /name|title|path|ur[il]/i.test(child.key ?? '')) ?? scalars[0];
  return named?.value ? `(${clip(named.value.value, 60)})` : '';
}

export function itemsOfTree(text: string, root: TreeNode, splitValue: SplitValue): Item[] {
  const items: Item[] = [];

  function recordOf(node: TreeNode, group: Group, keyed: boolean): Item {
    const fields = collectFields(node, '', []);
    const at = keyed && node.key ? text.slice(node.start, node.end).indexOf(node.key) : -1;
    if (node.key && at >= 0) {
      fields.unshift({ name: '_key', value: node.key, start: node.start + at, end: node.start + at + node.key.length });
    }
    return { start: node.start, end: node.end, group, fields };
  }

  function visit(node: TreeNode, label: string, path: string, depth: number): void {
    if (node.value) {
      for (const item of splitValue(node.value, label)) items.push(item);
      return;
    }
    const children = node.children ?? [];
    const isCollection = holdsRecords(node);
    const keyed = !node.list && new Set(children.map((child) => child.key)).size === children.length;
    const recordChars = children.length >= 5 ? RECORD_CHARS : SMALL_RECORD_CHARS;
    const records: Group = { label, collection: path };
    const loose: Group = { label };
    let run: Item | undefined;
    children.forEach((child, index) => {
      if (isCollection && child.children && sizeOf(child) <= recordChars) {
        run = undefined;
        items.push(recordOf(child, records, keyed));
      } else if (sizeOf(child) > ITEM_CHARS) {
        run = undefined;
        const inner = node.list ? `${label}[${index}]${nameOf(child)}` : pathTo(label, clip(child.key ?? '', 60));
        visit(child, inner, pathTo(path, child.key), depth + 1);
      } else {
        if (run && child.end - run.start <= ITEM_CHARS / 2) run.end = child.end;
        else items.push((run = { start: child.start, end: child.end, group: loose }));
        run.pinned = depth <= 2 && !node.list && children.length <= 20 && sizeOf(run) <= PINNED_CHARS;
      }
    });
  }

  if (sizeOf(root) <= ITEM_CHARS) return [{ start: root.start, end: root.end, group: { label: '' } }];
  visit(root, '', '', 0);
  return items;
}
