// What `import` and `adopt` make of their flags and their terminal.
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import type { Home } from '@mcpctl/shared/local/home';
import { safeLine } from '@mcpctl/shared/terminal';
import type { OptionSpec } from '../command';
import { thisMachine } from '../editors/clients';
import { ask } from '../input/prompt';
import type { ConvertOptions } from './convert';

export const ENTRY_OPTIONS: OptionSpec[] = [
  { flags: '--only <name>', help: 'only the entries of this name', repeatable: true },
  { flags: '--secret <name>', help: 'also treat this variable, header or flag as a secret', repeatable: true },
];

const askForValue: ConvertOptions['ask'] = ({ variable, description }, { name }) =>
  ask(safeLine(`"${name}" needs ${description ?? variable} (not shown; empty skips the server): `), { hidden: true });

export const convertSettings = (
  home: Home,
  secrets: string[] = [],
  isTerminal = false,
): Omit<ConvertOptions, 'isLocal'> => ({
  machine: thisMachine(),
  mcplocalUrl: runningDaemon(home, 'mcplocal')?.url,
  secretNames: secrets.map((name) => name.replace(/^-+/, '').toLowerCase()),
  ask: isTerminal ? askForValue : undefined,
});
