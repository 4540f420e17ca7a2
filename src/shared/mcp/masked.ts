// How a result says that mcpd has masked something in it.
import { fieldsOf, type Fields } from '../rpc/messages';

/** The key in a result's `_meta`. */
export const MASKED = 'mcpctl/masked';

export const MASKED_NOTE =
  'Credentials in this result are masked as [REDACTED]. The source still has the real values, so do not write the masked passages back.';

export const isMasked = (result: Fields): boolean => result._meta !== undefined && MASKED in fieldsOf(result._meta);
