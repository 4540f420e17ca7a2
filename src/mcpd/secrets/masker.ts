import { MASK } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { MIN_MASKED_LENGTH } from '@mcpctl/shared/resources/secret';
import { ExactInteger } from '@mcpctl/shared/rpc/json';
import { RpcError } from '@mcpctl/shared/rpc/messages';
import { Finder } from './finder';

const MAX_RETIRED_VALUES = 200;
const BASE64_FIELDS = new Set(['data', 'blob']);

const finderFor = (values: string[]): Finder => new Finder(values.filter(({ length }) => length >= MIN_MASKED_LENGTH));

function replaceMatches(text: string, finder: Finder, replacement: (length: number) => string): string {
  const spans = text.length < MIN_MASKED_LENGTH ? [] : finder.spans(text);
  if (spans.length === 0) return text;
  const parts = spans.map(([start, end], i) => text.slice(spans[i - 1]?.[1] ?? 0, start) + replacement(end - start));
  return parts.join('') + text.slice(spans.at(-1)![1]);
}

/** Takes the values of all Secrets out of whatever leaves mcpd. */
export class Masker {
  private current = new Set<string>();
  /** A server that was started with a value can still repeat it after the Secret has changed. */
  private retired: string[] = [];
  private whole = finderFor([]);
  private linewise = this.whole;

  setValues(values: Iterable<string>): void {
    // A value read from a file often ends in a newline that the server strips.
    const next = new Set([...values].flatMap((value) => [value, value.trim()]));
    const removed = [...this.current].filter((value) => !next.has(value));
    if (removed.length === 0 && next.size === this.current.size) return;
    this.retired = [...this.retired, ...removed].slice(-MAX_RETIRED_VALUES);
    this.current = next;

    const all = [...next, ...this.retired];
    const lines = all.filter((value) => value.includes('\n')).flatMap((value) => value.split('\n'));
    this.whole = finderFor(all);
    this.linewise = finderFor([...all, ...lines.map((line) => line.trim())]);
  }

  text(text: string): string {
    return replaceMatches(text, this.whole, () => MASK);
  }

  /** For one line of a log, where a value of several lines shows only a part of itself. */
  line(text: string): string {
    return replaceMatches(text, this.linewise, () => MASK);
  }

  /** Masks every string, key and number of a JSON value. Parts with nothing to mask are not copied. */
  value<Value>(value: Value): Value {
    return this.whole.empty ? value : (this.walk(value, '') as Value);
  }

  private walk(node: unknown, key: string): unknown {
    if (typeof node === 'string') {
      const masked = this.text(node);
      // Clients reject an image or a blob that is not base64 any more.
      const keepsBase64 = masked !== node && BASE64_FIELDS.has(key) && !/[^\w+/=]/.test(node) && node.length % 4 === 0;
      return keepsBase64 ? replaceMatches(node, this.whole, (length) => 'X'.repeat(length)) : masked;
    }
    if (typeof node === 'number' || node instanceof ExactInteger) {
      const digits = typeof node === 'number' ? String(node) : node.digits;
      return this.text(digits) === digits ? node : MASK;
    }
    if (typeof node !== 'object' || node === null) return node;
    if (Array.isArray(node)) {
      const items = node.map((item) => this.walk(item, ''));
      return items.every((item, index) => item === node[index]) ? node : items;
    }
    let changed = false;
    const entries = Object.entries(node).map(([name, child]) => {
      const entry = [this.text(name), this.walk(child, name)];
      changed ||= entry[0] !== name || entry[1] !== child;
      return entry;
    });
    return changed ? Object.fromEntries(entries) : node;
  }
}

/** The same error, with no secret in it. */
export function redactError(masker: Masker, error: unknown): RpcError | McpctlError {
  if (error instanceof RpcError) return new RpcError(error.code, masker.text(error.message), masker.value(error.data));
  const { code, message, hint, issues } = McpctlError.from(error);
  return new McpctlError(code, masker.text(message), masker.text(hint), masker.value(issues));
}
