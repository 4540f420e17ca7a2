// A response that consists of passages of the original.
import type { Document } from '../document';
import { footerOf, headerOf, type StoredOriginal } from '../notes';
import { fitted, tokensUpTo } from '../tokens';
import { outline, startOf } from './outline';
import { Sheet } from './sheet';

interface ExcerptOptions {
  /** In o200k tokens, notes included; at least 200. */
  limit: number;
  stored: StoredOriginal;
  /** The text is a failure's message, so its start and end are kept whatever the intent. */
  isError?: boolean;
  /** Why these parts are shown. */
  note?: string;
}

/** The first note, without the reason. */
const HEADER_TOKENS = 45;
export const PAGE_AS_TEXT = 'This is its text and links, in our layout; markup and scripts are left out.';

/** A message starts with what failed, and a traceback ends with it. */
function endsOf(document: Document, room: number): string[] {
  const last = document.items.length - 1;
  const sheet = new Sheet(document, room / 2);
  if (last > 0) sheet.putExcerpt(last);
  return [startOf(document.text, room / 2), ...sheet.lines()];
}

/** The sheet that `layOut` makes, or without one the outline. It is never over the limit. */
export function renderExcerpts(document: Document, options: ExcerptOptions, layOut?: (room: number) => Sheet): string {
  const { limit, stored, isError, note = '' } = options;
  const footer = footerOf(stored);
  const remarks = [document.markup && PAGE_AS_TEXT, note];
  const header = (what: string): string =>
    headerOf(stored, document.format, ...remarks, what, '[+N] marks N characters left out.');
  const cost = (lines: string[]): number => tokensUpTo(lines.join('\n'), limit * 2);

  const text = fitted(limit, (total) => {
    let room = Math.max(0, total - HEADER_TOKENS - cost([note, footer]));
    const message = isError ? endsOf(document, room * 0.4) : [];
    room = Math.max(0, room - cost(message));
    const sheet = layOut?.(room);
    const sections = `${document.items.length} sections (§)`;
    const [what, lines] = sheet?.entries.size
      ? [`Of ${sections}, ${sheet.tally()}.`, sheet.lines()]
      : [`This is the outline of its ${sections}.`, outline(document, room)];
    return [header(what), ...message, ...lines, footer].join('\n');
  });
  return text ?? [startOf(document.text, limit - cost([footer]) - 5), footer].join('\n');
}
