import type { Credential } from './credentials';
import { matchesOf, type Span } from './finder';
import { expressionFor } from './patterns';

const CREDENTIAL_WORD = String.raw`(?:password|passwd|passphrase|pwd|(?<![a-z])pass|secret|token|(?:api|access|private|secret)[-_ ]?key|authorization)`;
const QUOTES = String.raw`(?:[ \t\\"'\x60]|&quot;){0,12}`;
/** `=`, `:`, `=>`, the end of an XML tag, or what lies between the two in `{"name": "X", "value": "y"}`. */
const ASSIGNS = String.raw`${QUOTES}(?:=>?|[:>]|%3D|,?(?:\s|\\+n){0,20}${QUOTES}value${QUOTES}:)${QUOTES}`;
const AFTER_CREDENTIAL_WORD = new RegExp(
  String.raw`(?<=${CREDENTIAL_WORD}(?:${ASSIGNS}|(?: is| was)? ${QUOTES})|(?:bearer|identified by) ${QUOTES})`,
  'iy',
);
const AFTER_URL_USER = /(?<=(?::\/\/|:\\\/\\\/)[^\s:/@]{0,100}:)/y;
const WORD_GOES_ON = /[-./]?\w/y;
const IS_CREDENTIAL_FIELD = new RegExp(`${CREDENTIAL_WORD}$`, 'i');
const BASIC_LOGIN = /(?<=Basic )[A-Za-z\d+/]{6,400}={0,2}/g;

function matchesAt(expression: RegExp, text: string, index: number): boolean {
  expression.lastIndex = index;
  return expression.test(text);
}

/** Finds a value such as `postgres` where it stands as the credential, and nowhere else. */
export class EverydayFinder {
  private readonly value: string;
  private readonly variables: string[];
  private readonly occurrence: RegExp;
  private readonly afterVariable: RegExp;

  constructor({ value, variables }: Credential) {
    this.value = value;
    // Servers repeat the names of headers in small letters.
    this.variables = variables.flatMap((name) => (name.includes('-') ? [name, name.toLowerCase()] : name));
    this.occurrence = expressionFor({ text: value, mayWrap: false });
    const names = this.variables.map((name) => name.replace(/\W/g, '\\$&')).join('|') || '(?!)';
    this.afterVariable = new RegExp(String.raw`(?<=(?:^|\W|\\n)(?:${names})${ASSIGNS})`, 'y');
  }

  /** `field` is the name under which the text stands in a JSON value. */
  spans(text: string, field: string): Span[] {
    if (text === this.value)
      return IS_CREDENTIAL_FIELD.test(field) || this.variables.includes(field) ? [[0, text.length]] : [];
    const spans: Span[] = [];
    for (const span of matchesOf(this.occurrence, text)) if (this.standsAsCredential(text, span)) spans.push(span);
    if (!text.includes('Basic ')) return spans;
    for (const span of matchesOf(BASIC_LOGIN, text)) {
      const login = Buffer.from(text.slice(...span), 'base64').toString();
      if (login.endsWith(`:${this.value}`)) spans.push(span);
    }
    return spans;
  }

  private standsAsCredential(text: string, [start, end]: Span): boolean {
    if (text[end] === '@' && matchesAt(AFTER_URL_USER, text, start)) return true;
    if (matchesAt(WORD_GOES_ON, text, end)) return false;
    return matchesAt(AFTER_CREDENTIAL_WORD, text, start) || matchesAt(this.afterVariable, text, start);
  }
}
