// One run of a script: its calls, and the result that it comes to.
import { McpctlError } from '@mcpctl/shared/errors';
import { isMasked, MASKED, MASKED_NOTE } from '@mcpctl/shared/mcp/masked';
import { SEPARATOR } from '@mcpctl/shared/mcp/names';
import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import { newRequestId } from '@mcpctl/shared/request-id';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import { joinedText, textResult, isFinal, textPartsOf } from '../filter/result-parts';
import type { ScriptRun } from '../pipeline/types';
import { describeCalls, type LoggedCall } from './call-log';
import type { ScriptOutcome, ScriptReply, ScriptRequest } from './protocol';
import type { Sandbox } from './sandbox';

/** What a script can reach. */
export interface ScriptHost {
  /** By the name that agents see. */
  tools: ReadonlyMap<string, { definition: Tool }>;
  /** Only tools that say that they are read-only may be called. */
  isReadOnly: boolean;
  /** Takes the ordinary path of a call, but for the filter. */
  call(name: string, args: Fields | undefined, run: ScriptRun): Promise<ToolResult>;
  read(handle: string): Promise<string>;
  remind?(message: string): void;
}

const REMINDER_MS = 5000;
const MAX_ERROR_CHARS = 2000;
const MAX_LOGGED_CHARS = 200;

/** Agents put fences around code out of habit. The lines keep their numbers. */
function codeOf(given: unknown, most: number): string {
  if (typeof given !== 'string' || !given.trim())
    throw new McpctlError(
      'invalid',
      'there is no code',
      'Example: {"code": "return (await call(\'server__tool\', {})).text().length"}.',
    );
  if (given.length > most)
    throw new McpctlError(
      'too_large',
      `the code has over ${most} characters`,
      'Fetch data with call or read, in place of writing it out.',
    );
  return given.replace(/^\s*```[a-z]*(\r?\n[^]*)```\s*$/, '$1');
}

function replyOf(result: ToolResult): ScriptReply {
  if (!isFinal(result)) return { error: 'it asks for input or runs as a task, so call it outside a script' };
  const { content, structuredContent, isError } = result;
  const structured = structuredContent === undefined ? undefined : stringifyJson(structuredContent);
  const error = isError ? joinedText(textPartsOf(result)).slice(0, MAX_ERROR_CHARS) : undefined;
  return { content, structured, error };
}

function toolFor({ tools, isReadOnly }: ScriptHost, name: string): Tool {
  const tool = tools.get(name)?.definition;
  if (!tool) {
    // An agent may leave the server's prefix out, or put its client's in front.
    const names = [...tools.keys()];
    const alike = names.find((other) => other.endsWith(SEPARATOR + name) || name.endsWith(SEPARATOR + other));
    const hint = alike ? ` (did you mean "${alike}"?)` : didYouMean(name.slice(0, 200), names);
    throw new McpctlError('not_found', `there is no such tool${hint}`, 'Nothing was run.');
  }
  if (isReadOnly && tool.annotations?.readOnlyHint !== true)
    throw new McpctlError(
      'forbidden',
      'scripts may call only read-only tools here, and this one does not say that it is',
      'Call it outside a script.',
    );
  return tool;
}

function resultOf({ output, error }: ScriptOutcome, code: string, calls: LoggedCall[], run: string): ToolResult {
  if (error) {
    const source = error.line && code.split('\n')[error.line - 1]?.trim().slice(0, 200);
    const logged = output.length ? ['It had logged:', ...output] : [];
    const where = source ? [`Line ${error.line}: ${source}`] : [];
    const lines = [`The script failed: ${error.message}`, ...where, ...describeCalls(calls, run), ...logged];
    return { ...textResult(lines.join('\n')), isError: true };
  }
  // A call that was not awaited fails unseen.
  const failed = calls.filter(({ state }) => state === 'failed');
  const note = failed.length
    ? [`[mcpctl: ${failed.length} of ${calls.length} calls failed, the first of ${failed[0]!.name}.]`]
    : [];
  const lines = output.length
    ? output
    : [`The script returned undefined and logged nothing. Calls made: ${calls.length}.`];
  return textResult(lines.join('\n'), ...note);
}

/** A failure of the script is a result, which names the line and the calls that had been made. */
export async function runScript(
  sandbox: Sandbox,
  host: ScriptHost,
  given: unknown,
  signal: AbortSignal,
): Promise<ToolResult> {
  const code = codeOf(given, sandbox.limits.codeChars);
  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  const run = { id: `run_${newRequestId()}`, signal: ended.signal };
  const inTurn = pLimit(sandbox.limits.callsAtOnce);
  const calls: LoggedCall[] = [];
  let hasMasked = false;

  async function call(name: string, json: string | undefined): Promise<ScriptReply> {
    const tool = toolFor(host, name);
    const args = json === undefined ? undefined : (parseJson(json) ?? undefined);
    if (args !== undefined && !isFields(args)) throw new McpctlError('invalid', 'its arguments must be an object');
    ended.signal.throwIfAborted();
    const isReadOnly = tool.annotations?.readOnlyHint === true;
    const logged: LoggedCall = { name, arguments: json?.slice(0, MAX_LOGGED_CHARS) ?? '{}', isReadOnly, state: 'open' };
    calls.push(logged);
    try {
      const result = await host.call(name, args, run);
      hasMasked ||= isMasked(result);
      const reply = replyOf(result);
      logged.state = reply.error === undefined ? 'done' : 'failed';
      return reply;
    } catch (error) {
      if (!ended.signal.aborted) logged.state = 'failed';
      throw error;
    }
  }

  async function serve(request: ScriptRequest): Promise<ScriptReply> {
    try {
      if (request.kind === 'call') return await call(request.name, request.arguments);
      return textResult(await host.read(request.handle));
    } catch (error) {
      return { error: McpctlError.from(error).fullMessage };
    }
  }

  const reminder = setInterval(() => host.remind?.(`The script has made ${calls.length} calls.`), REMINDER_MS);
  try {
    const outcome = await sandbox.run(code, (request) => inTurn(() => serve(request)), signal);
    const result = resultOf(outcome, code, calls, run.id);
    return hasMasked ? { ...result, _meta: { [MASKED]: MASKED_NOTE } } : result;
  } finally {
    clearInterval(reminder);
    ended.abort(new Error('the script has ended'));
  }
}
