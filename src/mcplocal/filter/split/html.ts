// A page as the text that a reader sees, in Markdown's notation, with its links and the fields of its forms.
import { Parser } from 'htmlparser2';
import { MAX_DEPTH, TooComplex, type Item } from './items';
import { splitProse } from './prose';
import { countBelow } from './spans';

const PARAGRAPH = /^(p|pre|h[1-6]|title|section|article|main|nav|header|footer|aside|table|form|[uod]l|blockquote)$/;
const LINE = /^(div|li|tr|br|hr|dt|dd|caption|figcaption|summary|select)$/;
const SPACED = /^(option|button|label|textarea)$/;
const UNREAD = /^(script|style|svg)$/;
/** A cell that is longer than this lays out a page, and keeps its lines. */
const CELL_CHARS = 500;

export function looksLikeHtml(text: string): boolean {
  const start = text.slice(0, 2000);
  if (/^\s*<\?xml(?![^]*<html)/.test(start)) return false;
  if (/^\s*<[a-z!?]/i.test(start)) return /<(!doctype html|html|body|div|p|table|ul|h[1-6])[\s>]/i.test(start);
  // Fetching tools put a line or two before the page.
  return /^[^<`]{0,300}<(!doctype html|html)[\s>]/i.test(start);
}

/** What a tag without content says. */
function textOfTag(name: string, attributes: Record<string, string>): string {
  const { alt, src = '', content } = attributes;
  if (name === 'img') return alt ? `![${alt}](${src.startsWith('data:') ? '' : src})` : '';
  if (name === 'meta') return attributes.name === 'description' && content ? content : '';
  if (name !== 'input') return '';
  const given = ['type', 'name', 'value', 'placeholder', 'checked'].filter((key) => key in attributes);
  return `[input ${given.map((key) => `${key}=${attributes[key]!.slice(0, 200)}`).join(' ')}]`;
}

/** The text, and where in the markup each of its offsets comes from. */
export function textOfHtml(html: string): { text: string; sourceOf(offset: number): number } {
  const pieces: string[] = [];
  const offsets: number[] = [];
  const sources: number[] = [];
  const links: (string | undefined)[] = [];
  let length = 0;
  /** White space and marks that are written only where text follows them. */
  let gap = '';
  let marks = '';
  let blockStart: number | undefined;
  let cellStart: number | undefined;
  let depth = 0;
  let unread = 0;
  let preformatted = 0;

  function append(piece: string): void {
    pieces.push(piece);
    length += piece.length;
  }

  function write(words: string): void {
    if (!words) return;
    if (length) append(gap);
    offsets.push(length);
    sources.push(blockStart ?? parser.startIndex);
    append(marks + words);
    gap = marks = '';
    blockStart = undefined;
  }

  function separate(name: string): void {
    const isInCell = cellStart !== undefined && length - cellStart < CELL_CHARS && !/^(table|tr)$/.test(name);
    if (SPACED.test(name) || (isInCell && (PARAGRAPH.test(name) || LINE.test(name)))) gap ||= ' ';
    else if (PARAGRAPH.test(name)) gap = '\n\n';
    else if (LINE.test(name) && gap !== '\n\n') gap = '\n';
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      // Pages leave tags open, so they get more room than data does.
      if (++depth > MAX_DEPTH * 10) throw new TooComplex();
      if (UNREAD.test(name)) unread++;
      if (unread) return;
      separate(name);
      if (gap.includes('\n')) blockStart = parser.startIndex;
      if (/^h\d$/.test(name) && cellStart === undefined) marks = `${'#'.repeat(Number(name[1]))} `;
      if (name === 'li') marks = '- ';
      if (name === 'pre' && !preformatted++) marks = '```\n';
      if (name === 'a')
        links.push(/^(#|javascript:|data:|$)/.test(attributes.href ?? '') ? undefined : attributes.href);
      if (name === 'a' && links.at(-1)) marks += '[';
      if (name === 'td' || name === 'th') {
        if (gap.includes('\n') || !length) write('|');
        cellStart = length;
        gap = ' ';
      }
      const said = textOfTag(name, attributes);
      if (said && name !== 'img') gap ||= ' ';
      write(said);
    },
    onclosetag(name) {
      depth--;
      const wasUnread = unread > 0;
      if (UNREAD.test(name)) unread--;
      if (wasUnread) return;
      const href = name === 'a' ? links.pop() : undefined;
      // A link with no words is an icon.
      if (href && marks.endsWith('[')) marks = marks.slice(0, -1);
      else if (href) append(`](${href})`);
      if (name === 'pre' && !--preformatted && !marks) append('\n```');
      if (name === 'td' || name === 'th') {
        append(' |');
        gap = '';
        cellStart = undefined;
      }
      if (/^(h\d|li|pre)$/.test(name)) marks = '';
      separate(name);
    },
    ontext(content) {
      if (unread) return;
      if (preformatted) return write(content);
      if (/^\s/.test(content)) gap ||= ' ';
      write(content.trim().replace(/\s+/g, ' '));
      if (/\s$/.test(content)) gap ||= ' ';
    },
  });
  parser.end(html);
  return { text: pieces.join(''), sourceOf: (offset) => sources[countBelow(offsets, offset + 1) - 1] ?? 0 };
}

/** The sections of a page's text, and under the same numbers the stretches of markup that they come from. */
export function splitHtml(html: string): { text: string; items: Item[]; source: Item[] } {
  const { text, sourceOf } = textOfHtml(html);
  const items = splitProse(text);
  const starts = items.map((item, index) => (index ? sourceOf(item.start) : 0));
  // Pieces of one long paragraph come from one place, and share it out by their lengths.
  for (let index = 1; index < starts.length; index++) {
    if (starts[index]! <= starts[index - 1]!)
      starts[index] = Math.min(html.length, starts[index - 1]! + items[index]!.start - items[index - 1]!.start);
  }
  const source = items.map(({ group }, index) => ({
    start: starts[index]!,
    end: starts[index + 1] ?? html.length,
    group: { label: group.label },
  }));
  return { text, items, source };
}
