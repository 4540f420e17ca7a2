// Tools as a Server or a Profile reshapes them. All else in mcpd knows a tool by the server's own name and definition.
import { isDeepStrictEqual } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Catalogue, Tool } from '@mcpctl/shared/mcp/types';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { ToolOverride, ToolOverrides } from '@mcpctl/shared/resources/tool-overrides-spec';
import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';

const BRANCHES = ['allOf', 'anyOf', 'oneOf'];

const overrideOf = ({ toolOverrides }: ServerSpec, tool: string): ToolOverride | undefined =>
  toolOverrides && Object.hasOwn(toolOverrides, tool) ? toolOverrides[tool] : undefined;

/** A Profile's overrides over its Server's. It cannot undo what the Server fixes. */
export function mergeOverrides(base: ToolOverrides = {}, own: ToolOverrides = {}): ToolOverrides {
  const inherited = new Map(Object.entries(base));
  const merged = Object.entries(own).map(([tool, override]): [string, ToolOverride] => {
    const under = inherited.get(tool);
    const fixedArguments = { ...override.fixedArguments, ...under?.fixedArguments };
    const defaults = Object.entries({ ...under?.defaultArguments, ...override.defaultArguments });
    const defaultArguments = Object.fromEntries(defaults.filter(([name]) => !Object.hasOwn(fixedArguments, name)));
    return [tool, { ...under, ...override, fixedArguments, defaultArguments }];
  });
  return Object.fromEntries([...inherited, ...merged]);
}

export const fixesArguments = ({ toolOverrides }: ServerSpec): boolean =>
  toolOverrides !== undefined &&
  Object.values(toolOverrides).some(({ fixedArguments = {} }) => Object.keys(fixedArguments).length > 0);

/** The server's own name for a tool. That name stays callable, since the server's texts and pages use it. */
export function realToolName({ toolOverrides }: ServerSpec, listed: string): string {
  return (toolOverrides && Object.keys(toolOverrides).find((tool) => toolOverrides[tool]!.name === listed)) ?? listed;
}

/** Some servers ignore the case of an argument's name, or its dashes and underscores. */
const folded = (name: string): string => name.normalize('NFKC').toUpperCase().toLowerCase().replace(/[-_]/g, '');

/** Refuses another value for a fixed argument: the caller would take the result for that of their own. */
export function overriddenArguments(spec: ServerSpec, tool: string, given: unknown): unknown {
  const { fixedArguments = {}, defaultArguments = {} } = overrideOf(spec, tool) ?? {};
  const fixed = new Map(Object.entries(fixedArguments).map(([name, value]) => [folded(name), value]));
  if (fixed.size === 0 && Object.keys(defaultArguments).length === 0) return given;
  if (!isFields(given ?? {})) throw new McpctlError('invalid', 'arguments must be an object', 'It did not run.');
  for (const [name, value] of Object.entries(fieldsOf(given))) {
    if (!fixed.has(folded(name)) || isDeepStrictEqual(value, fixed.get(folded(name)))) continue;
    const message = `the argument "${name.slice(0, 200)}" of tool "${tool}" is fixed by toolOverrides`;
    throw new McpctlError('forbidden', message, 'It did not run. Call it without that argument.');
  }
  return { ...defaultArguments, ...fieldsOf(given), ...fixedArguments };
}

/** The parameters of `tools/call` as the server is to get them. */
export function realToolCall(spec: ServerSpec, params: Fields): Fields {
  if (!spec.toolOverrides) return params;
  const name = realToolName(spec, String(params.name));
  return { ...params, name, arguments: overriddenArguments(spec, name, params.arguments) };
}

function overriddenSchema(schema: unknown, override: ToolOverride): unknown {
  if (!isFields(schema)) return schema;
  const { fixedArguments = {}, defaultArguments = {} } = override;
  const result = { ...schema };
  if (isFields(schema.properties)) {
    const open = Object.entries(schema.properties).filter(([name]) => !Object.hasOwn(fixedArguments, name));
    const withDefault = ([name, property]: [string, unknown]): [string, unknown] =>
      Object.hasOwn(defaultArguments, name)
        ? [name, { ...fieldsOf(property), default: defaultArguments[name] }]
        : [name, property];
    result.properties = Object.fromEntries(open.map(withDefault));
  }
  if (Array.isArray(schema.required))
    result.required = schema.required.filter(
      (name) => !Object.hasOwn(fixedArguments, name) && !Object.hasOwn(defaultArguments, name),
    );
  for (const keyword of BRANCHES.filter((each) => Array.isArray(schema[each])))
    result[keyword] = listOf(schema[keyword]).map((branch) => overriddenSchema(branch, override));
  return result;
}

/** A misspelt name would leave a tool as it was, and nobody would notice. */
function overrideFaults(spec: ServerSpec, all: Tool[], visible: Tool[]): string[] {
  const byName = new Map(visible.map((tool) => [tool.name, tool]));
  return Object.entries(spec.toolOverrides ?? {}).flatMap(([name, override]) => {
    const tool = byName.get(name);
    if (!tool && all.some((hidden) => hidden.name === name)) return [];
    if (!tool) return `toolOverrides names "${name}", which the server does not list${didYouMean(name, byName.keys())}`;
    const { properties } = fieldsOf(tool.inputSchema);
    const named = Object.keys({ ...override.fixedArguments, ...override.defaultArguments });
    const unknown = isFields(properties) ? named.filter((argument) => !Object.hasOwn(properties, argument)) : [];
    const { name: listed = name } = override;
    const hides = listed !== name && byName.has(listed) && (overrideOf(spec, listed)?.name ?? listed) === listed;
    return [
      ...unknown.map(
        (argument) => `toolOverrides gives "${name}" the argument "${argument}", which its schema does not have`,
      ),
      ...(hides ? [`toolOverrides lists "${name}" as "${listed}", which hides the server's own "${listed}"`] : []),
    ];
  });
}

/** The catalogue as callers see it. `all` has the tools that are hidden from the caller too. */
export function overriddenCatalogue(spec: ServerSpec, catalogue: Catalogue, all = catalogue.tools): Catalogue {
  if (!spec.toolOverrides) return catalogue;
  const renamed: [string, string][] = [];
  const tools = catalogue.tools.flatMap((tool): Tool[] => {
    const override = overrideOf(spec, tool.name);
    const { name = tool.name, description = tool.description } = override ?? {};
    // A call of that name would reach another tool.
    if (realToolName(spec, name) !== tool.name) return [];
    if (!override) return [tool];
    if (name !== tool.name) renamed.push([name, tool.name]);
    return [{ ...tool, name, description, inputSchema: overriddenSchema(tool.inputSchema, override) as Fields }];
  });
  const faults = [...(catalogue.faults ?? []), ...overrideFaults(spec, all, catalogue.tools)];
  return { ...catalogue, tools, faults, renamedTools: Object.fromEntries(renamed) };
}
