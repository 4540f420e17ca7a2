// The first and the last line of each response.

export interface StoredOriginal {
  handle: string;
  pages: number;
  /** Of the original. */
  characters: number;
  /** A sentence for the last note. */
  remark?: string;
}

/** An original of this size is better counted or joined by a program than read. */
const BULK_CHARS = 40_000;

export const OUR_LAYOUT = 'The layout is ours, values are verbatim';

/** The handle comes first, so that it outlasts a client that cuts the end off, and no name like `user_id` is taken for it. */
export function headerOf(
  { handle, characters }: StoredOriginal,
  format: string,
  ...sentences: (string | false | undefined)[]
): string {
  return `[mcpctl: ${[`${handle} has ${characters} characters (${format}).`, ...sentences].filter(Boolean).join(' ')}]`;
}

export function footerOf({ handle, pages, characters, remark }: StoredOriginal): string {
  const file = characters > BULK_CHARS ? '; save: true gives a file' : '';
  return `[More: read_result with handle ${handle} and intent, section, query or page 1-${pages}${file}.${remark ? ` ${remark}` : ''}]`;
}
