import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isLeafType,
  isUnionType,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import { isRequired } from './inputs';

const MAX_FIELDS = 100;
const MAX_DEPTH = 2;
/** The parts of a paged list, which do not count as a level. */
const WRAPPERS = ['edges', 'node', 'nodes', 'pageInfo'];

export type Field = GraphQLField<unknown, unknown>;

export const fieldsOfType = (type: GraphQLNamedType): Field[] =>
  isCompositeType(type) && !isUnionType(type) ? Object.values(type.getFields()) : [];

/** Through a field of such a type, a call could reach the operations that the Server leaves out. */
export const isRoot = (schema: GraphQLSchema, type: unknown): boolean =>
  Boolean(type) && (type === schema.getQueryType() || type === schema.getMutationType());

const isLeaf = (field: Field): boolean => isLeafType(getNamedType(field.type));

function usableFields(type: GraphQLNamedType): Field[] {
  const fields = fieldsOfType(type).filter((field) => !field.deprecationReason && !field.args.some(isRequired));
  return fields.some(({ name }) => name === 'nodes') ? fields.filter(({ name }) => name !== 'edges') : fields;
}

/** The plain fields of the result and of the objects right inside it. */
export function defaultSelection(schema: GraphQLSchema, result: GraphQLCompositeType): string {
  let room = MAX_FIELDS;
  const take = (fields: Field[]): string[] => {
    const names = fields.slice(0, room).map(({ name }) => name);
    room -= names.length;
    return names;
  };

  function fragments(type: GraphQLCompositeType): string[] {
    if (!isUnionType(type)) return [];
    // One name with two types in one selection is an error.
    const types = new Map<string, string>();
    const agrees = ({ name, type: own }: Field): boolean =>
      types.set(name, types.get(name) ?? String(own)).get(name) === String(own);
    return type.getTypes().flatMap((member) => {
      const names = take(usableFields(member).filter(isLeaf).filter(agrees));
      return names.length > 0 ? `... on ${member.name} { ${names.join(' ')} }` : [];
    });
  }

  function select(type: GraphQLCompositeType, depth: number, around: GraphQLNamedType[]): string {
    const fields = usableFields(type);
    const own = [...(isAbstractType(type) ? ['__typename'] : []), ...take(fields.filter(isLeaf)), ...fragments(type)];
    // A field with arguments is usually a list that wants to be told how many.
    const objects = fields.filter((field) => !isLeaf(field) && field.args.length === 0);
    const nested = objects
      .sort((a, b) => WRAPPERS.indexOf(b.name) - WRAPPERS.indexOf(a.name))
      .flatMap((field) => {
        const inner = getNamedType(field.type) as GraphQLCompositeType;
        const level = WRAPPERS.includes(field.name) ? depth : depth + 1;
        const isOut = level > MAX_DEPTH || around.length > MAX_DEPTH + 2 || around.includes(inner);
        const selection = room === 0 || isOut || isRoot(schema, inner) ? '' : select(inner, level, [...around, type]);
        return selection ? `${field.name} { ${selection} }` : [];
      });
    return [...own, ...nested].join(' ');
  }

  return select(result, 1, []) || '__typename';
}
