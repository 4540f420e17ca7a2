// Numbers as programs and the spreadsheets of any country write them.

export type DecimalSign = '.' | ',';

const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}(?= |$)|(?:kr|zł|Kč|Ft|lei|Fr|Rs|руб)\.?|[元円원])`;
const WRITTEN = new RegExp(
  String.raw`^(\(|[-+])?(?:${CURRENCY} ?)?(-)?([.,]?\d(?:[\d.,' ]*\d)?)(e[-+]?\d+)?(?: ?(?:%|${CURRENCY}))?([-)])?$`,
  'iu',
);
const SHAPES: Record<DecimalSign, RegExp> = {
  // Groups of two are India's.
  '.': /^(\d*|[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3}|(?:[,' ]\d{3})+))(?:\.(\d+))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d+))?$/,
};

/** With ASCII digits, signs and spaces in place of those of other scripts and of typography. */
function plain(value: string): string {
  if (/^[ -~]*$/.test(value)) return value;
  return value
    .normalize('NFKC')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[−–]/g, '-')
    .replace(/[’\u066c]/g, "'")
    .replace('\u066b', '.');
}

function numberWith(sign: DecimalSign, match: RegExpExecArray): number | undefined {
  const [, before, minus, digits, exponent = '', after] = match;
  const [, whole, fraction = '0'] = SHAPES[sign].exec(digits!) ?? [];
  if (whole === undefined || (before === '(') !== (after === ')')) return undefined;
  const size = Number(`${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
  return before === '-' || minus || after ? -size : size;
}

/** The ways to read a value as a number. `1,234` has two, unless the decimal sign is known. */
export function numbersOf(value: string, decimalSign?: DecimalSign): number[] {
  const match = value.length <= 60 ? WRITTEN.exec(plain(value).trim()) : null;
  if (!match) return [];
  const known = decimalSign && numberWith(decimalSign, match);
  if (known !== undefined) return [known];
  return [...new Set([numberWith('.', match), numberWith(',', match)])].filter((number) => number !== undefined);
}

/** The decimal sign of one column. Undefined where its values do not show it, or disagree. */
export function decimalSignOf(values: string[]): DecimalSign | undefined {
  const matches = values.map((value) => WRITTEN.exec(plain(value).trim())).filter((match) => match !== null);
  const rulesOut = (sign: DecimalSign): boolean => matches.some((match) => numberWith(sign, match) === undefined);
  const isPoint = rulesOut(',');
  if (isPoint !== rulesOut('.')) return isPoint ? '.' : ',';
  // Beside small whole numbers, a sign that always has three digits after it parts thousands.
  const digits = matches.map((match) => match[3]!);
  const signs = new Set(digits.join('').match(/[.,]/g));
  const isGrouping = !isPoint && signs.size === 1 && digits.some((each) => /^\d{3}$/.test(each));
  if (isGrouping) return signs.has(',') ? '.' : ',';
  return undefined;
}
