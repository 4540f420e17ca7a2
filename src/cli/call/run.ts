import type { Job } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { shapeOf } from '@mcpctl/shared/mcp/schema-shape';
import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import { RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { splitOnce } from '@mcpctl/shared/split-once';
import { askMcpd } from '../api/requests';
import type { Context } from '../command';
import { readArguments } from '../input/tool-arguments';
import { isData, note, printResult, warn } from '../output/print';
import { blocksOf } from '../output/tool-result';
import { describeTool } from '../tool-schema/describe';
import { argumentsFor, type ArgumentInput } from './arguments';
import { checkPresentation, present, type Presentation } from './present';
import { withProgress } from './progress';
import { isAdHoc, splitTarget, type Source, type SourceOptions } from './source';
import { withSource } from './with-source';

export interface CallFlags extends SourceOptions, Presentation {
  argsJson?: string;
  async?: boolean;
  ttl?: string;
}

/** After SERVER/TOOL these flags can only be the tool's: `fetch/fetch --url URL` must not connect to that URL. */
function passFlagsToTool(target: string, words: string[], options: CallFlags): [string[], CallFlags] {
  if (!/^[\w-]+\//.test(target) || options.stdio !== undefined) return [words, options];
  const { url, env, header, ...own } = options;
  const flags = Object.entries({ url, env, header }).flatMap(([name, values = []]) =>
    [values].flat().map((value) => `--${name}=${value}`),
  );
  return [[...words, ...flags], own];
}

function checkOptions(options: CallFlags): void {
  const { async: isJob, ttl, timeout, intent, jq, head, structured, stdio, url } = options;
  const [notForJobs] =
    Object.entries({ timeout, intent, jq, head, structured, stdio, url }).find(([, value]) => value) ?? [];
  const fault = isJob ? notForJobs && `--${notForJobs} does not go with --async` : ttl && '--ttl goes with --async';
  if (fault) throw new McpctlError('usage', fault, 'Leave one out.');
  if (intent?.trim() === '') throw new McpctlError('usage', '--intent is empty', 'Say what you want from the result.');
}

function warnOfShadowedParameters(tool: Tool, args: Fields, options: CallFlags): void {
  for (const name of shapeOf(tool.inputSchema).names) {
    if (Object.hasOwn(options, name) && !Object.hasOwn(args, name))
      warn(`--${name} is mcpctl's own flag. For the tool's parameter, write ${name}=VALUE`);
  }
}

async function submitJob(context: Context, body: Fields): Promise<void> {
  const job = await askMcpd<Job>(context, { path: 'jobs', body });
  if (!isData(context.format)) note(`Get its result with: mcpctl wait ${job.id}`);
  return printResult(context.format, job, [job.id]);
}

/** The arguments. A call that mcpd will refuse is still sent, so that the audit log has it as a refused call. */
async function prepare(source: Source, name: string, given: ArgumentInput, options: CallFlags): Promise<Fields> {
  let tool: Tool;
  try {
    tool = await source.tool(name);
  } catch (error) {
    if (McpctlError.from(error).code !== 'forbidden') throw error;
    return argumentsFor({ name }, given).catch(() => Promise.reject(error));
  }
  const args = await argumentsFor(tool, given);
  warnOfShadowedParameters(tool, args, options);
  return args;
}

function noteHandle(result: ToolResult): void {
  const handle = blocksOf(result)
    .map(({ text }) => /mcpctl\b.*?\b(r_[a-z\d]+)/i.exec(text ?? '')?.[1])
    .find(Boolean);
  if (handle) note(`Read more with: mcpctl read ${handle} --page 1, --section N or --intent TEXT`);
}

export async function runCall(
  context: Context,
  [first = '', ...rest]: string[],
  flags: CallFlags,
  ownFlags: string[],
): Promise<void> {
  const [target, inParentheses] = splitOnce(first, '(');
  const [words, options] = passFlagsToTool(target, rest, flags);
  const [server, name] = splitTarget(target.trim(), options, 'TOOL');
  const label = server ? `${server}/${name}` : name;
  const separator = words.includes('--') ? words.indexOf('--') : undefined;
  if (words.slice(0, separator).some((word) => word === '--help' || word === '-h')) {
    const tool = await withSource(context, server, options, (source) => source.tool(name));
    return printResult(context.format, { ...tool, server }, describeTool(tool, server));
  }
  checkOptions(options);
  await checkPresentation(options);
  const { argsJson, project, ttl, intent } = options;
  const json = argsJson === undefined ? undefined : await readArguments(argsJson);
  const given = { json, expression: inParentheses === undefined ? undefined : `(${inParentheses}`, words, ownFlags };
  const hint = isAdHoc(options) ? '' : `See: mcpctl logs ${server}`;

  const result = await withSource(context, server, options, async (source) => {
    const args = await prepare(source, name, given, options);
    if (options.async) return submitJob(context, { server, tool: name, project, ttl, arguments: args });
    return withProgress((show) => source.request('tools/call', { name, arguments: args }, show));
  }).catch((error: unknown) => {
    throw error instanceof RpcError ? new McpctlError('tool_failed', `${label} failed: ${error.message}`, hint) : error;
  });
  if (!result) return;
  await present(context.format, result, { ...options, name });
  if (result.isError === true) throw new McpctlError('tool_failed', `${label} reported an error`, hint);
  if (intent !== undefined && !isData(context.format)) noteHandle(result);
}
