import { McpctlError } from '@mcpctl/shared/errors';
import { didYouMean } from '@mcpctl/shared/suggest';
import { clip } from '../split/spans';

export function unknown(what: string, name: string, known: string[]): McpctlError {
  const names = known.slice(0, 40).map((other) => `"${clip(other, 60)}"`);
  const asked = clip(name, 60);
  return new McpctlError(
    'invalid',
    `there is no ${what} "${asked}"${didYouMean(name, known)}`,
    `There are: ${names.join(', ') || 'none'}.`,
  );
}
