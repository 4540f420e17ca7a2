// W3C trace context. MCP carries it in `_meta`, under the names of its HTTP headers.
import type { Fields } from '../rpc/messages';
import { metaOf, withMeta } from './protocol';

export const TRACE_HEADERS = ['traceparent', 'tracestate', 'baggage'];

const TRACEPARENT = /^(?!ff)[\da-f]{2}-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2}(-[!-~]{1,200})?$/;
const isHeaderText = (value: unknown, length: number): value is string =>
  typeof value === 'string' && value.length <= length && /^[\t -~]+$/.test(value);

/** The parts of the context in headers or in `_meta` that are well formed, and so safe in a header. */
export function traceOf({ traceparent, tracestate, baggage }: Fields): Record<string, string> {
  const trace: Record<string, string> = {};
  if (typeof traceparent === 'string' && TRACEPARENT.test(traceparent)) {
    trace.traceparent = traceparent;
    if (isHeaderText(tracestate, 512)) trace.tracestate = tracestate;
  }
  if (isHeaderText(baggage, 8192)) trace.baggage = baggage;
  return trace;
}

/** Puts the context of an HTTP request into `_meta`, unless that has one of its own. */
export function withTrace(params: Fields, headers: Fields): Fields {
  if (headers.traceparent === undefined && headers.baggage === undefined) return params;
  const trace = traceOf(headers);
  const meta = metaOf(params);
  return 'traceparent' in meta || Object.keys(trace).length === 0 ? params : withMeta(params, { ...trace, ...meta });
}
