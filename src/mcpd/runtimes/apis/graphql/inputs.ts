import {
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { SchemaBuilder } from '../schema-builder';
import { descriptionOf } from '../tools';

const SCALARS = new Map([
  ['Int', 'integer'],
  ['Float', 'number'],
  ['Boolean', 'boolean'],
  ['String', 'string'],
  ['ID', 'string'],
]);

type Input = GraphQLArgument | GraphQLInputField;

export const isRequired = ({ type, defaultValue }: Input): boolean => isNonNullType(type) && defaultValue === undefined;

/** Turns the arguments of one field into JSON Schema. */
export class GraphQlInputs extends SchemaBuilder {
  convert(input: Input, depth = 0): Fields {
    const own = this.spend({ description: descriptionOf(input.description), default: input.defaultValue ?? undefined });
    const schema = this.ofType(input.type, depth);
    for (const [keyword, value] of Object.entries(own)) if (value !== undefined) schema[keyword] = value;
    return schema;
  }

  private ofType(given: GraphQLInputType, depth: number): Fields {
    const type = getNullableType(given);
    const orNull = (name: string): unknown => (type === given ? [name, 'null'] : name);
    if (isListType(type)) return { type: orNull('array'), items: this.ofType(type.ofType, depth + 1) };
    if (isInputObjectType(type)) {
      // An argument is written out in place, where a shell and a model see its type.
      if (depth === 0) return { ...this.ofObject(type, depth), type: orNull('object') };
      const place = this.later(type, type.name, depth, (level) => this.ofObject(type, level));
      return type === given ? { anyOf: [place, { type: 'null' }] } : place;
    }
    if (isEnumType(type)) {
      const values = type.getValues().map(({ name }) => name);
      return this.spend({ type: orNull('string'), enum: type === given ? [...values, null] : values });
    }
    const scalar = SCALARS.get(type.name);
    // Introspection does not tell what a scalar of the API's own looks like in JSON.
    return this.spend(
      scalar ? { type: orNull(scalar) } : { title: type.name, description: descriptionOf(type.description) },
    );
  }

  private ofObject(type: GraphQLInputObjectType, depth: number): Fields {
    if (!this.hasRoom(depth)) return { type: 'object', title: type.name };
    const fields = Object.values(type.getFields());
    const required = fields.filter(isRequired).map(({ name }) => name);
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map((field) => [field.name, this.convert(field, depth + 1)])),
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    };
  }
}
