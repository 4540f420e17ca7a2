// A bound on o200k tokens that needs no tokenizer, whose tables would cost the daemon time and memory.
//
// A token is at least one byte. And byte-pair encoding leaves no two neighbours that together are a token: in a run
// where every pair of characters is one, single-character tokens are never adjacent, so n characters come to at most
// (2n + 1) / 3 tokens. Every pair of the letters below is a token, and so is a space with any of them.
export const MERGING_LETTERS = 'abcdefghilmnoprstuvwy';
const MERGING_RUN = new RegExp(` ?[${MERGING_LETTERS}]+`, 'g');

/** Never less than the number of tokens, and for English about three times as much. */
export function tokenCeiling(text: string): number {
  // The encoding ends a piece after a contraction such as 's, which can split a run in two.
  let thirds = 3 * Buffer.byteLength(text) + text.split("'").length - 1;
  for (const [run] of text.matchAll(MERGING_RUN)) thirds -= run.length - 1;
  return Math.ceil(thirds / 3);
}

/** As much of the text as surely fits, with a mark where it was cut. */
export function clipped(text: string, tokens: number): string {
  if (text.length <= 2 * tokens && tokenCeiling(text) <= tokens) return text;
  const characters = Array.from(text.slice(0, 2 * Math.max(0, tokens)));
  const cutAt = (length: number): string =>
    `${characters
      .slice(0, length)
      .join('')
      .replace(/ \S{0,10}$/, '')}…`;
  let fits = 0;
  let over = characters.length;
  while (over - fits > 1) {
    const middle = (fits + over) >> 1;
    if (tokenCeiling(cutAt(middle)) <= tokens) fits = middle;
    else over = middle;
  }
  return fits > 0 ? cutAt(fits) : '';
}
