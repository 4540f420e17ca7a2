// Runs one script in a new QuickJS runtime, which has no files, network, environment, timers or modules.
import { parseJson, stringifyQuoting } from '@mcpctl/shared/rpc/json';
import { formatSize } from '@mcpctl/shared/units';
import type { QuickJSContext, QuickJSHandle, QuickJSWASMModule } from 'quickjs-emscripten-core';
import type { ScriptLimits } from './limits';
import { LONG_INTEGER, PRELUDE } from './prelude';
import type { ScriptOutcome, ScriptReply, ScriptRequest } from './protocol';

const FILE = 'script.js';
const STACK_BYTES = 512 * 1024;
const MAX_MESSAGE_CHARS = 2000;
const MARKED_INTEGER = new RegExp(`${JSON.stringify(LONG_INTEGER).slice(0, -1).replace('\\', '\\\\')}(-?\\d+)"`, 'g');

/** The script's own error, or a limit that it has passed. */
class ScriptFailure extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

const withBareIntegers = (json: string): string => json.replace(MARKED_INTEGER, '$1');

function explain(message: string, { memoryBytes }: ScriptLimits): string {
  if (/out of memory|string too long/.test(message))
    return `the script needs more than ${formatSize(memoryBytes)} of memory. Fetch the data in parts, and keep only what is needed`;
  if (/stack overflow/.test(message)) return 'the script calls functions too deeply. Use a loop in place of recursion';
  if (/'?(require|fetch|process|setTimeout|Buffer)'? is not defined|could not load module/.test(message))
    return `${message}. A script has only standard JavaScript, call, read and console`;
  return message;
}

/** Takes the handle of a thrown value. */
function failureOf(context: QuickJSContext, handle: QuickJSHandle, limits: ScriptLimits): ScriptFailure {
  const thrown: unknown = handle.consume(context.dump);
  const { name, message, stack, lineNumber } = Object(thrown) as Record<string, unknown>;
  // With no memory left even for an error, the engine throws null.
  const text =
    typeof message === 'string'
      ? `${String(name ?? 'Error')}: ${message}`
      : thrown === null
        ? 'out of memory'
        : `it threw ${JSON.stringify(thrown)}`;
  const line = /script\.js:(\d+)/.exec(String(stack))?.[1] ?? lineNumber;
  return new ScriptFailure(explain(text.slice(0, MAX_MESSAGE_CHARS), limits), Number(line) || undefined);
}

