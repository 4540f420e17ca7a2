// In 2026-07-28, parts of a request's body are mirrored into HTTP headers, so that proxies can route on them.
import { fieldsOf, type Fields, type Message } from '../rpc/messages';
import { META, metaOf } from './protocol';
import type { Tool } from './types';

const ENCODED = /^=\?base64\?(.*)\?=$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** The parameter that the `Mcp-Name` header mirrors, by method. */
const NAME_FIELDS = new Map([
  ['tools/call', 'name'],
  ['prompts/get', 'name'],
  ['resources/read', 'uri'],
  ['tasks/get', 'taskId'],
  ['tasks/update', 'taskId'],
  ['tasks/cancel', 'taskId'],
]);

export function mirroredName(method: string, params: Fields): unknown {
  const field = NAME_FIELDS.get(method);
  return field && params[field];
}

/** The headers that every request of 2026-07-28 needs; none for an older one. */
export function routingHeaders({ method = '', params = {} }: Message): Record<string, string> {
  const version = metaOf(params)[META.protocolVersion];
  if (typeof version !== 'string') return {};
  const name = mirroredName(method, params);
  return {
    'mcp-protocol-version': version,
    'mcp-method': method,
    ...(typeof name === 'string' && { 'mcp-name': encodeHeaderValue(name) }),
  };
}

export function encodeHeaderValue(value: string): string {
  const plain = /^[!-~]([ -~]*[!-~])?$/.test(value) && !ENCODED.test(value);
  return plain ? value : `=?base64?${Buffer.from(value).toString('base64')}?=`;
}

/** Undefined where the encoding is broken. */
export function decodeHeaderValue(header: string): string | undefined {
  const encoded = ENCODED.exec(header)?.[1];
  if (encoded === undefined) return header;
  const bytes = Buffer.from(encoded, 'base64');
  return bytes.toString('base64') === encoded ? bytes.toString() : undefined;
}

function mirrored(schema: unknown, value: unknown): [string, string][] {
  const { properties, 'x-mcp-header': name } = fieldsOf(schema);
  if (typeof name === 'string' && HEADER_NAME.test(name) && ['string', 'number', 'boolean'].includes(typeof value)) {
    return [[`mcp-param-${name.toLowerCase()}`, String(value)]];
  }
  return Object.entries(fieldsOf(properties)).flatMap(([key, child]) => mirrored(child, fieldsOf(value)[key]));
}

/** The headers that a tool's `x-mcp-header` marks demand for these arguments, with their plain values. */
export function parameterHeaders(tool: Tool | undefined, params: Fields): [string, string][] {
  return mirrored(tool?.inputSchema, params.arguments);
}
