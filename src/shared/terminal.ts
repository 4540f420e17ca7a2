// Text from servers, logs and audit rows must not move the cursor, retitle the window or reorder what is shown.

const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
// oxlint-disable-next-line no-control-regex
const COLOUR = /\u001b\[[\d;]*m/g;
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

function neutralise(text: string, kept: string): string {
  return text
    .replace(COLOUR, '')
    .replace(UNSAFE, (character) =>
      kept.includes(character) ? character : (NAMED[character] ?? unicodeEscape(character)),
    );
}

/** One line: colours are dropped, and every other control character is spelt out. */
export const safeLine = (text: string): string => neutralise(text, '');

/** The same, but tabs stay. */
export const safeLogLine = (text: string): string => neutralise(text, '\t');

/** The same, but line ends and tabs stay. */
export const safeText = (text: string): string => neutralise(text.replaceAll('\r\n', '\n'), '\n\t');

/** JSON without the control characters that JSON.stringify lets through. It parses to the same value. */
export const safeJson = (json: string): string =>
  json.replace(UNSAFE, (character) => (character in NAMED ? character : unicodeEscape(character)));

export const hasUnsafeCharacter = (text: string): boolean => safeJson(text) !== text;

/** A word as it must be typed into a shell. */
export const shellWord = (word: string): string =>
  /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
