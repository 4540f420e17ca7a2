import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MASK } from '@mcpctl/shared/api';
import { Masker } from './masker';
import { MasterKey } from './master-key';
import { strengthOf } from './strength';

const maskerOf = (...values: string[]) => {
  const masker = new Masker();
  masker.setValues(values);
  return masker.commonMask;
};
/** For a Secret that the server `own` receives as the variable `key`. */
const maskOf = (key: string, value: string, { server = 'own', isRestricted = false } = {}) => {
  const masker = new Masker();
  masker.setSecrets([{ key, value, variables: [key], receivers: ['own'], isRestricted }]);
  return masker.forServer(server);
};
const TOKEN = 'vK3pQ9xLm2Rt7Zb4Nc8Hd1Ws';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '"': '&quot;', é: '&eacute;' };
const htmlEscaped = (text: string) => text.replace(/[&<"é]/g, (sign) => ENTITIES[sign]!);
const jsonEscaped = (text: string) => JSON.stringify(text).slice(1, -1);
const unicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

const ENCODINGS: ((text: string) => string)[] = [
  (text) => text,
  jsonEscaped,
  (text) => jsonEscaped(jsonEscaped(text)),
  (text) =>
    jsonEscaped(text)
      .replace(/[^ -~]|[<>&]/g, unicodeEscape)
      .replaceAll('/', '\\/'),
  encodeURIComponent,
  (text) => encodeURIComponent(text).replace(/%../g, (escape) => escape.toLowerCase()),
  (text) => new URLSearchParams({ x: text }).toString().slice(2),
  (text) => Buffer.from(text).toString('base64'),
  (text) => Buffer.from(text).toString('base64url'),
  (text) =>
    Buffer.from(text)
      .toString('base64')
      .replace(/.{76}(?=.)/g, '$&\r\n'),
  (text) => Buffer.from(text).toString('hex'),
  (text) => Buffer.from(text).toString('hex').toUpperCase(),
  htmlEscaped,
  (text) => htmlEscaped(htmlEscaped(text)),
  (text) => text.replace(/[^a-z\d]/giu, (sign) => `&#x${sign.codePointAt(0)!.toString(16)};`),
];
const unit = fc.constantFrom(...'abcXYZ019 "\\/+&=%<\n\té😀.*$-_');
const secrets = fc
  .oneof(fc.string({ unit, minLength: 8, maxLength: 40 }), fc.string({ unit, minLength: 300, maxLength: 600 }))
  .map((text) => `k${text}k`);

test('every encoding of a value is replaced whole, and nothing else', () => {
  fc.assert(
    fc.property(secrets, (value) => {
      const masker = maskerOf(value);
      for (const encode of ENCODINGS) expect(masker.text(`[${encode(value)}] and on`)).toBe(`[${MASK}] and on`);
    }),
    { seed: 1, numRuns: 8, endOnFailure: true },
  );
});

test('a value cannot be decoded from a longer base64 text', () => {
  fc.assert(
    fc.property(secrets, fc.string({ maxLength: 7 }), (value, before) => {
      const encoded = Buffer.from(`${before}${value} and more`).toString('base64');
      expect(maskerOf(value).text(encoded).replace(MASK, '').length).toBeLessThanOrEqual(
        encoded.length - Math.floor((Buffer.byteLength(value) * 4) / 3) + 2,
      );
    }),
    { seed: 2, numRuns: 12, endOnFailure: true },
  );
});

test('among hundreds of values, each is found in each encoding', () => {
  const values = Array.from({ length: 300 }, (_, n) => createHash('sha256').update(`${n}`).digest('base64'));
  const mask = maskerOf(...values);
  for (const [n, value] of values.entries())
    expect(mask.text(`<${ENCODINGS[n % ENCODINGS.length]!(value)}>`)).toBe(`<${MASK}>`);
});

test('values that overlap or contain each other leave nothing showing', () => {
  expect(maskerOf('aaaabbbb', 'bbbbcccc', 'aaaabbbbcc').text('<aaaabbbbcccc>')).toBe(`<${MASK}>`);
});

test('a run of backslashes does not make a near miss explode', () => {
  const text = `${'\\'.repeat(500)}y`;
  expect(maskerOf(`${'\\'.repeat(60)}x`).text(text)).toBe(text);
});

test('a value of the largest size is masked, and a number that is one', () => {
  const value = Array.from({ length: 2000 }, (_, n) => `${new MasterKey('').digest(`${n}`)}\n`)
    .join('')
    .slice(0, 65_536);
  expect(maskerOf(value, '12345678').value([value, 12_345_678, 1234])).toEqual([MASK, MASK, 1234]);
});

test('a line of a longer value is masked in logs only, and what has nothing to mask is not copied', () => {
  const mask = maskOf('key', 'first line of a key\nsecond line of a key\n');
  expect(mask.line('got second line of a key')).toBe(`got ${MASK}`);
  const result = { content: [{ text: 'a short second line of a key' }] };
  expect(mask.value(result)).toBe(result);
});

test('base64 and hex are masked wherever a line breaks, in a text and line by line in a log', () => {
  const mask = maskOf('token', TOKEN);
  for (const encoding of ['base64', 'hex'] as const) {
    for (let padding = 0; padding < 60; padding++) {
      const lines = Buffer.from(`${'-'.repeat(padding)}${TOKEN} and more`)
        .toString(encoding)
        .match(/.{1,64}/g)!;
      const width = encoding === 'hex' ? 2 : 4 / 3;
      const hidden = (text: string) => lines.join('').length - text.replace(/\[REDACTED]|\s|\\[rn]/g, '').length;
      for (const lineBreak of ['\n', '\r\n', '\\n', '\n    '])
        expect(hidden(mask.text(lines.join(lineBreak)))).toBeGreaterThanOrEqual(TOKEN.length * width - 3);
      expect(hidden(lines.map((line) => mask.line(line)).join(''))).toBeGreaterThanOrEqual(TOKEN.length * width - 10);
    }
  }
});

const KEY_BODY = Buffer.from(Array.from({ length: 9 }, (_, n) => new MasterKey('').digest(`${n}`)).join('')).toString(
  'base64',
);
const PEM = `-----BEGIN PRIVATE KEY-----\n${KEY_BODY.match(/.{1,64}/g)!.join('\n')}\n-----END PRIVATE KEY-----\n`;
const KEY_FILE = JSON.stringify({
  type: 'service_account',
  project_id: 'billing-prod',
  private_key: PEM,
  web: { client_secret: TOKEN },
});
const base64 = (text: string) => Buffer.from(text).toString('base64');

test.for([
  ['DATABASE_URL', `postgres://app:${TOKEN}@db.example.org:5432/shop?sslmode=require`, TOKEN],
  ['DATABASE_URL', 'postgres://app:Tr0ub%40dor%2F3x9@db/shop', 'Tr0ub@dor/3x9'],
  ['DATABASE_URL', 'mysql://app:Tr0ub@dor/3x9@db/shop', 'Tr0ub@dor/3x9'],
  ['REDIS_URL', `redis://:${TOKEN}@cache:6379`, TOKEN],
  ['REMOTE', `https://${TOKEN}@git.example.org/a.git`, TOKEN],
  ['JDBC', 'jdbc:postgresql://db/shop?user=app&password=Winter-is-2031&ssl=true', 'Winter-is-2031'],
  ['CONNECTION', 'Server=db;User Id=app;Password=Winter is 2031;Encrypt=true', 'Winter is 2031'],
  ['CONNECTION', 'Driver={ODBC 18};Uid=app;Pwd={Winter;2031};', 'Winter;2031'],
  ['CONNECTION', `AccountName=shop;AccountKey=${TOKEN}==;EndpointSuffix=example.org`, `${TOKEN}==`],
  ['CONNINFO', 'host=db password=Winter-is-2031 dbname=shop', 'Winter-is-2031'],
  ['DSN', 'app:Winter-is-2031@tcp(db:3306)/shop', 'Winter-is-2031'],
  ['WEBHOOK_URL', `https://hooks.example.org/services/T01/B02/${TOKEN}`, TOKEN],
  ['AUTH', `Bearer ${TOKEN}`, TOKEN],
  ['AUTH', `Basic ${base64('app:Winter-is-2031')}`, 'Winter-is-2031'],
  ['HEADERS', JSON.stringify({ Authorization: `Bearer ${TOKEN}`, Version: '2022-06-28' }), TOKEN],
  ['COOKIE', `theme=dark; sid=${TOKEN}; lang=en`, TOKEN],
  ['SETTINGS', 'region: eu\r\napi_key: "Winter-is-2031"\r\nshop: 1', 'Winter-is-2031'],
  ['KEY_FILE', KEY_FILE, TOKEN],
  ['KEY_FILE', KEY_FILE, KEY_BODY],
  ['KEY_FILE_BASE64', base64(KEY_FILE), TOKEN],
])('the credential inside %s is masked by itself, and the rest is not (%#)', ([name, value, part]) => {
  const harmless = 'app shop db.example.org service_account billing-prod 2022-06-28 require';
  expect(maskOf(name!, value!).text(`refused <${part}> ${harmless}`)).toBe(`refused <${MASK}> ${harmless}`);
});

test('an everyday value is masked where it stands as the credential, and nowhere else', () => {
  const mask = maskOf('DB_LOGIN', 'postgres');
  for (const text of [
    'DB_LOGIN=%',
    'export PGPASSWORD="%"',
    '{\\"password\\": \\"%\\"}',
    '{"name": "DB_LOGIN", "value": "%"}',
    '<password>%</password>',
    'postgres://postgres:%@db/postgres',
    'psql --password % -d postgres',
    "the password '%' is wrong.",
    'Authorization: Bearer %',
  ])
    expect(mask.text(text.replace('%', 'postgres'))).toBe(text.replace('%', MASK));
  expect(mask.text(`Basic ${base64('app:postgres')}`)).toBe(`Basic ${MASK}`);
  expect(mask.value({ password: 'postgres', owner: 'postgres' })).toEqual({ password: MASK, owner: 'postgres' });
  const prose = 'password authentication failed for user "postgres"; see /var/lib/postgres. token: postgresql';
  expect(mask.text(prose)).toBe(prose);
  expect(maskOf('PASSWORD', 'admin').text('admin has PASSWORD=admin')).toBe(`admin has PASSWORD=${MASK}`);
});

test("another server's output is searched only for strong values that an admin chose", () => {
  const text = (value: string) => `password=${value} and ${value}`;
  const masked = (key: string, value: string, isRestricted = false) =>
    maskOf(key, value, { server: 'other', isRestricted }).text(text(value)) !== text(value);
  for (const value of [
    'postgres',
    'password123',
    'Summer2024!',
    'application/json',
    'getUserByIdOrName',
    '20240115',
    'us-east-1',
    'postgres://app:password@localhost:5432/app',
    'https://api.example.org/v1',
  ])
    expect([value, masked('password', value)]).toEqual([value, false]);
  expect(masked('PAGE_ID', '3f9a1c0b7e524d6a9b8c1d2e3f4a5b6c')).toBe(false);
  expect([masked('k', TOKEN), masked('token', 'sk-test-1234567890'), masked('token', TOKEN, true)]).toEqual([
    true,
    true,
    false,
  ]);
});

test('generated tokens are never everyday, and nearly all are strong even under a name that says nothing', () => {
  for (const [encoding, length] of [
    ['base64', 24],
    ['base64url', 20],
    ['hex', 32],
  ] as const) {
    const tokens = Array.from({ length: 1000 }, (_, n) =>
      createHash('sha256').update(`${n}`).digest(encoding).slice(0, length),
    );
    const strengths = tokens.map((token) => strengthOf(token, ['value']));
    expect(strengths).not.toContain('everyday');
    expect(strengths.filter((strength) => strength === 'strong').length).toBeGreaterThanOrEqual(995);
  }
});

test.each([`"${TOKEN}`, `\\${TOKEN}`, `${TOKEN}\\`])(
  'JSON stays valid where %s, with an escape at its edge, is masked',
  (value) => {
    expect(JSON.parse(maskerOf(value).text(JSON.stringify({ value })))).toEqual({ value: MASK });
  },
);
