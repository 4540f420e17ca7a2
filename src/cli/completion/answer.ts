// `mcpctl __complete SHELL LINE [WORD]`. The first line of the answer is `files`, `words` or `nospace`, and each other is
// a candidate in the form that the shell's script hands on. Installed scripts rely on this, so it must not change.
import { setTimeout as sleep } from 'node:timers/promises';
import { resolveHome } from '@mcpctl/shared/local/home';
import { safeLine } from '@mcpctl/shared/terminal';
import { parseDuration } from '@mcpctl/shared/units';
import type { CommandTable } from '../command';
import { write } from '../output/print';
import { quoteForBash, splitLine } from './line';
import { liveNames } from './live';
import { suggest } from './suggest';
import type { Suggestion, Completions } from './values';

const DEFAULT_WAIT_MS = 1500;
const MAX_WAIT_MS = 60_000;
const MAX_CANDIDATES = 2000;
const MAX_HELP_LENGTH = 80;

const helpOf = ({ help }: Suggestion): string =>
  typeof help === 'string' ? safeLine(help.trim().slice(0, MAX_HELP_LENGTH).split('\n')[0]!) : '';

/** `tail` is the end of the line that bash will replace: it also breaks words at `=` and `:`. */
export function formatAnswer(shell: string, line: string, tail: string, completions: Completions): string[] {
  if (completions === 'files') return ['files'];
  // A name with a control character could forge a line of the answer, or press a key.
  const shown = completions.filter(({ value }) => safeLine(value) === value).slice(0, MAX_CANDIDATES);
  const kept = splitLine(line.slice(0, line.length - tail.length)).words.at(-1)!;
  const { quote } = splitLine(line);
  const format = (candidate: Suggestion): string => {
    const { value } = candidate;
    const help = helpOf(candidate);
    if (shell === 'bash') return quoteForBash(value.slice(kept.length), quote);
    if (shell === 'zsh') return value.replace(/[\\:]/g, '\\$&') + (help && `:${help.replaceAll('\\', '\\\\')}`);
    return value + (help && `\t${help}`);
  };
  const goesOn = shown.length > 0 && shown.every(({ value }) => /[/=]$/.test(value));
  return [goesOn ? 'nospace' : 'words', ...shown.map(format)];
}

export async function answer(commands: CommandTable, [shell = '', line = '', tail = '']: string[]): Promise<never> {
  const words = splitLine(line).words.slice(1);
  const flags = words.slice(0, -1).flatMap((word) => (word.startsWith('--context=') ? word.split('=') : word));
  const context = flags.find((_word, index) => flags[index - 1] === '--context') ?? process.env.MCPCTL_CONTEXT;
  const waitMs = Math.min(parseDuration(process.env.MCPCTL_COMPLETION_TIMEOUT ?? '') ?? DEFAULT_WAIT_MS, MAX_WAIT_MS);
  const live = liveNames(resolveHome(), context, flags.includes('--direct'), sleep(waitMs));
  // What cannot be completed, such as a field below a misspelt one, gets no candidates and no message.
  const completions = await suggest(commands, live, words).catch(() => []);
  await write(`${formatAnswer(shell, line, tail, completions).join('\n')}\n`);
  // A request that missed the deadline would keep the shell waiting.
  process.exit(0);
}
