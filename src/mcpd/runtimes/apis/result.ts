import type { ContentBlock, ToolResult } from '@mcpctl/shared/mcp/types';
import { isSuccess, statusLine, type ApiReply } from './http';
import { MAX_REDIRECTS } from './limits';

/** What says where the rest of a list is, or the thing that was made. */
const SHOWN =
  /^(link|location|operation-location|content-range|retry-after)$|(^|-)(pages?|pagination|paging|cursor|total|totalpages|next|continuation)(-|$)/;
const SHOWN_ON_FAILURE = /^www-authenticate$|rate-?limit/;
/** All that HEAD and OPTIONS have to say. */
const SHOWN_WITHOUT_BODY = /^(allow|content-type|content-length|etag|last-modified)$/;

/** Models refuse other formats, and with them the whole conversation. */
const IMAGE = /^image\/(png|jpeg|gif|webp)$/;
const TEXT = /^text\/|[/+](json|xml|yaml)$/;

export const textBlock = (text: string): ContentBlock => ({ type: 'text', text });

function decode(bytes: Buffer, contentType: string, isText: boolean): string | undefined {
  const mark = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  const charset = (isText && mark) || /charset="?([\w-]+)/.exec(contentType)?.[1];
  try {
    const text = new TextDecoder(charset, { fatal: !isText }).decode(bytes);
    return isText || !text.includes('\0') ? text : undefined;
  } catch {
    // An unknown character set, or no text at all.
    return isText ? bytes.toString() : undefined;
  }
}

function bodyBlock({ bytes, headers, url }: ApiReply): ContentBlock {
  const contentType = headers.get('content-type')?.toLowerCase() ?? '';
  const mimeType = contentType.split(';')[0]!.trim() || 'application/octet-stream';
  if (IMAGE.test(mimeType)) return { type: 'image', mimeType, data: bytes.toString('base64') };
  if (mimeType.startsWith('audio/')) return { type: 'audio', mimeType, data: bytes.toString('base64') };
  const text = decode(bytes, contentType, TEXT.test(mimeType));
  if (text !== undefined) return textBlock(text);
  return { type: 'resource', resource: { uri: url, mimeType, blob: bytes.toString('base64') } };
}

/** The body is never parsed, so every digit of an id and every space stays as the API wrote it. */
export function resultOf(reply: ApiReply, method: string): ToolResult {
  const failed = !isSuccess(reply);
  const isShown = (name: string): boolean =>
    SHOWN.test(name) ||
    (failed && SHOWN_ON_FAILURE.test(name)) ||
    ((method === 'HEAD' || method === 'OPTIONS') && SHOWN_WITHOUT_BODY.test(name));
  const lines = [...reply.headers].filter(([name]) => isShown(name)).map(([name, value]) => `${name}: ${value}`);
  if (failed && reply.status < 400 && reply.headers.has('location'))
    lines.push(`Not followed: redirects stay within the base URL, keep their method, and end after ${MAX_REDIRECTS}.`);
  const head = textBlock([statusLine(reply), ...lines].join('\n'));
  const body = reply.bytes.length > 0 ? [bodyBlock(reply)] : [];
  if (failed) return { isError: true, content: [head, ...body] };
  return { content: body.length === 0 || lines.length > 0 ? [...body, head] : body };
}
