import type { Tool } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { shapeOf, type Shape } from '@mcpctl/shared/mcp/schema-shape';

const MAX_CHOICES = 6;
const MAX_ARRAY_DEPTH = 2;

/** A type as TypeScript would write it, such as `string[]` or `"asc"|"desc"`. */
export function typeText(shape: Shape, maxChoices = MAX_CHOICES, depth = 0): string {
  const { choices, types } = shape;
  if (choices) {
    const shown = choices.slice(0, maxChoices).map((choice) => stringifyJson(choice));
    return [...shown, ...(choices.length > maxChoices ? ['…'] : [])].join('|');
  }
  const textOf = (type: string): string => {
    if (type !== 'array' || depth === MAX_ARRAY_DEPTH) return type;
    const item = typeText(shape.item(0), maxChoices, depth + 1);
    return item.includes('|') ? `(${item})[]` : `${item}[]`;
  };
  return types.map(textOf).join('|') || 'any';
}

/** The names of an object's properties, the required ones first. */
export const orderedNames = ({ required, names }: Shape): string[] => [...new Set([...required, ...names])];

/** A tool on one line, such as `search(query: string, limit?: integer)`. Required parameters come first. */
export function signatureOf(tool: Tool): string {
  const shape = shapeOf(tool.inputSchema);
  const parameters = orderedNames(shape).map((name) => {
    const shown = /^[\w$-]+$/.test(name) ? name : JSON.stringify(name);
    return `${shown}${shape.required.includes(name) ? '' : '?'}: ${typeText(shape.property(name))}`;
  });
  return `${tool.name}(${parameters.join(', ')})`;
}
