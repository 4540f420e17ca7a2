import type { Readable } from 'node:stream';
import { unlessAborted } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { readLines } from '@mcpctl/shared/rpc/inbox';
import { formatSize } from '@mcpctl/shared/units';
import type { Launch } from './runtime';

export const MAX_LOG_LINE_BYTES = 16 * 1024;
/** How long a server has to end after its stdin closes and after SIGTERM, and its last output to arrive. */
export const GRACE_MS = { stdin: 500, sigterm: 2000, output: 1000 };
/** Linux takes no longer argument or variable. */
const MAX_WORD_BYTES = 128 * 1024 - 1;

/** Throws the reason of an aborted launch where it is an McpctlError, so that the caller's words are kept. */
export function throwIfAborted({ signal }: Launch): void {
  if (!signal.aborted) return;
  if (signal.reason instanceof McpctlError) throw signal.reason;
  throw new McpctlError('timeout', 'the start was given up', 'If the server needs longer, raise its startTimeout.');
}

/** Refuses an aborted launch, and what no program can be given. Node's and the engine's own errors would quote the value. */
export function assertStartable(launch: Launch): void {
  const { env, spec } = launch;
  throwIfAborted(launch);
  const words = [
    ...Object.entries(env).map(([name, value]) => [`the variable ${name}`, `${name}=${value}`] as const),
    ...[...(spec.command ?? []), ...(spec.args ?? [])].map((word) => ['an argument', word] as const),
  ];
  for (const [what, word] of words) {
    if (word.includes('\0')) {
      throw new McpctlError('invalid', `${what} holds a NUL character`, 'Encode binary values, for example as base64.');
    }
    if (Buffer.byteLength(word) > MAX_WORD_BYTES) {
      throw new McpctlError('too_large', `${what} is longer than 128 KiB`, 'Give it to the server as a file.');
    }
  }
}

/** Logs a stream line by line, and resolves when it has closed. */
export function logLines(source: Readable, stream: 'stdout' | 'stderr', launch: Launch): Promise<void> {
  source.on('error', (error) => launch.log('mcpd', `cannot read ${stream}: ${error.message}`));
  return readLines(source, MAX_LOG_LINE_BYTES, {
    line: (text) => launch.log(stream, text),
    // A cut could fall inside a secret, whose remainder masking would not recognise.
    oversize: () => launch.log(stream, `[a line of more than ${formatSize(MAX_LOG_LINE_BYTES)} was left out]`),
  });
}

/** Stops waiting for `work` when the launch is given up. Only for work that leaves nothing behind. */
export function unlessStartAborted<T>(launch: Launch, work: Promise<T>): Promise<T> {
  return unlessAborted(work, launch.signal).finally(() => throwIfAborted(launch));
}

/** Runs `work` once, and again only after it has failed. */
export function memoizeSuccess<Value>(work: () => Promise<Value>): () => Promise<Value> {
  let kept: Promise<Value> | undefined;
  return () =>
    (kept ??= work().catch((error: unknown) => {
      kept = undefined;
      throw error;
    }));
}
