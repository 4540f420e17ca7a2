// What mcplocal's own routes have in common.
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { z } from 'zod';
import { McpctlError } from '@mcpctl/shared/errors';
import { LARGE_MESSAGE_BYTES, maxValues } from '@mcpctl/shared/limits';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { parseLargeJson } from '@mcpctl/shared/rpc/large-parse';
import { isLarge, stringifyLargeJson } from '@mcpctl/shared/rpc/large-write';

/** Rejects with a SyntaxError, or with an McpctlError for too many values or levels. */
export async function parseBody(bytes: Buffer): Promise<unknown> {
  if (bytes.length <= LARGE_MESSAGE_BYTES) return parseJson(bytes.toString());
  return parseLargeJson(bytes, { what: 'the request', maxValues: maxValues('request') });
}

/** In both directions with 64-bit integers intact, and a large body in slices. */
export function acceptJson(app: FastifyInstance): void {
  app.addHook('preSerialization', async (_request, _reply, payload) =>
    isLarge(payload) ? Buffer.concat(await stringifyLargeJson(payload)) : payload,
  );
  app.setReplySerializer((payload) => (Buffer.isBuffer(payload) ? (payload as never) : stringifyJson(payload)));
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, async (_request: unknown, bytes: Buffer) => {
    try {
      return bytes.length === 0 ? undefined : await parseBody(bytes);
    } catch (error) {
      if (error instanceof McpctlError) throw error;
      throw new McpctlError('invalid', 'the request body is not valid JSON', 'Correct it and try again.');
    }
  });
}

export function parse<Value>(shape: z.ZodType<Value>, value: unknown, hint = 'Correct it, and try again.'): Value {
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  const { path, message } = error.issues[0]!;
  throw new McpctlError('invalid', `${path.join('.') || 'the request'}: ${message}`, hint);
}

export function untilGone(reply: FastifyReply): AbortSignal {
  const gone = new AbortController();
  reply.raw.once('close', () => gone.abort(new Error('the client disconnected')));
  return gone.signal;
}
