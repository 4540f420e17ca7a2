import { z } from 'zod';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { parseDuration } from '@mcpctl/shared/units';

/** Taken as it is, not copied. */
export const anyObject = z.custom<Fields>(isFields, 'must be an object');

export const flag = z.stringbool('must be true or false').default(false);

export const wholeNumber = z
  .string()
  .regex(/^\d{1,9}$/, 'must be a whole number')
  .transform(Number);

/** A time, or a duration that counts back from now. */
export const moment = z.string().transform((value, context) => {
  const ago = parseDuration(value);
  const time =
    ago === undefined
      ? new Date(/^\d{4}-\d\d-\d\d/.test(value) ? value : NaN)
      : new Date(Math.max(0, Date.now() - ago));
  if (Number.isNaN(time.getTime()))
    context.addIssue('must be a duration such as 10m, or a time such as 2026-01-31T09:00Z');
  return time;
});
