import { McpctlError } from '../errors';

/** `source` names where the text came from, since the text itself must not be shown. */
export function parseToken(text: string, source: string): string {
  if (/^[!-~]+$/.test(text.trim())) return text.trim();
  throw new McpctlError('invalid', `${source} is not a token`, 'Make one with: mcpctl create token NAME');
}
