// `--structured`, `--jq`, `--head` and `-o toon`, which work on the data in a result.
import { McpctlError } from '@mcpctl/shared/errors';
import { isMasked, MASKED_NOTE } from '@mcpctl/shared/mcp/masked';
import { typeOf } from '@mcpctl/shared/mcp/schema-shape';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Format, OptionSpec } from '../command';
import { parseWholeNumber } from '../input/flags';
import { isData, note, printData } from '../output/print';
import { blocksOf, printText, printToolResult, saveAllMedia, textOf, type SaveOptions } from '../output/tool-result';
import { jsonIn } from './values';

export interface Presentation extends SaveOptions {
  structured?: boolean;
  jq?: string;
  head?: string;
}

export const PRESENTATION_OPTIONS: OptionSpec[] = [
  { flags: '--jq <filter>', help: 'run jq on the data of the result' },
  { flags: '--head <count>', help: 'only the first items of a list, or lines of a text' },
  { flags: '--save-dir <folder>', help: 'where images and other media go (default: this folder)' },
];

async function runJq(json: string, filter: string): Promise<unknown[]> {
  const { stdout, stderr, exitCode } = await (await import('jq-wasm')).raw(json, filter, ['-c', '--']);
  if (exitCode !== 0)
    throw new McpctlError('usage', stderr.replace(/^jq: error( \(at \S*\))?:/, '--jq:'), 'Correct the filter.');
  return stdout.split('\n').filter(Boolean).map(jsonIn);
}

/** Finds the faults that would otherwise show only after the tool has run. */
export async function checkPresentation({ jq, head }: Presentation): Promise<void> {
  parseWholeNumber('--head', head, 1);
  if (jq !== undefined) await runJq('', jq);
}

function firstOf<Item>(items: Item[], count: number, what: string): Item[] {
  if (items.length > count) note(`Showing ${count} of ${items.length} ${what}.`);
  return items.slice(0, count);
}

/** The start of a text, of a list, or of each list in an object. */
function headOf(value: unknown, count: number): unknown {
  if (typeof value === 'string') return firstOf(value.split(/(?<=\n)/), count, 'lines').join('');
  if (Array.isArray(value)) return firstOf(value, count, 'items');
  if (typeOf(value) !== 'object') return value;
  const entries = Object.entries(value as Fields);
  return Object.fromEntries(
    entries.map(([key, each]) => [key, Array.isArray(each) ? firstOf(each, count, key) : each]),
  );
}

function dataIn(text: string): unknown {
  return /^\s*[[{]/.test(text) ? jsonIn(text.trim()) : undefined;
}

function headOfResult(result: ToolResult, count: number): ToolResult {
  const cut = (text: string): string => {
    const data = dataIn(text);
    const hasLists = Array.isArray(data) || Object.values(data ?? {}).some(Array.isArray);
    return hasLists ? stringifyJson(headOf(data, count), 2) : (headOf(text, count) as string);
  };
  const { structuredContent, ...rest } = result;
  const content = firstOf(blocksOf(result), count, 'blocks').map((block) => {
    const text = textOf(block);
    return text === undefined ? block : { type: 'text', text: cut(text) };
  });
  return content.length > 0 ? { ...rest, content } : { ...result, structuredContent: headOf(structuredContent, count) };
}

/** The JSON in the text, or else the structured content, or else the text. `structured` prefers the second. */
function dataOf(result: ToolResult, structured = false): unknown {
  const texts = blocksOf(result).flatMap((block) => textOf(block) ?? []);
  const parsed = texts.map(dataIn).filter((data) => data !== undefined);
  const inText = parsed.length > 1 ? parsed : parsed[0];
  const { structuredContent } = result;
  if (!structured) return inText ?? structuredContent ?? texts.join('\n');
  if (structuredContent !== undefined || inText !== undefined)
    return structuredContent === undefined ? inText : structuredContent;
  throw new McpctlError(
    'failed',
    'the result has no structured content, and its text is not JSON',
    'Leave out --structured.',
  );
}

async function selectData(result: ToolResult, { structured, jq, head }: Presentation): Promise<unknown[]> {
  const data = dataOf(result, structured);
  const values = jq === undefined ? [data] : await runJq(stringifyJson(data), jq);
  if (head === undefined) return values;
  return values.length === 1 ? [headOf(values[0], Number(head))] : firstOf(values, Number(head), 'values');
}

export async function present(format: Format, result: ToolResult, options: Presentation): Promise<void> {
  const { structured, jq, head } = options;
  if (isMasked(result)) note(MASKED_NOTE);
  if (result.isError === true) return printToolResult(format, result, options);
  if (!structured && jq === undefined && format !== 'toon')
    return printToolResult(format, head === undefined ? result : headOfResult(result, Number(head)), options);
  const values = await selectData(result, options).catch(async (error: unknown) => {
    // The tool has run, and may not be safe to run again.
    await printToolResult(format, result, options);
    const { code, message } = McpctlError.from(error);
    throw new McpctlError(code, message, 'The tool has run, and its result is printed as it came.');
  });
  await saveAllMedia(result, options);
  const isPlain = (value: unknown): value is string => typeof value === 'string' && !['json', 'yaml'].includes(format);
  if (values.length > 1 && isData(format) && format !== 'json') return printData(format, values);
  if (values.length === 1) return isPlain(values[0]) ? printText(format, values[0]) : printData(format, values[0]);
  if (values.length > 1)
    await printText('table', values.map((each) => (isPlain(each) ? each : stringifyJson(each))).join('\n'));
}
