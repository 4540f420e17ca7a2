// The bodies of requests and replies. A large one is read only for a user with a use for it, and never in one step.
import { deferred, settlesWithin } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { LARGE_MESSAGE_BYTES, MAX_NESTING, maxValues, nestedTooDeeply } from '@mcpctl/shared/limits';
import { isNestedDeeperThan, parseJson } from '@mcpctl/shared/rpc/json';
import { parseLargeJson } from '@mcpctl/shared/rpc/large-parse';
import { isLarge, stringifyLargeJson } from '@mcpctl/shared/rpc/large-write';
import { assertMaySendLarge } from '../policy/access';
import type { Route, RouteContext } from './route';

/** Anybody with a token may send this much, and gets a refusal that names the missing right. */
const FREE_BYTES = 512 * 1024;
/** An upload that has stalled holds up its user's next one no longer than this. */
const UPLOAD_PATIENCE_MS = 30_000;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** The last large upload of each user who has one under way. */
const uploads = new Map<string, Promise<void>>();

function assertMaySend({ principal }: RouteContext, route: Route, bytes: number): void {
  if (bytes > FREE_BYTES && route.access === 'user')
    assertMaySendLarge(principal, route.carriesMcp ? 'call' : 'change');
}

/** Before the body is read. A user's large bodies are read one after the other, which bounds their memory. */
export async function admitBody(context: RouteContext, route: Route): Promise<void> {
  const { request, reply, principal } = context;
  const { 'content-length': length = 0, 'transfer-encoding': chunked } = request.headers;
  assertMaySend(context, route, Number(length));
  if (Number(length) <= FREE_BYTES && !chunked) return;
  const previous = uploads.get(principal.userId);
  const { promise, resolve } = deferred();
  uploads.set(principal.userId, promise);
  void promise.then(() => uploads.get(principal.userId) === promise && uploads.delete(principal.userId));
  request.raw.once('close', resolve);
  reply.raw.once('close', resolve);
  if (previous) await settlesWithin(previous, UPLOAD_PATIENCE_MS);
}

export async function parseBody(context: RouteContext, route: Route, sent: Buffer): Promise<unknown> {
  assertMaySend(context, route, sent.length);
  const bytes = sent.subarray(BYTE_ORDER_MARK.equals(sent.subarray(0, 3)) ? 3 : 0);
  let body: unknown;
  try {
    if (bytes.length > LARGE_MESSAGE_BYTES) {
      body = await parseLargeJson(bytes, { what: 'the request', maxValues: maxValues('request') });
    } else {
      const text = bytes.toString();
      body = text.trim() ? parseJson(text) : undefined;
    }
  } catch (error) {
    if (error instanceof McpctlError) throw error;
    // The parser's own message quotes the body, which may hold a secret.
    throw new McpctlError('invalid', 'the request body is not valid JSON', 'Correct it and try again.');
  }
  if (isNestedDeeperThan(body, MAX_NESTING)) throw nestedTooDeeply('the request');
  return body;
}

/** Serialises a handler's answer where it is large, and leaves any other to Fastify. */
export async function encodeReply({ reply }: RouteContext, answer: unknown): Promise<unknown> {
  if (answer?.constructor !== Object || !isLarge(answer)) return answer;
  const pieces = await stringifyLargeJson(answer);
  reply.type('application/json; charset=utf-8');
  return Buffer.concat(pieces);
}
