import { z } from 'zod';
import { parseDuration, parseSize } from '../units';

const MAX_TEXT_LENGTH = 65_536;

const strictText = z
  .string()
  .max(MAX_TEXT_LENGTH)
  .refine((value) => !value.includes('\0'), 'must not contain a NUL character');

const asText = (value: unknown): unknown =>
  typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;

/** Text, where a number or a boolean stands for its spelling. */
export const text = z.preprocess(asText, strictText);

export const nonEmptyText = z.preprocess(asText, strictText.min(1, 'must not be empty'));

export const name = z.preprocess(
  asText,
  z
    .string()
    .regex(
      /^(?!.*__)[a-z0-9]([a-z0-9._@-]{0,61}[a-z0-9])?$/,
      'must be 1 to 63 lower-case letters, digits and "-._@", with a letter or digit at each end and no "__"',
    ),
);

export const secretKey = z.string().regex(/^[\w.-]{1,128}$/, 'must be 1 to 128 letters, digits and "-._"');

export const duration = z
  .string('must be a duration with a unit, such as 30s, 10m or 2h')
  .refine((value) => (parseDuration(value) ?? 0) > 0, 'must be a duration such as 30s, 10m or 2h');

export const size = text.refine((value) => parseSize(value) !== undefined, 'must be a size such as 256Mi or 2Gi');

export const description = text.optional().describe('What it is for, in a line.');

/** Patterns in which `*` stands for any text. */
export const patterns = z.array(nonEmptyText.pipe(z.string().max(500)), 'must be a list').max(500);

export const names = (what: string): z.ZodArray<typeof name> =>
  z.array(name).refine((list) => new Set(list).size === list.length, `names a ${what} twice`);

/** A value that must come from a Secret. */
export const fromSecret = z.strictObject(
  { secretRef: z.strictObject({ name, key: text.pipe(secretKey) }) },
  { error: ({ code }) => (code === 'invalid_type' ? 'must be {secretRef: {name, key}}' : undefined) },
);

/** What is wrong with the URL of a server or an API. `expected` describes the `protocols`. */
export function urlFault(address: string, protocols: RegExp, expected: string): string | undefined {
  const url = URL.parse(address);
  if ((url?.host ?? address).includes('$(')) return 'can have $(NAME) only in its path and query';
  if (!url || !protocols.test(url.protocol)) return `must be ${expected}`;
  return url.username || url.password ? 'must not hold a login: use headers and a Secret' : undefined;
}
