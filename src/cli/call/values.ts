// Turns the text of a command line into the value that a schema asks for.
import { McpctlError } from '@mcpctl/shared/errors';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { typeOf, type Shape } from '@mcpctl/shared/mcp/schema-shape';
import { typeText } from '../tool-schema/signature';

/** A fault in the arguments. `typed` may be a misspelling of one of the `candidates`. */
export class ArgumentError extends McpctlError {
  constructor(
    message: string,
    hint = '',
    readonly misspelt?: { typed: string; candidates: string[] },
  ) {
    super('usage', message, hint);
  }
}

/** Undefined for what is not JSON. */
export function jsonIn(text: string): unknown {
  try {
    // In an array, since a bare long integer would be rounded.
    const values = parseJson(`[${text}]`) as unknown[];
    return values.length === 1 ? values[0] : undefined;
  } catch {
    return undefined;
  }
}

/** JSON that is written just as it would be printed, so that `007` and `1.10` are no numbers. */
function canonicalJson(text: string): unknown {
  const value = jsonIn(text);
  if (typeof value === 'string' || value === undefined) return undefined;
  return /^\s*[[{]/.test(text) || stringifyJson([value]) === `[${text}]` ? value : undefined;
}

function numberIn(text: string): unknown {
  if (/^[+-]?\d{1,400}$/.test(text)) return jsonIn(BigInt(text).toString());
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  return isDecimal ? Number(text) : undefined;
}

function allows({ types }: Shape, value: unknown): boolean {
  const type = typeOf(value);
  return types.length === 0 || types.includes(type) || (type === 'integer' && types.includes('number'));
}

export const takesText = ({ types }: Shape): boolean => types.length === 0 || types.includes('string');

function choose(text: string, choices: unknown[], name: string): unknown {
  const candidates = choices.map((choice) => (typeof choice === 'string' ? choice : stringifyJson(choice)));
  if (candidates.includes(text)) return choices[candidates.indexOf(text)];
  const hint = `It takes ${candidates.slice(0, 30).join(', ')}${candidates.length > 30 ? ', …' : ''}.`;
  throw new ArgumentError(`${name} cannot be "${text.slice(0, 100)}"`, hint, { typed: text, candidates });
}

/** `name` is for errors. One item stands for a list of one, and commas part items that cannot be free text. */
export function typedValue(text: string, shape: Shape, name: string, isItem = false): unknown {
  if (shape.choices) return choose(text, shape.choices, name);
  const evident = canonicalJson(text);
  if (evident !== undefined && allows(shape, evident)) return evident;
  if (takesText(shape)) return text;
  const trimmed = text.trim();
  const lenient = numberIn(trimmed) ?? canonicalJson(trimmed.toLowerCase());
  if (lenient !== undefined && allows(shape, lenient)) return lenient;

  const item = shape.item(0);
  if (shape.types.includes('array') && !isItem && !/^\[\s*["'{[]/.test(trimmed)) {
    const isPlain = item.choices ? !item.choices.includes(text) : !takesText(item) && !trimmed.startsWith('{');
    const parts = isPlain ? text.split(',').map((part) => part.trim()) : [text];
    return parts.map((part, index) => typedValue(part, shape.item(index), name, true));
  }
  const isJson = shape.types.some((type) => ['array', 'object'].includes(type));
  const hint = isJson ? `Write it as JSON, or in parts: ${name}.${shape.names[0] ?? 0}=VALUE` : '';
  throw new ArgumentError(`${name} must be ${typeText(shape)}, not "${trimmed.slice(0, 40)}"`, hint);
}

const squeezed = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** The property that `typed` names: `max-results` finds `maxResults` and `max_results`. */
export function knownName(typed: string, { names }: Shape): string | undefined {
  const alike = names.filter((name) => squeezed(name) === squeezed(typed));
  return names.includes(typed) ? typed : alike.length === 1 ? alike[0] : undefined;
}

export function propertyName(typed: string, shape: Shape): string {
  const name = knownName(typed, shape) ?? (shape.isOpen ? typed : undefined);
  if (name !== undefined) return name;
  throw new ArgumentError(`there is no parameter "${typed}"`, '', { typed, candidates: shape.names });
}

/** Also for `__proto__`, which an assignment would take for the prototype. */
export function setField(container: object, key: string | number, value: unknown): void {
  Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
}
