// Finds the credentials inside a value: a server that is given a URL or a key file repeats the password alone.
import { unescape } from 'node:querystring';
import { namesCredential } from './names';
import { looksRandom } from './strength';

const MAX_DEPTH = 4;
const MAX_PARTS = 100;
const MIN_UNNAMED_LENGTH = 16;

const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,20}-----((?:[^-]|-(?!----))+)/g;
const AUTH_SCHEME = /^(bearer|basic|token|bot|apikey|api-key|key|oauth|splunk|ssws) +(\S+)$/i;
/** Up to the last `@`, since people leave `@` and `/` in a password unescaped. */
const URL_LOGIN = /:\/\/([^\s:/@]{0,200})(?::(?!\d+[/?])([^\s"]{1,500}))?@/g;
/** `user:password`, Go's `user:password@tcp(host)/db` and Oracle's `user/password@host`. */
const BARE_LOGINS = [/^[\w.@/-]+:(?!\/\/)(\S+)@\w*\(/, /^(?:jdbc:oracle:\w+:)?\w+\/([^\s@]+)@/];
const PAIR = /(?<![\w.-])([\w.-]{1,80})["']?[ \t]{0,8}[=:][ \t]{0,8}/g;
const PAIR_VALUE = /"([^"\n]*)"|'([^'\n]*)'|\{([^}\n]*)\}|([^\n;]*)/y;

export interface Part {
  value: string;
  /** What the value calls it. */
  name: string;
}

function decodeText(base64: string): string | undefined {
  if (!/^[\w+/\s-]{8,}={0,2}$/.test(base64)) return undefined;
  const text = Buffer.from(base64, 'base64').toString();
  return /^[ -~\s]+$/.test(text) ? text : undefined;
}

function* fieldsOf(node: unknown, name: string, depth = 0): Generator<Part> {
  if (typeof node === 'string') yield { name, value: node };
  if (typeof node !== 'object' || node === null || depth > 20) return;
  for (const [key, child] of Object.entries(node)) yield* fieldsOf(child, Array.isArray(node) ? name : key, depth + 1);
}

function jsonFields(text: string, name: string): Part[] | undefined {
  if (!/^[[{"]/.test(text)) return undefined;
  try {
    return [...fieldsOf(JSON.parse(text), name)];
  } catch {
    return undefined;
  }
}

/** The pairs of a connection string, a query, a cookie, or a file of settings. */
function* pairsOf(text: string): Generator<Part> {
  let count = 0;
  for (const { 0: head, 1: name = '', index } of text.matchAll(PAIR)) {
    // In `scheme://token:password@host`, a colon gives no value.
    if (!namesCredential(name) || (text[index - 1] === '/' && head.endsWith(':'))) continue;
    if (++count > MAX_PARTS) return;
    PAIR_VALUE.lastIndex = index + head.length;
    const [, double, single, braced, bare = ''] = PAIR_VALUE.exec(text.slice(0, PAIR_VALUE.lastIndex + 1024))!;
    const end = /[?&]/.test(text[index - 1] ?? '') ? /[&#\s]/ : /&\w+=|,? +[\w.-]+ ?=|,\w+=| +(#|--)/;
    yield { name, value: double ?? single ?? braced ?? bare.split(end)[0]!.trim() };
  }
}

function* loginsOf(text: string, name: string): Generator<Part> {
  for (const [, user = '', password] of text.matchAll(URL_LOGIN)) {
    if (password) yield { name: 'password', value: password };
    if (looksRandom(user)) yield { name: password ? 'user' : 'token', value: user };
  }
  const pair = namesCredential(name) ? /^[\w.@/-]+:(?!\/\/)(\S+)$/.exec(text) : null;
  const password = (BARE_LOGINS.map((form) => form.exec(text)).find(Boolean) ?? pair)?.[1];
  if (password) yield { name: 'password', value: password };
}

/** Such as the token in the path of a webhook, or one of a list. An id looks the same, so the name is kept. */
function* randomWordsOf(text: string, name: string): Generator<Part> {
  const isUrl = /^[\w+:]+:\/\/\S+$/.test(text);
  const words = isUrl ? text.split(/[/?&=#]/).slice(3) : text.split(/[\s,;"']+|=(?=[^=\s])/);
  if (!isUrl && words.length === 1) return;
  for (const value of words) {
    if (value.length >= MIN_UNNAMED_LENGTH && /^[\w.~+/=%:-]+$/.test(value) && looksRandom(value))
      yield { name: isUrl && /hook/i.test(name + text) ? 'token' : namesCredential(name) ? name : 'id', value };
  }
}

function* partsOfText(text: string, name: string, depth: number): Generator<Part> {
  const keys = [...text.matchAll(PRIVATE_KEY)];
  for (const [, body = ''] of keys) yield { name: 'key', value: body.replace(/^.*:.*$|\\[rn]|\s/gm, '') };
  if (text.startsWith('-----BEGIN ')) return;

  const [, scheme, token] = AUTH_SCHEME.exec(text) ?? [];
  if (token) yield { name: 'token', value: token };
  const decoded = decodeText(token ?? text);
  if (decoded) yield* search(decoded.trim(), scheme ? 'auth' : name, depth + 1);
  if (token) return;

  for (const part of [...loginsOf(text, name), ...pairsOf(text)]) {
    yield part;
    yield { ...part, value: unescape(part.value) };
    if (AUTH_SCHEME.test(part.value)) yield* search(part.value, part.name, depth + 1);
  }
  if (keys.length === 0) yield* randomWordsOf(text, name);
}

function* search(text: string, name: string, depth: number): Generator<Part> {
  if (depth === MAX_DEPTH) return;
  const fields = jsonFields(text, name);
  if (!fields) return yield* partsOfText(text, name, depth);
  for (const field of fields) {
    const isUnnamedToken = field.value.length >= 2 * MIN_UNNAMED_LENGTH && looksRandom(field.value);
    if (namesCredential(field.name) || isUnnamedToken) yield field;
    yield* search(field.value.trim(), field.name, depth + 1);
  }
}

/** `name` is that of the whole value. */
export function credentialParts(value: string, name: string): Part[] {
  const parts = new Map<string, Part>();
  for (const part of search(value, name, 0)) {
    if (part.value && part.value !== value && !parts.has(part.value)) parts.set(part.value, part);
    if (parts.size === MAX_PARTS) break;
  }
  return [...parts.values()];
}
