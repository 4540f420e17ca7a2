// A tool's inputSchema as the fields of a form, and what is typed there as arguments. The server checks the rest.
import { ExactInteger, stringifyJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { parseTyped, type Parsed } from '../ui/arguments';
import { visibleJson } from '../ui/format';

export interface FormField {
  name: string;
  kind: 'string' | 'number' | 'integer' | 'choice' | 'json';
  /** As the schema names it. */
  type: string;
  required: boolean;
  description?: string;
  default?: unknown;
  /** Of a choice. What is entered for one is its JSON. */
  options: unknown[];
}

/** What is entered, by the name of the field. An empty field is left out of the arguments. */
export type Entries = ReadonlyMap<string, string>;

const MAX_REFERENCES = 10;

/** Follows local references, and looks through the "or null" that generators put around an optional value. */
function resolve(schema: Fields, root: Fields, depth = 0): Fields {
  const { $ref, anyOf, oneOf, allOf, ...own } = schema;
  const branches = listOf(anyOf ?? oneOf ?? allOf).filter((branch) => fieldsOf(branch).type !== 'null');
  const inner =
    typeof $ref === 'string' && $ref.startsWith('#/')
      ? $ref
          .slice(2)
          .split('/')
          .reduce<unknown>((node, key) => fieldsOf(node)[key], root)
      : branches.length === 1 && branches[0];
  return inner && depth < MAX_REFERENCES ? { ...resolve(fieldsOf(inner), root, depth + 1), ...own } : own;
}

export function formFieldsOf(inputSchema: unknown): FormField[] {
  const root = fieldsOf(inputSchema);
  const { properties, required } = resolve(root, root);
  const fields = Object.entries(fieldsOf(properties)).map(([name, property]): FormField => {
    const schema = resolve(fieldsOf(property), root);
    const types = [schema.type].flat().filter((type) => typeof type === 'string' && type !== 'null');
    const type = types.join(' or ');
    const options = type === 'boolean' && !schema.enum ? [true, false] : listOf(schema.enum);
    const plain = (['string', 'number', 'integer'] as const).find((kind) => kind === type);
    return {
      name,
      kind: options.length > 0 ? 'choice' : (plain ?? 'json'),
      type,
      required: listOf(required).includes(name),
      description: typeof schema.description === 'string' ? schema.description : undefined,
      default: schema.default,
      options,
    };
  });
  return fields.toSorted((a, b) => Number(b.required) - Number(a.required));
}

function readField({ kind, options }: FormField, text: string): Parsed<unknown> {
  if (kind === 'string') return { value: text };
  const parsed = parseTyped(text);
  if (kind === 'json') return parsed;
  if (kind === 'choice')
    return options.some((option) => stringifyJson(option) === text) ? parsed : { problem: 'Choose one of the list.' };
  const { value } = parsed;
  if (value instanceof ExactInteger || (kind === 'integer' ? Number.isInteger(value) : typeof value === 'number'))
    return parsed;
  return { problem: kind === 'integer' ? 'Enter a whole number, such as 42.' : 'Enter a number, such as 1.5.' };
}

/** `args` has what could be read, and `missing` the required fields that are empty. */
export function argumentsOf(
  fields: FormField[],
  entries: Entries,
): { args: Fields; problems: Map<string, string>; missing: string[] } {
  const read = fields.flatMap((field) => {
    const text = entries.get(field.name);
    return text ? { name: field.name, ...readField(field, text) } : [];
  });
  return {
    args: Object.fromEntries(read.flatMap(({ name, value, problem }) => (problem ? [] : [[name, value]]))),
    problems: new Map(read.flatMap(({ name, problem }) => (problem ? [[name, problem]] : []))),
    missing: fields.filter(({ name, required }) => required && !entries.get(name)).map(({ name }) => name),
  };
}

/** The entries that give these arguments, or the name of one that the form would lose or change. */
export function entriesOf(fields: FormField[], args: Fields): Entries | { unfit: string } {
  const entries = new Map<string, string>();
  for (const [name, value] of Object.entries(args)) {
    const field = fields.find((each) => each.name === name);
    if (!field) return { unfit: name };
    const json = field.kind === 'json' ? visibleJson(value) : stringifyJson(value);
    const text = field.kind === 'string' && typeof value === 'string' ? value : json;
    if (!text || stringifyJson(readField(field, text).value) !== stringifyJson(value)) return { unfit: name };
    entries.set(name, text);
  }
  return entries;
}
