// Reads the arguments of `server.tool(a: 1, b: "x")`. They are literals, and nothing is evaluated.
import { MAX_NESTING, nestedTooDeeply } from '@mcpctl/shared/limits';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Shape } from '@mcpctl/shared/mcp/schema-shape';
import { orderedNames } from '../tool-schema/signature';
import { ArgumentError, propertyName, setField, takesText, typedValue } from './values';

const TOKEN = /\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\p{L}\p{N}_$.+-]+|\S)/gsuy;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

const isQuoted = (token: string): boolean => token.length > 1 && /^["']/.test(token);
const isScalar = (token = ''): boolean => isQuoted(token) || /^[\p{L}\p{N}_$.+-]/u.test(token);

/** An unknown escape keeps its backslash, as in a regular expression. */
function textOf(token: string): string {
  if (!isQuoted(token)) return token;
  return token
    .slice(1, -1)
    .replace(/\\(?:u([\da-f]{4})|([nrtbf"'\\/]))/gi, (whole, code?: string, letter: string = '') =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? (/\w/.test(letter) ? whole : letter)),
    );
}

class ExpressionParser {
  private readonly tokens: string[];
  private at = 0;

  constructor(text: string) {
    this.tokens = [...text.matchAll(TOKEN)].map((match) => match[1]!);
  }

  call(shape: Shape): Fields {
    this.expect('(');
    // `tool({a: 1})`, unless the object is the first argument.
    const isWrapped = this.tokens[1] === '{' && !shape.property(orderedNames(shape)[0] ?? '').types.includes('object');
    if (isWrapped) this.expect('{');
    const args = this.fields(isWrapped ? '}' : ')', shape, [], isWrapped ? [] : orderedNames(shape));
    if (isWrapped) this.expect(')');
    if (this.at < this.tokens.length) throw this.unexpected('the end');
    return args;
  }

  private unexpected(wanted: string): ArgumentError {
    const found = this.tokens[this.at]?.slice(0, 40) ?? 'the end';
    const hint = `Write it as 'server.tool(name: "text", count: 3)'. Values are literals.`;
    return new ArgumentError(`the call has ${found} where ${wanted} should be`, hint);
  }

  private take(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private expect(token: string): void {
    if (!this.take(token)) throw this.unexpected(token);
  }

  private eachUntil(end: string, read: () => void): void {
    while (!this.take(end)) {
      read();
      if (!this.take(',') && this.tokens[this.at] !== end) throw this.unexpected(`a comma or ${end}`);
    }
  }

  /** Values without a name take the `positions` in turn. */
  private fields(end: string, shape: Shape, path: string[], positions: string[] = []): Fields {
    const fields: Fields = {};
    this.eachUntil(end, () => {
      const [key, sign = ''] = this.tokens.slice(this.at, this.at + 2);
      const isNamed = isScalar(key) && [':', '='].includes(sign);
      const name = isNamed ? propertyName(textOf(key!), shape) : positions.shift();
      if (name === undefined) throw this.unexpected('NAME: VALUE');
      if (Object.hasOwn(fields, name)) throw new ArgumentError(`${name} is given twice`);
      if (isNamed) this.at += 2;
      setField(fields, name, this.value(shape.property(name), [...path, name]));
    });
    return fields;
  }

  private value(shape: Shape, path: string[]): unknown {
    if (path.length > MAX_NESTING) throw nestedTooDeeply('the call');
    if (this.take('{')) return this.fields('}', shape, path);
    if (this.take('[')) {
      const items: unknown[] = [];
      this.eachUntil(']', () => items.push(this.value(shape.item(items.length), [...path, String(items.length)])));
      return items;
    }
    if (!isScalar(this.tokens[this.at])) throw this.unexpected('a value');
    const token = this.tokens[this.at++]!;
    if (token === 'null') return null;
    if (isQuoted(token) && takesText(shape) && !shape.choices) return textOf(token);
    return typedValue(textOf(token), shape, path.join('.'));
  }
}

/** `text` starts at the opening parenthesis. */
export const parseExpression = (text: string, shape: Shape): Fields => new ExpressionParser(text).call(shape);
