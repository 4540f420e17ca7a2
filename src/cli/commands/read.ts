import { McpctlError } from '@mcpctl/shared/errors';
import type { ContentBlock, ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf, listOf, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { askMcplocal, contextQuery } from '../api/connect';
import { argumentsFor } from '../call/arguments';
import { AD_HOC_OPTIONS, PROJECT, TIMEOUT } from '../call/options';
import { checkPresentation, present, PRESENTATION_OPTIONS, type Presentation } from '../call/present';
import { isAdHoc, splitTarget, type Source, type SourceOptions } from '../call/source';
import { jsonIn } from '../call/values';
import { withSource } from '../call/with-source';
import type { CommandSpec, Context } from '../command';
import { note, printData } from '../output/print';
import { blocksOf, printText, textOf } from '../output/tool-result';
import { promptAsTool } from '../tool-schema/describe';

interface Options extends SourceOptions, Presentation {
  page?: string;
  section?: string;
  query?: string;
  all?: boolean;
}

const HANDLE = /^r_[a-z\d]+$/i;

async function readHandle(context: Context, handle: string, { page, section, intent, query }: Options): Promise<void> {
  const body = { handle, page, section, intent, query: query && (jsonIn(query) ?? query) };
  const { result } = await askMcplocal<{ result: ToolResult }>(context, {
    path: '/local/read',
    query: contextQuery(),
    body,
  });
  const [text = '', ...remarks] = blocksOf(result).map((block) => block.text ?? '');
  if (result.isError) throw new McpctlError('invalid', text.replace(/^read_result: /, ''));
  if (['json', 'yaml'].includes(context.format)) return printData(context.format, result);
  // Pages in a pipe get no line break, so that they join up to the original.
  await printText(remarks.length > 0 && !process.stdout.isTTY ? 'raw' : context.format, text);
  remarks.forEach(note);
}

async function readAll(context: Context, handle: string): Promise<void> {
  const { result } = await askMcplocal<{ result: { text: string } }>(context, {
    path: '/local/original',
    query: contextQuery(),
    body: { handle },
  });
  await printText(process.stdout.isTTY ? context.format : 'raw', result.text);
}

/** Where a prompt has several messages, each text says whose it is. */
function promptBlocks({ messages }: Fields): ContentBlock[] {
  return listOf(messages)
    .map(fieldsOf)
    .map(({ role, content }, _index, all) => {
      const block = fieldsOf(content) as ContentBlock;
      const text = textOf(block);
      return text === undefined || all.length === 1 ? block : { type: 'text', text: `${String(role)}: ${text}` };
    });
}

async function read(source: Source, name: string, words: string[]): Promise<[Fields, ContentBlock[]]> {
  const { prompts = [], resources = [] } = name.includes('://') ? {} : await source.catalogue({});
  const prompt = prompts.find((each) => each.name === name);
  if (prompt) {
    const result = await source.request('prompts/get', {
      name,
      arguments: await argumentsFor(promptAsTool(prompt), { words }),
    });
    return [result, promptBlocks(result)];
  }
  const known = [...prompts.map((each) => each.name), ...resources.map(({ uri }) => uri)];
  if (!name.includes(':') && !known.includes(name))
    throw new McpctlError(
      'not_found',
      `there is no prompt or resource "${name}"${didYouMean(name, known)}`,
      'See: mcpctl get prompts',
    );
  if (words.length > 0) throw new McpctlError('usage', 'a resource takes no arguments', 'Put the values into its URI.');
  const result = await source.request('resources/read', { uri: name });
  return [result, listOf(result.contents).map((resource) => ({ type: 'resource', resource }))];
}

function failureOf(error: unknown, name: string): unknown {
  if (!(error instanceof RpcError)) return error;
  const isMissing = error.code === RPC_CODES.resourceNotFound || /not found/i.test(error.message);
  return new McpctlError(
    isMissing ? 'not_found' : 'tool_failed',
    `cannot read ${name}: ${error.message}`,
    'See: mcpctl get resources',
  );
}

export const command: CommandSpec<Options> = {
  arguments: '<target> [arguments...]',
  summary: "Read a server's resource or prompt, or more of a result that was cut",
  details: 'The target is SERVER/URI, SERVER/PROMPT with its arguments as NAME=VALUE, or the handle of a result.',
  examples: [
    'mcpctl read everything/demo://resource/static/document/features.md',
    'mcpctl read everything/args-prompt city=Oslo',
    'mcpctl read r_1a2b3c --page 2',
    'mcpctl read r_1a2b3c --all | jq length',
  ],
  options: [
    { flags: '--page <number>', help: 'of a handle: this page of the original (default 1)' },
    { flags: '--all', help: 'of a handle: the whole original' },
    { flags: '--section <name>', help: 'of a handle: a § number, a range or a heading' },
    { flags: '--intent <text>', help: 'of a handle: what you want from it' },
    { flags: '--query <json>', help: 'of a handle: a query on its records, as read_result takes it' },
    ...PRESENTATION_OPTIONS,
    TIMEOUT,
    PROJECT,
    ...AD_HOC_OPTIONS,
  ],
  async run(context, [target = '', ...words], options) {
    const isHandle = HANDLE.test(target) && !isAdHoc(options);
    const stray = Object.keys(options).find(
      (name) => ['page', 'all', 'section', 'intent', 'query'].includes(name) !== isHandle,
    );
    if (stray || (isHandle && words.length > 0)) {
      const what = stray ? `--${stray.replace(/[A-Z]/g, '-$&').toLowerCase()}` : `"${words[0]}"`;
      throw new McpctlError(
        'usage',
        `${what} ${isHandle ? 'does not apply' : 'applies only'} to a handle`,
        'Leave it out.',
      );
    }
    if (options.all && Object.keys(options).length > 1)
      throw new McpctlError('usage', '--all gives the whole original', 'Leave out the other options.');
    if (options.all) return readAll(context, target);
    if (isHandle) return readHandle(context, target, options);
    await checkPresentation(options);
    const [server, name] = splitTarget(target, options, 'URI or SERVER/PROMPT');
    const [result, content] = await withSource(context, server, options, (source) => read(source, name, words)).catch(
      (error: unknown) => Promise.reject(failureOf(error, name)),
    );
    const isWhole = ['json', 'yaml'].includes(context.format) && options.jq === undefined && options.head === undefined;
    return isWhole ? printData(context.format, result) : present(context.format, { content }, { ...options, name });
  },
};
