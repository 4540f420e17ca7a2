// Undoes the wrappings that hide the structure of data.
import { groupBy } from '../../aggregate';
import { findJson } from '../split/json';
import { sizeOf } from '../split/spans';
import type { TreeNode } from '../split/tree';

const KEY_NAME = /^(key|name|field|label|property|attribute)$/i;
const MAX_KEY_CHARS = 80;
const MAX_EMBEDDING = 3;

/** The JSON that a string consists of. Its nodes take the string's place, since theirs count from its start. */
function jsonIn({ value, start, end }: TreeNode): TreeNode | undefined {
  const text = value?.type === 'literal' ? '' : (value?.value ?? '');
  if (text.length < 20 || !/^\s*[[{]/.test(text)) return undefined;
  const [root] = findJson(text, 20);
  if (!root || root.isPartial || sizeOf(root) !== text.trim().length) return undefined;
  for (const pending = [root]; pending.length;) {
    const node = pending.pop()!;
    node.start = start;
    node.end = end;
    for (const child of node.children ?? []) pending.push(child);
  }
  return root;
}

/** `[{key: "a", value: 1}]` as the members of `{a: 1}`. */
function membersOfPairs(pairs: TreeNode[]): TreeNode[] | undefined {
  const members = new Map<string, TreeNode>();
  for (const pair of pairs) {
    const parts = pair.list ? [] : (pair.children ?? []);
    const name = parts.find(({ key = '', value }) => KEY_NAME.test(key) && value);
    const value = parts.find(({ key }) => key?.toLowerCase() === 'value');
    const key = name?.value!.value;
    if (!key || !value || parts.length > 3 || key.length > MAX_KEY_CHARS || members.has(key)) return undefined;
    const rest = parts.filter((part) => part !== name);
    members.set(key, rest.length === 1 ? { ...value, key } : { ...pair, key, children: rest });
  }
  return [...members.values()];
}

/** The elements that XML repeats, as one list under their name. */
function withRepeatsListed(members: TreeNode[]): TreeNode[] {
  const byKey = groupBy(members, ({ key }) => key);
  if (byKey.size === members.length) return members;
  return [...byKey].map(([key, alike]) =>
    alike.length === 1
      ? alike[0]!
      : { key, start: alike[0]!.start, end: alike.at(-1)!.end, list: true, children: alike },
  );
}

/**
 * Opens JSON inside strings, and inside records turns lists of names and values into fields. A list of that kind that is
 * in no record stays one, since it makes a table as it is.
 */
export function reshape(node: TreeNode, isInRecord = false, embedding = 0): TreeNode {
  const inner = embedding < MAX_EMBEDDING ? jsonIn(node) : undefined;
  if (inner) return reshape({ ...inner, key: node.key }, isInRecord, embedding + 1);
  if (!node.children?.length) return node;
  const members = node.list ? isInRecord && membersOfPairs(node.children) : withRepeatsListed(node.children);
  const children = (members || node.children).map((child) => reshape(child, isInRecord || !members, embedding));
  const { key, start, end, value } = node;
  return { key, start, end, value, list: !members, children };
}
