import { McpctlError } from '@mcpctl/shared/errors';
import type { OptionSpec } from '../command';
import { ask } from './prompt';
import { readInput } from './read';

const MAX_STDIN_BYTES = 64 * 1024;

export interface PasswordOptions {
  passwordStdin?: boolean;
}

export const PASSWORD_OPTIONS: OptionSpec[] = [
  { flags: '--password-stdin', help: 'read the password from stdin' },
  { flags: '-p, --password [value]', refused: true, help: 'Type it at the prompt, or pipe it to --password-stdin.' },
];

export const canPrompt = (options: PasswordOptions): boolean => process.stdin.isTTY && !options.passwordStdin;

/** One line of stdin for each of the things wanted, such as `the password`. */
export async function readSecretLines(...wanted: string[]): Promise<string[]> {
  const lines = (await readInput('-', MAX_STDIN_BYTES)).split(/\r?\n/).filter(Boolean);
  if (lines.length === wanted.length) return lines;
  const hint = `Give ${wanted.map((what) => `a line with ${what}`).join(', then ')}.`;
  throw new McpctlError('usage', `stdin has ${lines.length} line(s), not ${wanted.length}`, hint);
}

export async function askNewPassword(what = 'password'): Promise<string> {
  const password = await ask(`New ${what}: `, { hidden: true });
  if (password === (await ask(`New ${what} again: `, { hidden: true }))) return password;
  throw new McpctlError('invalid', `the two ${what}s differ`, 'Nothing was changed. Try again.');
}
