import { messageOf } from '@mcpctl/shared/errors';
import { parseOwnJson } from '@mcpctl/shared/local/files';
import { outboundFetch } from '@mcpctl/shared/outbound/fetch';
import { readBody } from '@mcpctl/shared/outbound/read-body';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { z } from 'zod';
import { reasonOf } from './keys';
import { ProviderError } from './provider';

/** Where a provider's API is, and how its key is sent. */
export interface Api {
  base: string;
  key(): string | undefined;
  headers?: Record<string, string>;
}

/** A count that a provider may leave out. */
export const tokenCount = z.int().min(0).catch(0);

/** Retry-After holds seconds or a date; OpenAI and Anthropic also send milliseconds. */
export function retryAfterOf(headers: Headers): number | undefined {
  const ms = headers.get('retry-after-ms') ?? '';
  const after = headers.get('retry-after') ?? '';
  const isNumber = (text: string): boolean => /^\d+(\.\d+)?$/.test(text);
  if (isNumber(ms)) return Number(ms);
  if (isNumber(after)) return Number(after) * 1000;
  const date = after.endsWith('GMT') ? Date.parse(after) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now());
}

export async function readReply(stream: AsyncIterable<Uint8Array> | null): Promise<string> {
  const body = await readBody(stream, 1024 * 1024);
  if (body) return body.toString();
  throw new ProviderError('the reply is over 1 MiB', { retryable: false });
}

function failureOf({ status, headers }: Response, body: unknown, key: string | undefined): ProviderError {
  // Ollama's `error` is a string, and older versions of vLLM have `message` at the top.
  const { error, message } = fieldsOf(body);
  const said = [fieldsOf(error).message, error, message].find((text) => typeof text === 'string');
  const reason = status >= 300 && status < 400 ? 'redirects are not followed' : 'the reply is not what this API sends';
  const isOutOfCredit = fieldsOf(error).code === 'insufficient_quota';
  return new ProviderError(`HTTP ${status}: ${reasonOf(said ?? reason, key)}`, {
    status,
    retryable: ([408, 409, 429].includes(status) || status >= 500) && !isOutOfCredit,
    retryAfterMs: retryAfterOf(headers),
  });
}

/** A GET, or with a body a POST, whose reply must have the shape. */
export async function callApi<T>(
  api: Api,
  path: string,
  shape: z.ZodType<T>,
  signal: AbortSignal,
  body?: Fields,
): Promise<T> {
  const key = api.key();
  try {
    const response = await outboundFetch({})(api.base + path, {
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
      headers: { 'content-type': 'application/json', ...api.headers, ...(key && { authorization: `Bearer ${key}` }) },
      // A redirect would take the key and the excerpts to an address that the user never named.
      redirect: 'manual',
      signal,
    });
    const reply = parseOwnJson(await readReply(response.body));
    const parsed = shape.safeParse(reply);
    if (response.ok && parsed.success) return parsed.data;
    throw failureOf(response, reply, key);
  } catch (error) {
    if (error instanceof ProviderError || signal.aborted) throw error;
    const cause = messageOf(error);
    // A kept connection that the server has closed is worth another try; a closed port or an unknown name is not.
    throw new ProviderError(`${api.base}: ${cause}`, {
      retryable: !/ECONNREFUSED|ENOTFOUND|certificate|HTTP 40[37]|_PROXY/.test(cause),
    });
  }
}

/** The models on offer, or undefined where a gateway has no such route or the key may not list them. */
export async function listedModels(api: Api, path: string, signal: AbortSignal): Promise<string[] | undefined> {
  try {
    const { data } = await callApi(api, path, z.object({ data: z.array(z.object({ id: z.string() })) }), signal);
    return data.map(({ id }) => id);
  } catch (error) {
    if (error instanceof ProviderError && [200, 403, 404, 405].includes(error.details.status ?? 0)) return undefined;
    throw error;
  }
}
