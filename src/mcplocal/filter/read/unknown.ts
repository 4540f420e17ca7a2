import { McpctlError } from '@mcpctl/shared/errors';
import { didYouMean } from '@mcpctl/shared/suggest';
import { clip } from '../split/spans';

export function unknownName(what: string, name: string, known: string[]): McpctlError {
  const names = known.slice(0, 40).map((other) => `"${clip(other, 60)}"`);
  const message = `there is no ${what} "${clip(name, 60)}"${didYouMean(name, known)}`;
  return new McpctlError('invalid', message, `There are: ${names.join(', ') || 'none'}.`);
}
