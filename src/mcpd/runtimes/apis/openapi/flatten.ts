import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { MAX_REFERENCE_CHAIN } from '../limits';
import type { Document } from './document';

/** Where both have a keyword the later one wins, so the result may allow more than the two together. */
function merge(first: Fields, second: Fields): Fields {
  const merged = { ...first, ...second };
  if (first.required && second.required) merged.required = [...new Set([first.required, second.required].flat())];
  if (isFields(first.properties) && isFields(second.properties)) {
    const properties = new Map(Object.entries(first.properties));
    for (const [name, schema] of Object.entries(second.properties)) {
      const earlier = properties.get(name);
      properties.set(name, earlier && earlier !== schema ? { allOf: [earlier, schema] } : schema);
    }
    merged.properties = Object.fromEntries(properties);
  }
  return merged;
}

/** Resolves `$ref` and `allOf` at the top of a schema. One schema always gives the same object, which shows reuse. */
export class Flattener {
  private readonly done = new Map<Fields, Fields>();
  private readonly names = new Map<Fields, string>();
  private readonly open = new Set<Fields>();

  constructor(private readonly document: Document) {}

  nameOf(flat: Fields): string {
    return this.names.get(flat) ?? 'schema';
  }

  flatten(given: unknown): Fields {
    const schema = fieldsOf(given);
    if (typeof schema.$ref !== 'string' && !Array.isArray(schema.allOf)) return schema;
    if (this.open.has(schema) || this.open.size >= MAX_REFERENCE_CHAIN) return {};
    if (!this.done.has(schema)) {
      this.open.add(schema);
      this.done.set(schema, this.combine(schema));
      this.open.delete(schema);
    }
    return this.done.get(schema)!;
  }

  private combine({ $ref, allOf, ...own }: Fields): Fields {
    // A parent that lists its subtypes says nothing by that about the one subtype that extends it.
    const inherited = listOf(allOf).map((part) => {
      const flat = this.flatten(part);
      const { oneOf: _one, anyOf: _any, discriminator, ...rest } = flat;
      return discriminator && (listOf(allOf).length > 1 || own.properties) ? rest : flat;
    });
    const parts = typeof $ref === 'string' ? [this.follow($ref), ...inherited] : inherited;
    return parts.length === 1 && Object.keys(own).length === 0 ? parts[0]! : [...parts, own].reduce(merge);
  }

  private follow(reference: string): Fields {
    const flat = this.flatten(this.document.target(reference));
    if (!this.names.has(flat)) this.names.set(flat, reference.split('/').at(-1)!);
    return flat;
  }
}
