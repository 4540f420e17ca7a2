// The program inside a file from `mcpctl generate cli`. It reads arguments as `mcpctl call` does.
import { basename } from 'node:path';
import type { Result, ToolInfo } from '@mcpctl/library/api';
import { connect } from '@mcpctl/library/index';
import { withExactIntegers } from '@mcpctl/library/integers';
import { ToolFailure } from '@mcpctl/library/result';
import { McpctlError } from '@mcpctl/shared/errors';
import { shapeOf } from '@mcpctl/shared/mcp/schema-shape';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { splitOnce } from '@mcpctl/shared/split-once';
import { argumentsFor } from '../call/arguments';
import { findNamed } from '../input/find-named';
import { parseTimeout } from '../input/flags';
import { readArguments } from '../input/tool-arguments';
import { exitOnBrokenOutput } from '../output/broken-pipe';
import { note, printData, printLines, reportFailure } from '../output/print';
import { printText } from '../output/tool-result';
import { briefOf, parameterLines } from '../tool-schema/describe';
import { signatureOf } from '../tool-schema/signature';

export interface EmbeddedServer {
  server: string;
  project?: string;
  tools: ToolInfo[];
}

const OWN_FLAGS = ['--args-json', '--timeout', '--json'];

const helpLines = (program: string, { server, tools }: EmbeddedServer): string[] => [
  `Usage: ${program} TOOL [NAME=VALUE | --NAME VALUE]... [--args-json JSON|@FILE|-] [--timeout 30s] [--json]`,
  `       ${program} TOOL --help`,
  '',
  `Calls the tools of "${server}" through mcpd, with mcpctl's login or MCPLOCAL_MCPD_URL and MCPLOCAL_MCPD_TOKEN.`,
  '',
  ...tools.flatMap((tool) => [`  ${signatureOf({ ...tool })}`, `      ${briefOf({ ...tool })}`.trimEnd()]),
];

/** Takes this program's flags out of the words. One that the tool has too is the tool's. */
function takeOwnFlags(tool: Tool, words: string[]): { own: Map<string, string>; rest: string[] } {
  const { names } = shapeOf(tool.inputSchema);
  const own = new Map<string, string>();
  const rest = [] as string[];
  const left = [...words];
  for (let word = left.shift(); word !== undefined; word = left.shift()) {
    if (word === '--') return { own, rest: [...rest, ...left] };
    const [flag, attached] = splitOnce(word, '=');
    if (![...OWN_FLAGS, '--help', '-h'].includes(flag) || names.includes(flag.slice(2))) {
      rest.push(word);
      continue;
    }
    const value = flag === '--args-json' || flag === '--timeout' ? (attached ?? left.shift()) : '';
    if (value === undefined) throw new McpctlError('usage', `${flag} needs a value`, 'Nothing was run.');
    own.set(flag === '-h' ? '--help' : flag, value);
  }
  return { own, rest };
}

async function print(result: Result, asJson: boolean): Promise<void> {
  const { content, structuredContent } = result;
  if (asJson) return printData('json', withExactIntegers({ content, structuredContent }));
  for (const { type, text } of content) if (text === undefined) note(`[${type}; --json prints it]`);
  if (result.text()) return printText('table', result.text());
  if (structuredContent !== undefined) return printData('json', withExactIntegers(structuredContent));
}

async function run(embedded: EmbeddedServer, [name = '--help', ...words]: string[]): Promise<void> {
  const program = basename(process.argv[1]!);
  if (name === '--help' || name === '-h') return printLines(helpLines(program, embedded));
  const found = findNamed(embedded.tools, name, `there is no tool "${name}"`, `See: ${program} --help`);
  const tool: Tool = { ...found };
  const { own, rest } = takeOwnFlags(tool, words);
  if (own.has('--help')) {
    const description = String(tool.description ?? '').split('\n');
    return printLines([signatureOf(tool), '', ...description, '', ...parameterLines(shapeOf(tool.inputSchema), '--')]);
  }
  const argsJson = own.get('--args-json');
  const timeout = own.get('--timeout');
  const timeoutMs = timeout === undefined ? undefined : parseTimeout(timeout);
  const json = argsJson === undefined ? undefined : await readArguments(argsJson);
  const args = await argumentsFor(tool, { json, words: rest, ownFlags: OWN_FLAGS });
  const client = await connect({ project: embedded.project });
  try {
    await print(await client.call(found.id, args, { timeoutMs }), own.has('--json'));
  } catch (error) {
    if (!(error instanceof ToolFailure && error.result)) throw error;
    await print(error.result, own.has('--json'));
    throw new McpctlError('tool_failed', `${name} reported an error`, error.hint);
  } finally {
    client.close();
  }
}

export function main(embedded: EmbeddedServer): void {
  exitOnBrokenOutput();
  run(embedded, process.argv.slice(2)).catch((error: unknown) => (process.exitCode = reportFailure(error)));
}
