import { fieldsOf } from '@mcpctl/shared/rpc/messages';

/** The keys and indexes that lead to a value in a document. */
export type FieldPath = (string | number)[];

export function valueAt(root: unknown, path: FieldPath): unknown {
  return path.reduce<unknown>((parent, key) => {
    const isThere = typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key);
    return isThere ? Reflect.get(parent, key) : undefined;
  }, root);
}

/** A copy with the value set, or removed for undefined. */
export function withValueAt(root: unknown, [key, ...rest]: FieldPath, value: unknown): unknown {
  if (key === undefined) return value;
  const child = withValueAt(valueAt(root, [key]), rest, value);
  if (typeof key === 'number') {
    const items: unknown[] = Array.isArray(root) ? root : [];
    return child === undefined ? items.toSpliced(key, 1) : items.toSpliced(key, 1, child);
  }
  const fields = { ...fieldsOf(root), [key]: child };
  if (child === undefined) delete fields[key];
  return fields;
}
