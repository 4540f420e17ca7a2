// How the filter and the tool search split a text into words.

/** Scripts in which spaces do not separate words, or particles attach to them. They are matched by character. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
export const WORD = /[\p{L}\p{N}\p{M}]+/gu;
/** Longer runs are data, such as base64, and are matched by their start. */
const MAX_WORD_CHARS = 64;
const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');
const UNSPACED_RUNS = new RegExp(`([${UNSPACED}]+)`, 'u');

export function isUnspaced(word: string): boolean {
  return HAS_UNSPACED.test(word);
}

/** Drops what writers leave out or vary: case, width, accents, and the vowel signs of Arabic and Hebrew. */
export function fold(word: string): string {
  if (/^[ -~]*$/.test(word)) return word.toLowerCase();
  return word
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]|\u0640/g, '')
    .replaceAll('ß', 'ss')
    .replaceAll('ı', 'i')
    .replaceAll('’', "'")
    .normalize('NFC');
}

/** The words of an identifier: `parseHTTPHeader2` has parse, HTTP, Header and 2. */
export function splitIdentifier(word: string): string[] {
  return word.split(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L}{3})(?=\d)|(?<=\d)(?=\p{L}{3})/u);
}

/** A run of letters as words of spaced scripts, and stretches of unspaced ones. */
export function segmentsOf(run: string): string[] {
  if (!isUnspaced(run)) return [run.slice(0, MAX_WORD_CHARS)];
  return run.split(UNSPACED_RUNS).flatMap((segment) => {
    if (!segment) return [];
    return isUnspaced(segment) ? segment : segment.slice(0, MAX_WORD_CHARS);
  });
}
