import { basename } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { MIN_MASKED_LENGTH, secretKind } from '@mcpctl/shared/resources/secret';
import { splitOnce } from '@mcpctl/shared/split-once';
import type { CommandSpec } from '../../command';
import { toRecord } from '../../input/flags';
import { secretInVariable } from '../../input/passwords';
import { ask } from '../../input/prompt';
import { readInput } from '../../input/read';
import { warn } from '../../output/print';
import { COMMON_OPTIONS, createResource, type CommonOptions } from './resource';

const MAX_VALUE_BYTES = 256 * 1024;
const SOURCES = 'Use --prompt KEY, --from-stdin KEY, --from-file KEY=PATH or --from-env KEY=VARIABLE.';

type Options = CommonOptions & Partial<Record<'prompt' | 'fromStdin' | 'fromFile' | 'fromEnv', string[]>>;
type KeyReader = [key: string, read: () => Promise<string>];

/** `echo` and editors end a token with a line break, which would break a header. A PEM file keeps its own. */
const withoutLoneLineEnd = (text: string): string => /^([^\r\n]*)[\r\n]*$/.exec(text)?.[1] ?? text;

// Errors name only the key, since what was given as a path may be the secret.
function fromFile(argument: string): KeyReader {
  const [first, path] = splitOnce(argument, '=');
  const key = path === undefined ? basename(first) : first;
  return [key, () => readInput(path ?? first, MAX_VALUE_BYTES, `the file for "${key}"`).then(withoutLoneLineEnd)];
}

function fromEnv(argument: string): KeyReader {
  const [key, variable = key] = splitOnce(argument, '=');
  const value = secretInVariable(variable, `"${key}"`);
  return [key, async () => value];
}

function fromStdin(key: string): KeyReader {
  return [key, () => readInput('-', MAX_VALUE_BYTES).then(withoutLoneLineEnd)];
}

function fromPrompt(key: string): KeyReader {
  if (!process.stdin.isTTY) throw new McpctlError('usage', '--prompt needs a terminal', 'Use --from-stdin KEY.');
  return [key, () => ask(`Value of ${key}: `, { hidden: true })];
}

async function readValues(options: Options): Promise<Record<string, string>> {
  const { prompt = [], fromStdin: piped = [], fromFile: files = [], fromEnv: variables = [] } = options;
  if ([...prompt, ...piped].some((key) => key.includes('='))) {
    throw new McpctlError('usage', '--prompt and --from-stdin take a key, and no value', SOURCES);
  }
  const sources = toRecord('key', [
    ...variables.map(fromEnv),
    ...files.map(fromFile),
    ...piped.map(fromStdin),
    ...prompt.map(fromPrompt),
  ]);
  if (!sources) throw new McpctlError('usage', 'a Secret needs at least one value', SOURCES);
  const values: [string, string][] = [];
  for (const [key, read] of Object.entries(sources)) {
    const value = await read();
    if (!value) throw new McpctlError('invalid', `the value of "${key}" is empty`, 'Check where it comes from.');
    if (value.length < MIN_MASKED_LENGTH)
      warn(`"${key}" has under ${MIN_MASKED_LENGTH} characters, so it is not masked`);
    values.push([key, value]);
  }
  return Object.fromEntries(values);
}

export const secret: CommandSpec<Options> = {
  arguments: '<name>',
  summary: 'Create a Secret from a prompt, stdin, files or environment variables',
  details: 'A value of one line loses its final line break.',
  examples: [
    'mcpctl create secret slack --prompt token',
    'gh auth token | mcpctl create secret github --from-stdin token',
    'mcpctl create secret jira --from-env token=JIRA_TOKEN --from-file ca=ca.pem',
  ],
  options: [
    { flags: '--prompt <key>', help: 'ask for the value', repeatable: true },
    { flags: '--from-stdin <key>', help: 'read the value from stdin', repeatable: true },
    { flags: '--from-file <[key=]path>', help: 'read the value from a file', repeatable: true },
    { flags: '--from-env <[key=]variable>', help: 'take the value of an environment variable', repeatable: true },
    { flags: '--from-literal [value]', refused: true, help: SOURCES },
    ...COMMON_OPTIONS,
  ],
  async run(context, [name = ''], options) {
    await createResource(context, { kind: secretKind, name, stringData: await readValues(options) }, options);
  },
};
