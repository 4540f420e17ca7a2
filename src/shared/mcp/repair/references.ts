import { fieldsOf, type Fields } from '../../rpc/messages';
import { isSchemaObject, repairKeywords, type SchemaWalk } from './keywords';

/** What a reference within the schema points to. */
export function resolveReference(root: Fields, reference: unknown): unknown {
  if (typeof reference !== 'string' || !/^#(\/|$)/.test(reference)) return undefined;
  let target: unknown = root;
  for (const step of reference.split('/').slice(1)) {
    const key = decodeStep(step);
    if (typeof target !== 'object' || target === null || !Object.hasOwn(target, key)) return undefined;
    target = (target as Fields)[key];
  }
  return target;
}

function decodeStep(step: string): string {
  const unescape = (text: string): string => text.replaceAll('~1', '/').replaceAll('~0', '~');
  try {
    return unescape(decodeURIComponent(step));
  } catch {
    return unescape(step);
  }
}

const isSchema = (value: unknown): boolean => isSchemaObject(value) || typeof value === 'boolean';

/** A reference whose target a repair has moved gets a copy of that in `$defs`. One that never had a target is removed. */
export function mendReferences(root: Fields, original: Fields, walk: SchemaWalk): void {
  // With these, a reference can lead to where no pointer from the root does.
  const hasOwnNames = (): boolean => /"\$(id|anchor)":/.test(JSON.stringify({ ...original, $id: undefined }));
  let mayUseNames: boolean | undefined;
  const copies = new Map<unknown, string>();
  // Copying adds to the list, and the loop goes on over what is added.
  for (const holder of walk.references) {
    if (isSchema(resolveReference(root, holder.$ref))) continue;
    const target = resolveReference(original, holder.$ref);
    if (isSchemaObject(target)) {
      if (!copies.has(target)) {
        const name = `mcpctl_${copies.size + 1}`;
        copies.set(target, `#/$defs/${name}`);
        root.$defs = { ...fieldsOf(root.$defs), [name]: repairKeywords(target, walk) };
      }
      holder.$ref = copies.get(target);
    } else if (!(mayUseNames ??= hasOwnNames())) {
      delete holder.$ref;
      walk.note('removed a "$ref" that leads nowhere');
    }
  }
}