/** The script as a function. TypeScript's annotations are taken off only where it is no JavaScript; lines stay put. */
async function compile(context: QuickJSContext, code: string, limits: ScriptLimits): Promise<QuickJSHandle> {
  const source = `(async () => {${code}\n})`;
  const plain = context.evalCode(source, FILE, { type: 'global', strict: false });
  // `json<Row[]>()` is refused as JavaScript, but `call<Row>(name)` is two comparisons.
  if (!plain.error && !/\w<[\w, ]+>\(/.test(code)) return plain.value;
  const failure = plain.error && failureOf(context, plain.error, limits);
  if (!plain.error) plain.value.dispose();
  const { transform } = await import('sucrase');
  let stripped: string;
  try {
    stripped = transform(source, {
      transforms: ['typescript'],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    const lines = code.split('\n').length;
    throw new ScriptFailure(
      `SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, '')}`,
      Math.min(lines, loc?.line ?? failure?.line ?? lines),
    );
  }
  const typed = context.evalCode(stripped, FILE, { type: 'global', strict: false });
  if (typed.error) throw failureOf(context, typed.error, limits);
  return typed.value;
}

/**
 * Resolves once the script has ended and none of its calls is open, since a call that was not awaited is still meant.
 * After a failure the runtime is left as it is: the caller ends the thread, and that frees all.
 */
export async function runInEngine(
  engine: QuickJSWASMModule,
  code: string,
  limits: ScriptLimits,
  ask: (request: ScriptRequest) => Promise<ScriptReply>,
): Promise<ScriptOutcome> {
  const runtime = engine.newRuntime({ maxStackSizeBytes: STACK_BYTES });
  const context = runtime.newContext();
  const output: string[] = [];
  /** Each gives a reply to the script. */
  const arrived: (() => void)[] = [];
  let wake = (): void => {};
  let open = 0;
  let calls = 0;
  let outputChars = 0;
  let usedMs = 0;
  let busySince = performance.now();
  /** A script can catch an error, but not the interrupt that follows a passed limit. */
  let passedLimit: string | undefined;

  runtime.setInterruptHandler(() => {
    if (usedMs + performance.now() - busySince > limits.cpuMs)
      passedLimit ??= `the script has computed for over ${limits.cpuMs / 1000} s. Look for a loop that never ends`;
    return passedLimit !== undefined;
  });

  function pass(limit: string): never {
    passedLimit ??= limit;
    throw new Error(limit);
  }

  const send = context.newFunction('send', (json) => {
    if (++calls > limits.calls)
      pass(
        `the script has made over ${limits.calls} calls. Use a tool that takes many items at once, or several scripts`,
      );
    const request = JSON.parse(context.getString(json)) as ScriptRequest;
    if (request.kind === 'call') request.arguments &&= withBareIntegers(request.arguments);
    const deferred = context.newPromise();
    open++;
    void ask(request).then((reply) => {
      arrived.push(() => context.newString(JSON.stringify(reply)).consume(deferred.resolve));
      wake();
    });
    return deferred.handle;
  });
  const write = context.newFunction('write', (json) => {
    const values = JSON.parse(context.getString(json)) as { text?: string; json?: string }[];
    const line = values.map(({ text, json: value = '' }) => text ?? withBareIntegers(value)).join(' ');
    if ((outputChars += line.length + 1) > limits.outputChars)
      pass(
        `the script has given over ${limits.outputChars} characters. Return a summary, and write bulk data through a tool`,
      );
    output.push(line);
  });
  const markIntegers = context.newFunction('markIntegers', (json) => {
    const text = JSON.parse(context.getString(json)) as string;
    JSON.parse(text);
    return context.newString(stringifyQuoting(parseJson(`[${text}]`), LONG_INTEGER).slice(1, -1));
  });

  try {
    const script = await compile(context, code, limits);
    busySince = performance.now();
    const prelude = context.unwrapResult(context.evalCode(PRELUDE, 'prelude.js'));
    const start = context.unwrapResult(context.callFunction(prelude, context.undefined, send, write, markIntegers));
    const started = context.callFunction(start, context.undefined, script);
    if (started.error) throw failureOf(context, started.error, limits);
    for (;;) {
      const jobs = runtime.executePendingJobs();
      if (jobs.error) throw failureOf(context, jobs.error, limits);
      const state = context.getPromiseState(started.value);
      if (state.type === 'rejected') throw failureOf(context, state.error, limits);
      if (passedLimit) throw new ScriptFailure(passedLimit);
      if (state.type === 'fulfilled') state.value.dispose();
      if (!open && state.type === 'fulfilled') break;
      if (!open) throw new ScriptFailure('the script waits for a promise that nothing will settle');
      usedMs += performance.now() - busySince;
      if (!arrived.length) await new Promise<void>((resolve) => (wake = resolve));
      busySince = performance.now();
      for (const deliver of arrived.splice(0)) {
        open--;
        deliver();
      }
    }
    for (const handle of [started.value, start, prelude, script, send, write, markIntegers, context, runtime])
      handle.dispose();
    return { output };
  } catch (error) {
    // Anything else is the engine itself failing, which it does when its memory or the thread's stack is used up.
    const cause = error instanceof RangeError && /call stack/.test(error.message) ? 'stack overflow' : 'out of memory';
    const failure = error instanceof ScriptFailure ? error : new ScriptFailure(explain(cause, limits));
    return { output, error: { message: passedLimit ?? failure.message, line: failure.line } };
  }
}
