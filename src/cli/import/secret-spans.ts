// Tells which parts of a text are credentials, by the name that they stand under and by their shape.
import { existsSync } from 'node:fs';
import { connectionPasswords, type TextSpan } from './connection-strings';

export interface SecretSpan extends TextSpan {
  /** What the text calls it, such as `--api-key`. */
  name: string;
}

export interface SecretHints {
  /** Values that came from a secret variable or input. */
  values: Iterable<string>;
  /** Further names whose values are secret, in lower case and without leading dashes. */
  names: string[];
}

const NO_HINTS: SecretHints = { values: [], names: [] };

const SECRET_WORD =
  /(token|secret|password|passwd|passphrase|credentials?|apikey|accesskey|privatekey|authorization|cookie)$|^(key|(db|pg|sql)?pass|pwd|pw|pat|auth|bearer|jwt|sig|signature|session)$/;
/** A name that ends so says where a secret is, or how it is used. */
const ABOUT_A_SECRET =
  /^(path|file|dir|url|uri|endpoint|host|port|type|mode|method|name|user|username|header|timeout|ttl|limit|enabled|var|env|scopes?|domain|region|issuer|audience|provider|realm|email)$/;
/** Such a value names something, however random it looks. Masking it would hide it in every result. */
const IDENTIFIER =
  /(^| )(?<!(session|secret|token) )(ids?|uuid|guid|ref|sha|commit|tenant|project|account|workspace|org|organization|subscription)$|(^| )(projects?|spaces?|issue|board|team|repo|org|organization|component|partition|sort|foreign|cache|idempotency) keys?$/;
const VENDOR_TOKEN =
  /(?<![\w-])(?:gh[pousr]_|github_pat_|glpat-|xox[a-z]-|xapp-|[sr]k[-_]|ntn_|lin_api_|hf_|AKIA|AIza|eyJ)[\w.-]{12,}|-----BEGIN [A-Z ]*PRIVATE KEY[^]*/g;
