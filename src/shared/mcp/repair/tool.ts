import { fieldsOf, type Fields } from '../../rpc/messages';
import type { Catalogue, Tool } from '../types';
import { DESCRIBED, isFlag, isOneOf, isText, withValidFields, type FieldTypes } from './fields';
import { repairInputSchema } from './input-schema';
import { isSchemaObject, repairKeywords, type SchemaWalk } from './keywords';
import { mendReferences } from './references';

const MAX_PROBLEMS = 50;

const TOOL_FIELDS: FieldTypes = {
  ...DESCRIBED,
  annotations: {
    title: isText,
    readOnlyHint: isFlag,
    destructiveHint: isFlag,
    idempotentHint: isFlag,
    openWorldHint: isFlag,
  },
  execution: { taskSupport: isOneOf('required', 'optional', 'forbidden') },
  outputSchema: isUsableOutputSchema,
};

interface ToolRepair {
  /** Undefined where it is left out. */
  tool: Tool | undefined;
  /** What was changed, or why it is left out. */
  notes: string[];
  /** The server's name for each argument that is listed under another. */
  argumentNames?: Map<string, string>;
}

/** Clients compile each output schema as they list, and one that does not compile fails the list. */
function isUsableOutputSchema(value: unknown): boolean {
  if (!isSchemaObject(value) || !Object.values(fieldsOf(value.properties)).every(isSchemaObject)) return false;
  let isValid = true;
  // What is done to arrays is for model APIs, which never see this schema.
  const walk: SchemaWalk = { note: (text) => void (isValid &&= /"items" (to|into)/.test(text)), references: [] };
  mendReferences(repairKeywords(value, walk), value, walk);
  return isValid;
}

function repair(given: Tool): ToolRepair {
  if (given.name.trim() === '') return { tool: undefined, notes: ['it has no name'] };
  const notes = new Set<string>();
  const note = (text: string): void => void notes.add(text);
  const repaired = repairInputSchema(given.inputSchema ?? given.input_schema ?? given.parameters, note);
  if (!repaired) return { tool: undefined, notes: ['its input schema does not describe an object'] };
  if (!given.inputSchema && notes.size === 0) note('took its schema from a field of another name');
  const { schema, argumentNames } = repaired;
  // The schema no longer follows the draft that it names.
  if (notes.size > 0) delete schema.$schema;
  // OpenAI's API wants `properties` even where there are none. That is too common to be worth a note.
  const isSound = notes.size === 0 && given.inputSchema?.properties;
  const valid = withValidFields(given, TOOL_FIELDS, (field) => note(`removed an invalid "${field}"`)) as Tool;
  return {
    tool: isSound ? valid : { ...valid, inputSchema: schema },
    notes: [...notes],
    argumentNames: argumentNames.size > 0 ? argumentNames : undefined,
  };
}

const repairs = new WeakMap<Tool, ToolRepair>();

/** A tool as every client and model API takes it. A sound one is returned as it is. */
export function repairTool(tool: Tool): ToolRepair {
  if (!repairs.has(tool)) repairs.set(tool, repair(tool));
  return repairs.get(tool)!;
}

/** The arguments of a call under the names that the server knows. */
export function restoreArgumentNames(tool: Tool | undefined, args: Fields | undefined): Fields | undefined {
  const names = tool && args && repairTool(tool).argumentNames;
  if (!names) return args;
  return Object.fromEntries(Object.entries(args).map(([name, value]) => [names.get(name) ?? name, value]));
}

/** What is wrong with a server's lists, and what agents get in its place, one line each. */
export function problemsOf({ tools, faults = [] }: Catalogue): string[] {
  const repaired = tools.map((tool) => ({ name: JSON.stringify(tool.name.slice(0, 100)), ...repairTool(tool) }));
  const lines = [
    ...faults,
    ...repaired.filter(({ tool }) => !tool).map(({ name, notes }) => `tool ${name} is left out: ${notes[0]}`),
    ...repaired
      .filter(({ tool, notes }) => tool && notes.length > 0)
      .map(({ name, notes }) => `tool ${name} is repaired: ${notes.slice(0, 10).join('; ')}`),
  ];
  const more = lines.length - MAX_PROBLEMS;
  return more > 0 ? [...lines.slice(0, MAX_PROBLEMS), `and ${more} more`] : lines;
}
