// The forms in which a secret value can come back from a server, as regular expressions.

// V8 refuses very long expressions, so a long value is matched piece by piece.
const PIECE_LENGTH = 200;
const SHORT_ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };
// JSON inside JSON doubles the backslashes at each level; this covers three.
const BACKSLASHES = String.raw`\\{1,8}`;
// Any entity stands for any sign, since the letters and digits around it decide. Go writes `&` in JSON as `\u0026`.
const HTML_ENTITY = String.raw`(?:&|${BACKSLASHES}u0026)(?:amp;)?#?\w{1,8};`;
const LINE_BREAK = String.raw`(?:\s|${BACKSLASHES}[rn]){0,20}`;
/** A value of this shape is base64 already, as the body of a key file is. */
const LONG_BASE64 = /^[\w+/=-]{64,}$/;

/** A text to look for. */
export interface Needle {
  text: string;
  /** Encoders break base64 and hex into lines. */
  mayWrap: boolean;
}

const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, '0');
const eitherCase = (digits: string): string => digits.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
const codeUnits = (text: string): number[] => text.split('').map((unit) => unit.charCodeAt(0));

/** One character: as it is, or escaped for JSON, a URL or HTML. Encoders differ in which characters they escape. */
function characterPattern(character: string): string {
  if (/^[a-zA-Z0-9]$/.test(character)) return character;
  const literal = codeUnits(character)
    .map((unit) => `\\u${hex(unit, 4)}`)
    .join('');
  const forms = [
    codeUnits(character)
      .map((unit) => `${BACKSLASHES}u${eitherCase(hex(unit, 4))}`)
      .join(''),
    [...Buffer.from(character)].map((byte) => `%(?:25)?${eitherCase(hex(byte, 2))}`).join(''),
    ...('"\\/\''.includes(character) ? [BACKSLASHES + literal] : []),
    ...(SHORT_ESCAPES[character] ? [BACKSLASHES + SHORT_ESCAPES[character]] : []),
    ...(character === ' ' ? ['\\+'] : []),
    HTML_ENTITY,
    literal,
  ];
  return `(?:${forms.join('|')})`;
}

/** A run of backslashes is one pattern: a pattern for each would make a failing match take exponential time. */
function runPattern(run: string): string {
  if (run[0] !== '\\') return characterPattern(run);
  return String.raw`(?:\\{${run.length},${run.length * 8}}|(?:%(?:25)?5[cC]|\\{1,8}u005[cC]|${HTML_ENTITY}){${run.length}})`;
}

function pieces(text: string): string[] {
  const characters = [...text];
  const count = Math.ceil(characters.length / PIECE_LENGTH);
  const cut = (index: number): number => Math.round((index * characters.length) / count);
  // They overlap, so that a line break between two is covered too.
  return Array.from({ length: count }, (_, index) => characters.slice(cut(index), cut(index + 1) + 1).join(''));
}

/** The value on its own, and the part of a longer base64 text that it alone decides, at each of three offsets. */
function base64Forms(value: string): string[] {
  const bytes = Buffer.from(value);
  return (['base64', 'base64url'] as const).flatMap((alphabet) => [
    bytes.toString(alphabet),
    ...[0, 1, 2].map((offset) =>
      Buffer.concat([Buffer.alloc(offset), bytes])
        .toString(alphabet)
        .slice(Math.ceil((offset * 8) / 6), Math.floor(((offset + bytes.length) * 8) / 6)),
    ),
  ]);
}

/** The value in base64 and in hex. */
export function encodedForms(value: string): string[] {
  const digits = Buffer.from(value).toString('hex');
  return [...new Set([...base64Forms(value), digits, digits.toUpperCase()])];
}

/** The texts to look for: the values and their encoded forms, in pieces. */
export function needlesFor(values: string[]): Needle[] {
  const needles = new Map<string, Needle>();
  const add = (form: string, mayWrap: boolean): void => {
    for (const text of pieces(form)) needles.set(text, { text, mayWrap });
  };
  for (const value of values) add(value, LONG_BASE64.test(value));
  for (const form of values.flatMap(encodedForms)) add(form, true);
  return [...needles.values()];
}

/** Matches a needle in any of its escaped forms. Letters and digits stay as they are in all of them. */
export function expressionFor({ text, mayWrap }: Needle): RegExp {
  return new RegExp((text.match(/\\+|[^]/gu) ?? []).map(runPattern).join(mayWrap ? LINE_BREAK : ''), 'g');
}