/** A named value inside a text: `key=v`, `"key": "v"`, `Header: v` or `--flag v`. */
const NAMED_VALUE = /(?<![\w.-])(?=([\w.-]{1,80})(\\?["']?[ \t]{0,8}[=:][ \t]{0,8}|[ \t]{1,8})(\\?["'])?)/g;
const AUTH_SCHEME = /^(bearer|basic|token|apikey) +/i;
const UUID = /(?<=[/=])[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi;

const wordsIn = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z]+/g) ?? [];

const isIdentifierName = (name: string): boolean => IDENTIFIER.test(wordsIn(name).join(' '));

function isSecretName(name: string, hints = NO_HINTS): boolean {
  if (hints.names.includes(name.replace(/^-+/, '').toLowerCase())) return true;
  const words = wordsIn(name);
  if (words[0] === 'no' || ABOUT_A_SECRET.test(words.at(-1) ?? '') || isIdentifierName(name)) return false;
  return words.some((word) => SECRET_WORD.test(word));
}

/** Base64 can start with a slash too, so an absolute path must exist or have an extension. */
const isPath = (text: string): boolean =>
  /^(~|\.\.?)\//.test(text) || (text.startsWith('/') && (/\.[a-z]{2,5}$/.test(text) || existsSync(text)));

const canBeSecret = (value: string): boolean => !/^(true|false|none|null|)$/i.test(value.trim()) && !isPath(value);

export const isSecretValue = (name: string, value: string): boolean => isSecretName(name) && canBeSecret(value);

/** Also Docker's `HOST:8080:80/tcp`. */
const PORT = /^(\S*:)?\d{1,5}(-\d{1,5})?(\/(tcp|udp))?$/;
/** Not the `-u` of `python -u server.py`, or one that takes a URL. */
const USER_FLAG = /^(-u|--user(name)?)[ =](?!-|\S*(\.py$|:\/\/))/i;

/** `-p` also means port, project and package. It gives a password after a user's name, or right before one. */
export function isPasswordOfUser(words: string[], index: number): boolean {
  const value = words[index]!;
  if (words[index - 1] !== '-p' || PORT.test(value) || !canBeSecret(value)) return false;
  return words.slice(0, index + 2).some((word, at) => USER_FLAG.test(`${word} ${words[at + 1] ?? '-'}`));
}

/** Of the value at the start of `rest`, whose name is at `index` of the text. -1 where it runs to the end. */
function unquotedLength(text: string, index: number, rest: string): number {
  // ODBC and ADO.NET part their pairs with semicolons, so that a value may have any other character, or be in braces.
  if (/^[\w ]+=[^;]*;\s*\w[\w ]*=|^jdbc:[^;]*;/.test(text))
    return /^\{(?:[^}]|\}\})*\}/.exec(rest)?.[0].length ?? rest.indexOf(';');
  // A pair that starts the text is all of it, unless a command or another pair follows.
  if (index === 0 && !/ -|[;, ]\s*\w+=/.test(rest)) return -1;
  return rest.search(/^\w+=\S* \w+=/.test(text) ? /\s/ : /[\s&;"']|,\w+=/);
}

function* namedValues(text: string, hints: SecretHints): Generator<SecretSpan> {
  let covered = 0;
  for (const { 1: name = '', 2: separator = '', 3: quote = '', index } of text.matchAll(NAMED_VALUE)) {
    const isFlag = name.startsWith('-');
    // In `scheme://token:password@host` and `@scope/auth:1`, a colon gives no value.
    const isInPath = separator.includes(':') && /[/@]/.test(text[index - 1] ?? '');
    if (index < covered || (!separator.trim() && !isFlag) || isInPath || !isSecretName(name, hints)) continue;
    let start = index + name.length + separator.length + quote.length;
    start += AUTH_SCHEME.exec(text.slice(start, start + 20))?.[0].length ?? 0;
    const rest = text.slice(start);
    const length = quote ? rest.indexOf(quote) : unquotedLength(text, index, rest);
    const value = length === -1 ? rest : rest.slice(0, length);
    // `$NAME` is for a shell to fill in.
    if (!canBeSecret(value) || /^\$(\{?[A-Z_]+\}?$|\()|^--/.test(value)) continue;
    covered = start + value.length;
    yield { start, end: covered, name };
  }
}

/** Whether what starts at `index` is an id, by the name before it or the collection in a URL's path. */
function followsIdentifierName(text: string, index: number): boolean {
  const before = text.slice(Math.max(0, index - 80), index);
  const [, name = ''] = /([\w-]+)["']?(?:=|: ?| )["']?$/.exec(before) ?? /\/(\w+?)s?\/$/.exec(before) ?? [];
  return isIdentifierName(name) || before.endsWith('.microsoftonline.com/');
}

const spanOf = ({ 0: found, index }: RegExpExecArray): TextSpan => ({ start: index, end: index + found.length });

function* shapes(text: string, name: string): Generator<TextSpan> {
  yield* connectionPasswords(text, name);
  yield* [...text.matchAll(VENDOR_TOKEN)].map(spanOf);
  yield* [...text.matchAll(/(?<=\bBearer )[\w.~+/=-]{8,}/g)].map(spanOf);
  if (isIdentifierName(name)) return;
  yield* [...randomRuns(text)].filter(({ start }) => !followsIdentifierName(text, start));
}

function* randomRuns(text: string): Generator<TextSpan> {
  if (/^(http|ws)s?:/i.test(text)) yield* [...text.matchAll(UUID)].map(spanOf);
  if (isPath(text.replace(/^[\w-]+=/, '').replace(/:.*/s, ''))) return;
  for (const match of text.matchAll(/[\w+-]{20,}={0,2}/g)) {
    const isRandom = match[0].split(/[_-]/).some((run) => run.length >= 20 && /\d/.test(run) && /[a-z]/i.test(run));
    const isDigestOrHost =
      /(@|sha256:|:\/\/)$/.test(text.slice(Math.max(0, match.index - 7), match.index)) &&
      text[spanOf(match).end] !== '@';
    if (isRandom && !isDigestOrHost) yield spanOf(match);
  }
}

/** In order and without overlaps. `name` is the variable, header or flag whose value the text is. */
export function secretSpans(text: string, name = '', hints = NO_HINTS): SecretSpan[] {
  if (isSecretName(name, hints) && canBeSecret(text)) {
    return [{ start: AUTH_SCHEME.exec(text)?.[0].length ?? 0, end: text.length, name }];
  }
  const spans = [...namedValues(text, hints), ...[...shapes(text, name)].map((span) => ({ ...span, name: '' }))];
  for (const known of hints.values) {
    const value = known.replace(AUTH_SCHEME, '');
    for (let at = value ? text.indexOf(value) : -1; at !== -1; at = text.indexOf(value, at + value.length)) {
      spans.push({ start: at, end: at + value.length, name: '' });
    }
  }
  const merged: SecretSpan[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else merged.push(span);
  }
  return merged;
}
