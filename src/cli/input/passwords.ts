// Errors say only what is wanted: users often give the secret itself in place of a path or a variable.
import { McpctlError } from '@mcpctl/shared/errors';
import type { OptionSpec } from '../command';
import { ask } from './prompt';
import { readInput } from './read';

const MAX_INPUT_BYTES = 64 * 1024;

export interface PasswordOptions {
  passwordStdin?: boolean;
}

export const PASSWORD_OPTIONS: OptionSpec[] = [
  { flags: '--password-stdin', help: 'read the password from stdin' },
  { flags: '-p, --password [value]', refused: true, help: 'Type it at the prompt, or pipe it to --password-stdin.' },
];

export interface BackupPasswordOptions extends PasswordOptions {
  passwordFile?: string;
  passwordEnv?: string;
}

export const BACKUP_PASSWORD_OPTIONS: OptionSpec[] = [
  ...PASSWORD_OPTIONS,
  { flags: '--password-file <path>', help: 'read the password from a file' },
  { flags: '--password-env <variable>', help: 'take the password from an environment variable' },
];

export function secretInVariable(variable: string, what: string): string {
  const value = Object.hasOwn(process.env, variable) && process.env[variable];
  if (value) return value;
  const hint = 'Give the name of an exported variable, without a "$".';
  throw new McpctlError('invalid', `the environment variable for ${what} is empty or not set`, hint);
}

/** The one line of a file, or of stdin for `-`. */
export async function secretInFile(path: string, what: string): Promise<string> {
  const source = path === '-' ? 'stdin' : `the file for ${what}`;
  const lines = (await readInput(path, MAX_INPUT_BYTES, source)).split(/[\r\n]/).filter(Boolean);
  if (lines.length === 1) return lines[0]!;
  throw new McpctlError('invalid', `${source} has ${lines.length} lines`, `Give it one, with ${what}.`);
}

/** The password that a flag names, if any does. */
export async function givenPassword(options: BackupPasswordOptions): Promise<string | undefined> {
  const { passwordStdin, passwordFile, passwordEnv } = options;
  if ([passwordStdin, passwordFile, passwordEnv].filter((source) => source !== undefined).length > 1) {
    throw new McpctlError('usage', 'the password is given in more than one way', 'Leave all but one out.');
  }
  if (passwordEnv !== undefined) return secretInVariable(passwordEnv, 'the password');
  const path = passwordStdin ? '-' : passwordFile;
  return path === undefined ? undefined : secretInFile(path, 'the password');
}

export const canPrompt = (options: PasswordOptions): boolean => process.stdin.isTTY && !options.passwordStdin;

/** One line of stdin for each of the things wanted, such as `the password`. */
export async function readSecretLines(...wanted: string[]): Promise<string[]> {
  const lines = (await readInput('-', MAX_INPUT_BYTES)).split(/\r?\n/).filter(Boolean);
  if (lines.length === wanted.length) return lines;
  const hint = `Give ${wanted.map((what) => `a line with ${what}`).join(', then ')}.`;
  throw new McpctlError('usage', `stdin has ${lines.length} line(s), not ${wanted.length}`, hint);
}

export async function askNewPassword(what = 'password'): Promise<string> {
  const password = await ask(`New ${what}: `, { hidden: true });
  if (password === (await ask(`New ${what} again: `, { hidden: true }))) return password;
  throw new McpctlError('invalid', `the two ${what}s differ`, 'Nothing was changed. Try again.');
}
