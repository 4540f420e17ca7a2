// Moves the credentials of a draft into the values of one Secret.
import { unescape } from 'node:querystring';
import { escapePlaceholders } from '@mcpctl/shared/resources/placeholders';
import { MIN_MASKED_LENGTH } from '@mcpctl/shared/resources/secret';
import type { ConfigValue, ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { commandLineOf, standardFields } from '../editors/launch-fields';
import { hasReference, mapLiterals, referencesIn, referenceTo, writeReferences } from './agent-references';
import { skipEntry, type DraftSpec } from './draft';
import { isPasswordOfUser, secretSpans, type SecretHints, type SecretSpan } from './secret-spans';

export interface ExtractedSecrets {
  spec: ServerSpec;
  values: Record<string, string>;
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || (typeof value === 'object' && Object.keys(value!).length === 0);

/** `API_KEY` for `--api-key`. */
const asVariable = (name: string): string => name.replace(/^-+/, '').replace(/\W/g, '_').toUpperCase();

class SecretBuilder {
  readonly values = new Map<string, string>();
  /** The variables that placeholders stand for. */
  readonly added: Record<string, ConfigValue> = {};
  /** The values of `spec.variables` that stand for secrets beside a reference. */
  readonly variables: Record<string, ConfigValue> = {};
  /** The variables that are referred to in the place of a secret. */
  readonly secretVariables = new Set<string>();

  constructor(
    private readonly secret: string,
    private readonly env: DraftSpec['env'],
    readonly hints: SecretHints,
  ) {}

  private store(wanted: string, value: string, isTaken = (_key: string): boolean => false): string {
    const base = wanted.replace(/[^\w.-]/g, '_').slice(0, 100);
    let key = base;
    for (let count = 2; isTaken(key) || (this.values.get(key) ?? value) !== value; count++) key = `${base}_${count}`;
    this.values.set(key, value);
    return key;
  }

  /** The value of a variable or a header. */
  field(name: string, text: string, isSecret = false): ConfigValue {
    const spans = isSecret ? [{ start: 0, end: text.length, name }] : secretSpans(text, name, this.hints);
    if (hasReference(text)) return this.aroundReferences(name, text, spans);
    if (spans.length === 0) return text;
    const prefix = spans.length === 1 && spans[0]!.end === text.length ? text.slice(0, spans[0]!.start) : '';
    const key = this.store(name, text.slice(prefix.length));
    return { secretRef: { name: this.secret, key }, ...(prefix && { prefix }) };
  }

  /** A Secret's value is never filled in, so each secret part of such a text becomes a variable of its own. */
  aroundReferences(name: string, text: string, spans: SecretSpan[], escape = (piece: string): string => piece): string {
    for (const { start, end } of spans)
      for (const each of referencesIn(text.slice(start, end))) this.secretVariables.add(each);
    return mapLiterals(text, (piece, offset) => {
      const inside = spans
        .map((span) => ({
          ...span,
          start: Math.max(0, span.start - offset),
          end: Math.min(piece.length, span.end - offset),
        }))
        .filter(({ start, end }) => start < end && /\w/.test(piece.slice(start, end)));
      return replaceSpans(piece, inside, (_span, value) => referenceTo(this.variable(name, value)), escape);
    });
  }

  private variable(name: string, value: string): string {
    const key = this.store(`SECRET_${asVariable(name)}`, value);
    this.variables[key] = { secretRef: { name: this.secret, key } };
    return key;
  }

  /** The prefix keeps the new variable from meaning something to the server. */
  placeholder(place: 'ARG' | 'URL', name: string, value: string): string {
    const wanted = `${place}_${asVariable(name) || 'SECRET'}`;
    const key = this.store(wanted, value, (candidate) => Object.hasOwn(this.env, candidate));
    this.added[key] = { secretRef: { name: this.secret, key } };
    return `$(${key})`;
  }
}

function replaceSpans(
  text: string,
  spans: SecretSpan[],
  replace: (span: SecretSpan, value: string) => string,
  escape = escapePlaceholders,
): string {
  let result = '';
  let done = 0;
  for (const span of spans) {
    let { start } = span;
    // A `$` before a placeholder would escape it.
    while (start > done && text[start - 1] === '$') start--;
    result += escape(text.slice(done, start)) + replace(span, text.slice(start, span.end));
    done = span.end;
  }
  return result + escape(text.slice(done));
}

/** The spans of each word, where a flag names the word after it. */
function spansOfWords(words: string[], hints?: SecretHints): SecretSpan[][] {
  const isFlag = (word = ''): boolean => /^--?[A-Za-z][A-Za-z_.\d-]*$/.test(word);
  return words.map((word, index) => {
    const hasName = isFlag(words[index - 1]) && !/^(--[a-z][a-z-]*(=|$)|-[a-zA-Z]$)/.test(word);
    if (hasName && isPasswordOfUser(words, index)) return [{ start: 0, end: word.length, name: '-p' }];
    // MySQL's clients take the password right after the flag.
    const isAttached =
      /^-p[^-]{4}/.test(word) && isPasswordOfUser(words.toSpliced(index, 1, '-p', word.slice(2)), index + 1);
    if (isAttached && !/^-p[a-z]+$/.test(word)) return [{ start: 2, end: word.length, name: '-p' }];
    return secretSpans(word, hasName ? words[index - 1]! : '', hints);
  });
}

function separateWords(words: string[], builder: SecretBuilder): string[] {
  return spansOfWords(words, builder.hints).map((spans, index) =>
    hasReference(words[index]!)
      ? builder.aroundReferences('ARG', words[index]!, spans, escapePlaceholders)
      : replaceSpans(words[index]!, spans, ({ name }, value) => builder.placeholder('ARG', name, value)),
  );
}

/** mcpd percent-encodes what it fills in, so a placeholder takes a whole segment of the path or value of the query. */
function separateUrl(address: string, builder: SecretBuilder): string {
  const { origin, pathname, search } = new URL(address);
  const known = [...builder.hints.values].filter((value) => !value.includes('://'));
  if (known.some((value) => value.length >= MIN_MASKED_LENGTH && origin.includes(value.toLowerCase()))) {
    skipEntry('a secret is part of its host name, which a Server shows');
  }
  const text = origin + pathname + search;
  const spellings = known.flatMap((value) => [value, new URL(`?${value}`, origin).search.slice(1)]);
  const spans = secretSpans(text, '', { ...builder.hints, values: spellings });
  const replace = (offset: number, name: string, value: string): string => {
    const isSecret = value && spans.some(({ start, end }) => start < offset + value.length && end > offset);
    return isSecret ? builder.placeholder('URL', name, unescape(value)) : escapePlaceholders(value);
  };
  const path = pathname.replace(/[^/]+/g, (segment, at: number) => replace(origin.length + at, '', segment));
  const query = search.replace(
    /(?<=^\?|&)(?:([^&=]*)=)?([^&]*)/g,
    (_pair, name: string | undefined, value: string, at: number) => {
      const label = name === undefined ? '' : `${name}=`;
      return (
        escapePlaceholders(label) + replace(origin.length + pathname.length + at + label.length, name ?? '', value)
      );
    },
  );
  return origin + path + query;
}

/** A login in a URL is sent as this header. */
function loginHeader(address: string | undefined): DraftSpec['headers'] {
  const { username, password } = address ? new URL(address) : { username: '', password: '' };
  if (!username && !password) return {};
  return { Authorization: `Basic ${Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64')}` };
}

function withReferencesWritten(spec: ServerSpec): ServerSpec {
  const env = Object.entries(spec.env ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string' ? writeReferences(value) : value,
  ]);
  return {
    ...spec,
    command: spec.command?.map(writeReferences),
    args: spec.args?.map(writeReferences),
    cwd: spec.cwd && writeReferences(spec.cwd),
    env: Object.fromEntries(env),
  };
}

export function separateSecrets(draft: DraftSpec, secret: string, hints: SecretHints): ExtractedSecrets {
  const builder = new SecretBuilder(secret, draft.env, hints);
  const fields = (map: Record<string, string>): Record<string, ConfigValue> =>
    Object.fromEntries(
      Object.keys(map)
        .sort()
        .map((name) => [name, builder.field(name, map[name]!)]),
    );
  const env = fields(draft.env);
  const headers = fields({ ...loginHeader(draft.url), ...draft.headers });
  const [command, args] = [draft.command, draft.args].map((words) => words && separateWords(words, builder));
  const url = draft.url && separateUrl(draft.url, builder);
  const variables = Object.entries(draft.variables ?? {}).map(([name, value]) => [
    name,
    name === 'workspaceFolder' ? value : builder.field(name, value, builder.secretVariables.has(name)),
  ]);
  // A server that is given a credential has no need of a login, and mcpd refuses the two together.
  const hasCredential = !isEmpty(builder.added) || Object.keys(headers).some((name) => /^authorization$/i.test(name));
  const spec: ServerSpec = {
    ...draft,
    command,
    args,
    url,
    headers,
    env: { ...env, ...builder.added },
    variables: { ...Object.fromEntries(variables), ...builder.variables },
    oauth: hasCredential ? undefined : draft.oauth,
  };
  return {
    spec: Object.fromEntries(
      Object.entries(spec.isolation === 'agent' ? withReferencesWritten(spec) : spec).filter(([key, value]) =>
        key === 'oauth' ? value : !isEmpty(value),
      ),
    ),
    values: Object.fromEntries(builder.values),
  };
}

/** Whether a client's entry has a credential written into it, and not only a reference to one. */
export function holdsCredentials(entry: unknown): boolean {
  const { env, headers, http_headers: codexHeaders, oauth, auth, ...others } = standardFields(entry);
  const words = commandLineOf(entry);
  const tokens = Object.entries(others).filter(([name]) => /^(bearer_?token|apiKey)$/i.test(name));
  const named = [
    ...[env, headers, codexHeaders, oauth, auth].flatMap((map) => Object.entries(fieldsOf(map))),
    ...tokens,
  ];
  const textsAt = (text: string, spans: SecretSpan[]): string[] =>
    spans.map(({ start, end }) => text.slice(start, end));
  const found = [
    ...spansOfWords(words).flatMap((spans, index) => textsAt(words[index]!, spans)),
    ...named.flatMap(([name, value]) => textsAt(String(value), secretSpans(String(value), name))),
  ];
  return found.some((text) => !/^(\$\{|\$[A-Z_]+$|\$env:|\{(env|file):)/.test(text));
}

/** A command line that can be shown. */
export function withoutSecrets(words: string[]): string {
  const spans = spansOfWords(words);
  return words
    .map((word, index) =>
      spans[index]!.reduceRight((text, { start, end }) => `${text.slice(0, start)}***${text.slice(end)}`, word),
    )
    .join(' ');
}
