// What `import` and `adopt` make of their flags and their terminal.
import { safeLine } from '@mcpctl/shared/terminal';
import { ask } from '../input/prompt';
import type { ConvertOptions } from './convert';

export const askForValue: ConvertOptions['ask'] = ({ variable, description }, { name }) =>
  ask(safeLine(`"${name}" needs ${description ?? variable} (not shown; empty skips the server): `), { hidden: true });

export const secretNamesOf = (given: string[] = []): string[] =>
  given.map((name) => name.replace(/^-+/, '').toLowerCase());
