import { McpctlError } from '@mcpctl/shared/errors';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';

/** A Server's spec with its variables expanded and its secrets still in it. It is never printed or sent. */
export interface DraftSpec extends Omit<ServerSpec, 'env' | 'headers' | 'variables'> {
  variables?: Record<string, string>;
  env: Record<string, string>;
  headers: Record<string, string>;
}

export type Warn = (text: string) => void;

/** Gives up on one entry. The reason must quote no value of it. */
export function skipEntry(reason: string): never {
  throw new McpctlError('invalid', reason);
}

export const wordsOf = ({ command = [], args = [] }: Pick<ServerSpec, 'command' | 'args'>): string[] => [
  ...command,
  ...args,
];

/** `npx` for `/usr/local/bin/npx` and `npx.cmd`. */
export const programName = (word = ''): string => word.replace(/^.*[/\\]/, '').replace(/\.(cmd|exe)$/i, '');
