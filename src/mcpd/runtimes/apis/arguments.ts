import type { Tool } from '@mcpctl/shared/mcp/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';

/** No request can be made of the arguments. */
export class BadArguments extends Error {}

export const argumentOf = (args: Fields, name: string): unknown => (Object.hasOwn(args, name) ? args[name] : undefined);

/**
 * Checks the names only: a misspelt filter that was dropped would change what a call does. The values are for the API
 * to judge, which knows better than its document, and whose patterns mcpd thus never runs.
 */
export function checkArguments({ inputSchema = {} }: Tool, args: Fields): void {
  const known = Object.keys(fieldsOf(inputSchema.properties));
  const unknown = Object.keys(args)
    .find((name) => !known.includes(name))
    ?.slice(0, 100);
  if (unknown !== undefined) {
    const advice = didYouMean(unknown, known) || ` (known: ${known.join(', ') || 'none'})`;
    throw new BadArguments(`unknown argument "${unknown}"${advice}`);
  }
  const missing = ((inputSchema.required ?? []) as string[]).filter((name) => argumentOf(args, name) === undefined);
  if (missing.length > 0) throw new BadArguments(`the call needs ${missing.map((name) => `"${name}"`).join(', ')}`);
}
