// Tools, prompts and whole servers as text for a person.
import type { Catalogue, Prompt, Tool } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { shellWord } from '@mcpctl/shared/terminal';
import { formatOutline } from '../output/outline';
import { shapeOf, type Shape } from '@mcpctl/shared/mcp/schema-shape';
import { orderedNames, signatureOf, typeText } from './signature';

const MAX_DEPTH = 3;
const MAX_PARAMETERS = 300;
const MAX_CHOICES = 50;
const MAX_SUMMARY_CHARS = 160;

const linesOf = (text: unknown): string[] =>
  typeof text === 'string' && text.trim() ? text.trim().split(/\r?\n/) : [];
const indented = (lines: string[], by = '  '): string[] => lines.map((line) => (line ? by + line : line));
const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? ['', `${title}:`, ...indented(lines)] : [];

/** The first line of a description. */
export function briefOf({ description, title }: Fields): string {
  const [line = ''] = linesOf(description ?? title);
  return line.length > MAX_SUMMARY_CHARS ? `${line.slice(0, MAX_SUMMARY_CHARS - 1)}…` : line;
}

/** A prompt's arguments are strings, and so read like a tool's. */
export function promptAsTool({ name, description, arguments: given }: Prompt): Tool {
  const args = listOf(given).map(fieldsOf);
  const properties = Object.fromEntries(
    args.map((each) => [each.name, { type: 'string', description: each.description }]),
  );
  const required = args.filter((each) => each.required).map((each) => each.name);
  return { name, description: linesOf(description).join('\n'), inputSchema: { type: 'object', properties, required } };
}

/** Each property, and after it those inside it, under the names that a command line takes. */
export function parameterLines(root: Shape, mark: string): string[] {
  const lines: string[] = [];
  let count = 0;
  const visit = (shape: Shape, prefix: string, depth: number): void => {
    for (const name of orderedNames(shape)) {
      if (depth > 1 && count++ >= MAX_PARAMETERS) return;
      const property = shape.property(name);
      const facts = [
        shape.required.includes(name) && 'required',
        property.default !== undefined && `default ${stringifyJson(property.default)}`,
      ].filter(Boolean);
      lines.push(
        `${prefix}${name} ${typeText(property, MAX_CHOICES)}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}`,
      );
      for (const line of indented(linesOf(property.description), '    ')) lines.push(line);
      if (depth === MAX_DEPTH) continue;
      visit(property, `${prefix}${name}.`, depth + 1);
      visit(property.item(0), `${prefix}${name}.0.`, depth + 1);
    }
  };
  visit(root, mark, 1);
  return lines;
}

/** `verb` is the command that uses it. Without a `server`, it came through `--stdio` or `--url`. */
export function describeTool(tool: Tool, server: string, verb: 'call' | 'read' = 'call'): string[] {
  const shape = shapeOf(tool.inputSchema);
  const target = server ? `${server}/${tool.name}` : tool.name;
  // The line is made to be pasted into a shell, and the server chose these names.
  const example = [shellWord(target), ...shape.required.map((name) => `${shellWord(name)}=VALUE`)].join(' ');
  const hints = Object.entries(fieldsOf(tool.annotations)).filter(
    ([name, value]) => name.endsWith('Hint') && value === true,
  );
  return [
    signatureOf({ ...tool, name: target }),
    ...section('Description', linesOf(tool.description)),
    ...section('Parameters', parameterLines(shape, verb === 'call' ? '--' : '')),
    ...section('Returns', parameterLines(shapeOf(tool.outputSchema), '')),
    ...section(
      'Hints',
      hints.map(([name]) => name.replace(/Hint$/, '')),
    ),
    ...section('Usage', [`mcpctl ${verb} ${server ? '' : '(--stdio COMMAND | --url URL) '}${example}`]),
  ];
}

export function describeCatalogue(catalogue: Catalogue): string[] {
  const { serverInfo = {}, protocolVersion, capabilities, instructions, tools, prompts } = catalogue;
  const entries = <Item extends Fields>(title: string, items: Item[], nameOf: (item: Item) => string): string[] =>
    section(
      `${title} (${items.length})`,
      items.flatMap((item) => [nameOf(item), ...indented(linesOf(briefOf(item)), '    ')]),
    );
  return [
    ...formatOutline({
      Server: [serverInfo.name, serverInfo.version].join(' ').trim() || undefined,
      Protocol: protocolVersion,
      Capabilities: Object.keys(capabilities).join(', ') || undefined,
    }),
    ...entries('Tools', tools, signatureOf),
    ...entries('Prompts', prompts, (prompt) => signatureOf(promptAsTool(prompt))),
    ...entries('Resources', catalogue.resources, ({ uri }) => uri),
    ...entries('Resource templates', catalogue.resourceTemplates, ({ uriTemplate }) => uriTemplate),
    ...section('Instructions', linesOf(instructions)),
  ];
}
