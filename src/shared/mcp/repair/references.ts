import { fieldsOf, type Fields } from '../../rpc/messages';
import { resolveRef } from '../schema-shape';
import { isSchemaObject, repairKeywords, type SchemaWalk } from './keywords';

const isSchema = (value: unknown): boolean => isSchemaObject(value) || typeof value === 'boolean';

/** A reference whose target a repair has moved gets a copy of that in `$defs`. One that never had a target is removed. */
export function mendReferences(root: Fields, original: Fields, walk: SchemaWalk): void {
  // With these, a reference can lead to where no pointer from the root does.
  const hasOwnNames = (): boolean => /"\$(id|anchor)":/.test(JSON.stringify({ ...original, $id: undefined }));
  let mayUseNames: boolean | undefined;
  const copies = new Map<unknown, string>();
  // Copying adds to the list, and the loop goes on over what is added.
  for (const holder of walk.references) {
    if (isSchema(resolveRef(root, holder.$ref))) continue;
    const target = resolveRef(original, holder.$ref);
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
