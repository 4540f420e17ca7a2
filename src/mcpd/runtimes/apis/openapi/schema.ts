import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { SchemaBuilder } from '../schema-builder';
import type { Flattener } from './flatten';
import { isNullable, plainKeywords } from './keywords';

const NESTING = ['properties', 'additionalProperties', 'items', 'prefixItems', 'oneOf', 'anyOf'];

interface Property {
  name: string;
  schema: Fields;
  required: boolean;
}

/** Without the read-only ones, which a request must not have even where they are required. */
export function writableProperties(flattener: Flattener, flat: Fields): Property[] {
  const required = new Set(listOf(flat.required));
  return Object.entries(fieldsOf(flat.properties))
    .map(([name, given]) => ({ name, schema: flattener.flatten(given), required: required.has(name) }))
    .filter(({ schema }) => schema.readOnly !== true);
}

/** Turns the schemas of one operation into JSON Schema 2020-12. Where it cannot be exact, it allows more. */
export class OpenApiInputs extends SchemaBuilder {
  constructor(private readonly flattener: Flattener) {
    super();
  }

  /** `around` are the schemas of which this is an alternative: to go back into one would never end. */
  convert(flat: Fields, depth = 0, around: Fields[] = []): Fields {
    const schema = this.spend(plainKeywords(flat));
    if (!this.hasRoom(depth)) return schema;
    const nested = (given: unknown): Fields => this.nested(this.flattener.flatten(given), depth + 1);

    const properties = writableProperties(this.flattener, flat);
    const declared = fieldsOf(flat.properties);
    const required = [
      ...properties.filter((property) => property.required).map(({ name }) => name),
      ...listOf(flat.required).filter((name) => typeof name === 'string' && !Object.hasOwn(declared, name)),
    ];
    if (properties.length > 0)
      schema.properties = Object.fromEntries(properties.map((each) => [each.name, nested(each.schema)]));
    if (required.length > 0) schema.required = [...new Set(required)];
    if (!flat.patternProperties) {
      if (isFields(flat.additionalProperties)) schema.additionalProperties = nested(flat.additionalProperties);
      else if (flat.additionalProperties === false) schema.additionalProperties = false;
    }

    const tuple = listOf(flat.prefixItems ?? flat.items);
    if (tuple.length > 0) schema.prefixItems = tuple.map(nested);
    if (isFields(flat.items)) schema.items = nested(flat.items);

    // oneOf becomes anyOf: its alternatives often differ only by a discriminator, and then no value fits just one.
    const alternatives = listOf(flat.oneOf ?? flat.anyOf).map((given) => this.flattener.flatten(given));
    const within = [...around, flat];
    const others = alternatives.filter((each) => !within.includes(each));
    if (others.length > 0) {
      const converted = others.map((each) => this.convert(each, depth + 1, within));
      schema.anyOf = isNullable(flat) ? [...converted, { type: 'null' }] : converted;
    }
    return schema;
  }

  /** Some models' APIs refuse an array that does not say what it holds. */
  override spend(schema: Fields): Fields {
    if ([schema.type].flat().includes('array')) schema.items = {};
    return super.spend(schema);
  }

  private nested(flat: Fields, depth: number): Fields {
    if (!NESTING.some((keyword) => flat[keyword])) return this.spend(plainKeywords(flat));
    return this.later(flat, this.flattener.nameOf(flat), depth, (level) => this.convert(flat, level));
  }
}
