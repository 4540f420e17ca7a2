// Text that was extracted from a PDF often has a line for each space and each punctuation mark.
import { UNSPACED } from '@mcpctl/shared/text/words';

/** Lines in a row that hold nothing but spaces or a mark or two. */
const FRAGMENTS = /\r?\n(?:(?:\p{Zs}{1,8}|[\p{Terminal_Punctuation}、（）《》“”‘’]{1,3})\r?\n){1,20}/gu;
/** In scripts without spaces, a line may end inside a word. */
const WRAP = new RegExp(`(?<=[^\\n]{20}[${UNSPACED}])\\r?\\n(?=[${UNSPACED}])`, 'gu');
const LEAST_SHARE = 0.15;

/** The text with those lines joined to their neighbours. Undefined for an ordinary text, whose lines mean something. */
export function withoutFragments(text: string): string | undefined {
  const fragments = text.match(FRAGMENTS)?.length ?? 0;
  if (fragments < Math.max(20, text.split('\n').length * LEAST_SHARE)) return undefined;
  return text.replace(WRAP, '').replace(FRAGMENTS, (lines) => lines.replace(/\r?\n/g, ''));
}
