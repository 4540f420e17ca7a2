import { McpctlError } from '@mcpctl/shared/errors';
import { splitOnce } from '@mcpctl/shared/split-once';
import { MAX_TIMER_MS, parseDuration } from '@mcpctl/shared/units';

/** The values of a repeatable `--flag NAME=VALUE`. A faulty one is not quoted, since it may be a secret. */
export function parsePairs(flag: string, values: string[] = []): [string, string][] {
  return values.map((text) => {
    const [name, value] = splitOnce(text, '=');
    if (name && value !== undefined) return [name, value];
    throw new McpctlError('usage', `a value of ${flag} has no NAME= at its start`, `Write it as ${flag} NAME=VALUE.`);
  });
}

/** The entries as an object, or undefined for none. A name given twice is refused, where the last would win unseen. */
export function toRecord<Value>(what: string, entries: [string, Value][]): Record<string, Value> | undefined {
  const repeated = entries.find(([name], index) => entries.findIndex(([other]) => other === name) !== index);
  if (repeated) throw new McpctlError('usage', `the ${what} "${repeated[0]}" is given twice`, 'Remove one of them.');
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function parseWholeNumber(flag: string, text: string | undefined, min = 0, max?: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= (max ?? Number.MAX_SAFE_INTEGER))
    return Number(text);
  const range = `${min ? ` from ${min}` : ''}${max ? ` to ${max}` : ''}`;
  throw new McpctlError('usage', `${flag} is "${text}"`, `Give a whole number${range}.`);
}

export function parseTimeout(text: string): number {
  const ms = parseDuration(text);
  if (ms && ms <= MAX_TIMER_MS) return ms;
  throw new McpctlError('usage', `--timeout is "${text}"`, 'Give a duration from 1ms to 24d, such as 30s or 2m.');
}

/** The values of a repeatable flag, each of which may be several with commas between them. */
export function parseList(values: string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => value.split(',')).map((each) => each.trim());
}
