import type { Tool } from '@mcpctl/shared/mcp/types';
import { shapeOf, type Shape } from '@mcpctl/shared/mcp/schema-shape';
import { stringifyJson } from '@mcpctl/shared/rpc/json';

const MAX_DEPTH = 5;
const MAX_MEMBERS = 200;
const MAX_CHOICES = 20;

/** `left` counts the members that may still be written, since a schema can refer to itself. */
function typeOf(shape: Shape, depth: number, left: { members: number }): string {
  const { choices, types, names, required } = shape;
  if (choices && choices.length <= MAX_CHOICES) return choices.map((choice) => stringifyJson(choice)).join(' | ');
  function textOf(type: string): string {
    if (type === 'integer') return 'number';
    if (type !== 'array' && type !== 'object') return type;
    if (depth >= MAX_DEPTH) return type === 'array' ? 'unknown[]' : 'object';
    if (type === 'array') return `Array<${typeOf(shape.item(0), depth + 1, left)}>`;
    if (!names.length || (left.members -= names.length) < 0) return 'object';
    const memberOf = (name: string): string =>
      `${/^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name)}${required.includes(name) ? '' : '?'}: ${typeOf(shape.property(name), depth + 1, left)}`;
    return `{ ${names.map(memberOf).join('; ')} }`;
  }
  return [...new Set(types.map(textOf))].join(' | ') || 'unknown';
}

/** How a script calls a tool, in TypeScript. The result's shape is known where the server declares it. */
export function scriptSignatureOf({ name, inputSchema, outputSchema }: Tool): string {
  const [input, output] = [inputSchema, outputSchema].map((schema) =>
    typeOf(shapeOf(schema), 0, { members: MAX_MEMBERS }),
  );
  return `function call(name: ${JSON.stringify(name)}, args: ${input}): Promise<{ text(): string; json(): ${output} }>;`;
}
