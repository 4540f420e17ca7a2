// Text that was extracted from a PDF often has a line for each space and each punctuation mark.
import { UNSPACED } from '@mcpctl/shared/text/words';

const FRAGMENT = /\r?\n([\p{Zs}\p{Terminal_Punctuation}、（）《》“”‘’]{1,2})(?=\r?\n)(?:\r?\n(?!\r?\n))?/gu;
/** In scripts without spaces, a line may end inside a word. */
const WRAP = new RegExp(`(?<=[^\\n]{20}[${UNSPACED}])\\r?\\n(?=[${UNSPACED}])`, 'gu');
const LEAST_SHARE = 0.15;

/** The text with those lines joined to their neighbours. Undefined for an ordinary text, whose lines mean something. */
export function withoutFragments(text: string): string | undefined {
  const fragments = text.match(FRAGMENT)?.length ?? 0;
  if (fragments < Math.max(20, text.split('\n').length * LEAST_SHARE)) return undefined;
  return text.replace(WRAP, '').replace(FRAGMENT, '$1');
}
