// The stored form of an original: the length of a JSON header as four bytes, the header, then the text.
import { hash } from 'node:crypto';
import type { BlockSpan } from './split/split';

export interface Original {
  text: string;
  blocks: BlockSpan[];
}

export interface Header {
  /** UTF-8 cannot hold half a surrogate pair. */
  encoding: 'utf8' | 'utf16le';
  /** Where each page ends, in bytes of the text. */
  pageEnds: number[];
  blocks: BlockSpan[];
}

export interface Page {
  /** Absent past the last page. */
  text?: string;
  pages: number;
}

export const LENGTH_BYTES = 4;
/** About 2,000 tokens, and since a token is at least a byte, never more than 8,000. */
const PAGE_BYTES = 8000;

/** Pages are sized in bytes, so that they need no tokenizer and do not move when the budget does. */
export function splitPages(text: string): string[] {
  const pages: string[] = [];
  for (let start = 0; start < text.length || !pages.length; start += pages.at(-1)!.length) {
    let page = text.slice(start, start + PAGE_BYTES);
    for (let bytes; (bytes = Buffer.byteLength(page)) > PAGE_BYTES;) {
      page = page.slice(0, Math.floor((page.length * PAGE_BYTES) / bytes));
    }
    if (start + page.length < text.length) {
      const lineEnd = page.lastIndexOf('\n') + 1;
      page = lineEnd > page.length * 0.8 ? page.slice(0, lineEnd) : page.replace(/[\ud800-\udbff]$/, '');
    }
    pages.push(page);
  }
  return pages;
}

/** The handle comes from the content, so a result that is fetched again is stored once. */
export function encodeOriginal({ text, blocks }: Original): { handle: string; bytes: Uint8Array; pages: number } {
  const encoding = /\p{Surrogate}/u.test(text) ? 'utf16le' : 'utf8';
  let end = 0;
  const pageEnds = splitPages(text).map((page) => (end += Buffer.byteLength(page, encoding)));
  const header = Buffer.from(JSON.stringify({ encoding, pageEnds, blocks } satisfies Header));
  const bytes = Buffer.alloc(LENGTH_BYTES + header.length + end);
  header.copy(bytes, bytes.writeUInt32BE(header.length));
  bytes.write(text, LENGTH_BYTES + header.length, encoding);
  return { handle: `r_${hash('sha256', bytes).slice(0, 16)}`, bytes, pages: pageEnds.length };
}

export function decodeOriginal(stored: Uint8Array): Original & { pages: number } {
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  const start = LENGTH_BYTES + bytes.readUInt32BE();
  const { encoding, blocks, pageEnds } = JSON.parse(bytes.toString('utf8', LENGTH_BYTES, start)) as Header;
  return { text: bytes.toString(encoding, start), blocks, pages: pageEnds.length };
}
