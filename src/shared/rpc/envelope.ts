// Reads the envelope of a JSON-RPC message as its sender meant it, where that is clear, and not only as specified.
import { ExactInteger, stringifyJson } from './json';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Fields, type RequestId } from './messages';

const MCP_METHOD = /^(initialize|ping|[a-z]+(\/\w+)+)$/;

/** What a request is known by. A 64-bit id is an object, which no map would find again. */
export function requestKey(id: unknown): RequestId | undefined {
  if (typeof id === 'string' || typeof id === 'number') return id;
  return id instanceof ExactInteger ? id.digits : undefined;
}

/** Whether a value that lacks `"jsonrpc": "2.0"` is a message all the same, and not a line of a JSON log. */
export function isWithoutVersion(value: Fields): boolean {
  const { jsonrpc: _version, id: _id, method, params: _params, result, error, ...rest } = value;
  if (Object.keys(rest).length > 0) return false;
  return isFields(result) || isFields(error) || (typeof method === 'string' && MCP_METHOD.test(method));
}

/** Some languages write no parameters as null, or as an empty list. */
export function paramsOf({ params }: Fields): unknown {
  return Array.isArray(params) && params.length === 0 ? {} : (params ?? {});
}

/** The error of a response. Beside a result, some senders write an empty one. */
export function errorIn({ error, result }: Fields): RpcError | undefined {
  if (!error) return undefined;
  if (typeof error === 'string') return new RpcError(RPC_CODES.internal, error);
  const { code, message, data } = fieldsOf(error);
  if (isFields(result) && !code && !message) return undefined;
  const text = typeof message === 'string' && message !== '' ? message : stringifyJson(error);
  return new RpcError(Number.isSafeInteger(Number(code ?? NaN)) ? Number(code) : RPC_CODES.internal, text, data);
}
