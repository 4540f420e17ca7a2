import type { FastifyReply } from 'fastify';
import { JSON_LINES, KEEP_ALIVE_MS, type Notice } from '../call-api';
import type { McpctlError } from '../errors';
import { SLOW_READER_BYTES } from '../limits';
import { stringifyJson } from '../rpc/json';
import { isLarge, stringifyLargeJson } from '../rpc/large-write';

/**
 * Answers in JSON Lines: the notices of `work`, then its reply. A failure before the first byte is an HTTP error
 * like any other; after it, the error body is the last line.
 */
export async function streamNotices(
  reply: FastifyReply,
  work: (notify: (notice: Notice) => void) => Promise<object>,
  toFailure: (error: unknown) => McpctlError,
): Promise<void> {
  const { raw } = reply;
  const send = (text: string | Buffer): void => {
    if (!raw.headersSent) reply.hijack().raw.writeHead(200, { 'content-type': JSON_LINES, 'x-accel-buffering': 'no' });
    raw.write(text);
  };
  const write = (line: object): void => send(`${stringifyJson(line)}\n`);
  // A space, which JSON allows before the next line's value. An empty line would be no JSON.
  const keepAlive = setInterval(send, KEEP_ALIVE_MS, ' ');
  let open = true;
  try {
    const answer = await work((notice) => {
      if (open && raw.writableLength < SLOW_READER_BYTES) write({ jsonrpc: '2.0', ...notice });
    });
    if (isLarge(answer)) for (const piece of [...(await stringifyLargeJson(answer)), '\n']) send(piece);
    else write(answer);
  } catch (error) {
    if (!raw.headersSent) throw error;
    write(toFailure(error).toBody());
  } finally {
    open = false;
    clearInterval(keepAlive);
  }
  raw.end();
}
