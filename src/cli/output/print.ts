import { ERROR_CODES, McpctlError } from '@mcpctl/shared/errors';
import { ExactInteger, stringifyJson, stringifyQuoting } from '@mcpctl/shared/rpc/json';
import { hasUnsafeCharacter, safeJson, safeLine, safeText } from '@mcpctl/shared/terminal';
import type { Format } from '../command';

/** Resolves once the reader has taken the text, so that a slow pipe slows the command and loses nothing. */
export function write(text: string | Buffer): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

export function printLines(lines: string[]): Promise<void> {
  return write(lines.map((line) => `${safeLine(line)}\n`).join(''));
}

/** With an empty line between them. */
export function printBlocks(blocks: string[][]): Promise<void> {
  return printLines(blocks.flatMap((block, index) => (index === 0 ? block : ['', ...block])));
}

export function printJsonLines(values: unknown[]): Promise<void> {
  return write(values.map((value) => `${safeJson(stringifyJson(value))}\n`).join(''));
}

let quiet = false;

/** With `--quiet`, remarks and confirmations are left out. */
export function setQuiet(value: boolean): void {
  quiet = value;
}

export const isQuiet = (): boolean => quiet;

/** What the person must see to go on, kept out of the output that programs read. */
export function tell(text: string): void {
  process.stderr.write(`${safeLine(text)}\n`);
}

/** A remark that the person can do without. */
export function note(text: string): void {
  if (!quiet) tell(text);
}

export function warn(text: string): void {
  tell(`warning: ${text}`);
}

export const isData = (format: Format): boolean => ['json', 'yaml', 'toon'].includes(format);

export async function toYaml(data: unknown, { sortMapEntries = false } = {}): Promise<string> {
  const { Document, visit } = await import('yaml');
  const exact = (_key: unknown, value: unknown): unknown =>
    value instanceof ExactInteger ? BigInt(value.digits) : value;
  const document = new Document(data, exact, { aliasDuplicateObjects: false, sortMapEntries });
  // Only double quotes can hold an escape.
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value === 'string' && hasUnsafeCharacter(node.value)) node.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

async function toToon(data: unknown): Promise<string> {
  const { encode } = await import('@toon-format/toon');
  return `${encode(JSON.parse(stringifyQuoting(data)))}\n`;
}

/** Prints YAML or TOON where `-o` says so, and otherwise JSON. */
export async function printData(format: Format, data: unknown): Promise<void> {
  if (format === 'toon') return write(safeJson(await toToon(data)));
  await write(safeJson(format === 'yaml' ? await toYaml(data) : `${stringifyJson(data, 2)}\n`));
}

/** Prints `data` with `-o json`, `yaml` or `toon`, and otherwise the lines. */
export function printResult(format: Format, data: unknown, lines: string[]): Promise<void> {
  return isData(format) ? printData(format, data) : printLines(lines);
}

/** The same for lines that only confirm what was done. */
export function printDone(format: Format, data: unknown, lines: string[]): Promise<void> {
  return printResult(format, data, quiet && format !== 'name' ? [] : lines);
}

/** Prints a failure, and returns its exit code. */
export function reportFailure(error: unknown, format?: Format): number {
  const failure = McpctlError.from(error);
  const text = [`error: ${failure.message}`, failure.hint].filter(Boolean).join('\n');
  process.stderr.write(`${format === 'json' ? safeJson(JSON.stringify(failure.toBody())) : safeText(text)}\n`);
  return ERROR_CODES[failure.code].exit;
}
