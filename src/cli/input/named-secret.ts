// Errors say only `what` is wanted: users often give the secret itself in place of a path or a variable.
import { McpctlError } from '@mcpctl/shared/errors';
import { readInput } from './read';

const MAX_FILE_BYTES = 64 * 1024;

export function secretInVariable(variable: string, what: string): string {
  const value = Object.hasOwn(process.env, variable) && process.env[variable];
  if (value) return value;
  const hint = 'Give the name of an exported variable, without a "$".';
  throw new McpctlError('invalid', `the environment variable for ${what} is empty or not set`, hint);
}

/** The one line of a file, or of stdin for `-`. */
export async function secretInFile(path: string, what: string): Promise<string> {
  const source = path === '-' ? 'stdin' : `the file for ${what}`;
  const lines = (await readInput(path, MAX_FILE_BYTES, source)).split(/[\r\n]/).filter(Boolean);
  if (lines.length === 1) return lines[0]!;
  throw new McpctlError('invalid', `${source} has ${lines.length} lines`, `Give it one, with ${what}.`);
}
