// The flags that fill in a template, for `create server` and `setup`.
import { McpctlError } from '@mcpctl/shared/errors';
import { didYouMean } from '@mcpctl/shared/suggest';
import type { OptionSpec } from '../command';
import { parsePairs, toRecord } from '../input/flags';
import { secretInFile, secretInVariable } from '../input/passwords';
import { howToGive, inputsOf, type TemplateChoice, type Values } from './inputs';
import { TEMPLATE_RUNTIMES, type TemplateRuntime } from './template';

export interface TemplateOptions extends Partial<Record<'set' | 'fromEnv' | 'fromFile', string[]>> {
  template?: string;
  runtime?: TemplateRuntime;
  fromStdin?: string;
}

export const TEMPLATE_OPTIONS: OptionSpec[] = [
  { flags: '--template <name>', help: 'one of "mcpctl get templates"' },
  { flags: '--runtime <runtime>', help: "where a template's package runs", choices: TEMPLATE_RUNTIMES },
  { flags: '--set <input=value>', help: "a template's input that is no secret", repeatable: true },
  { flags: '--from-env <input=variable>', help: "a template's input from an environment variable", repeatable: true },
  { flags: '--from-file <input=path>', help: "a template's input from a file", repeatable: true },
  { flags: '--from-stdin <input>', help: "a template's input from stdin" },
];

export function assertTemplateGiven({ template, runtime, set, fromEnv, fromFile, fromStdin }: TemplateOptions): void {
  if (template === undefined && (runtime ?? set ?? fromEnv ?? fromFile ?? fromStdin) !== undefined)
    throw new McpctlError('usage', 'these flags fill in a template, and none is named', 'Add --template NAME.');
}

function unknownInput({ template }: Pick<TemplateChoice, 'template'>, name: string): McpctlError {
  const only = template.inputs.find((input) => input.name === name)?.only;
  const advice = didYouMean(
    name,
    template.inputs.map((input) => input.name),
  );
  const message = only
    ? `the input "${name}" goes with --runtime ${only}`
    : `template "${template.name}" has no input "${name.replace(/=.*/s, '=...')}"${advice}`;
  return new McpctlError('usage', message, `See: mcpctl describe template ${template.name}`);
}

export async function valuesFromFlags(
  choice: Omit<TemplateChoice, 'values'>,
  options: TemplateOptions,
): Promise<Values> {
  const inputs = inputsOf(choice);
  const entries = parsePairs('--set', options.set);
  const variables = parsePairs('--from-env', options.fromEnv);
  const files = parsePairs('--from-file', options.fromFile);
  if (options.fromStdin !== undefined) files.push([options.fromStdin, '-']);
  for (const [name] of [...entries, ...variables, ...files]) {
    if (!inputs.some((input) => input.name === name)) throw unknownInput(choice, name);
  }
  const leaked = inputs.find((input) => input.secret && entries.some(([name]) => name === input.name));
  if (leaked) {
    const message = `--set ${leaked.name} would show a secret in the shell's history and in ps`;
    throw new McpctlError('usage', message, `Use ${howToGive(leaked)}.`);
  }
  for (const [name, variable] of variables) entries.push([name, secretInVariable(variable, `"${name}"`)]);
  for (const [name, path] of files) entries.push([name, await secretInFile(path, `"${name}"`)]);
  return toRecord('input', entries) ?? {};
}
