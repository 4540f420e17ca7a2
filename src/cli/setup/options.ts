import { McpctlError } from '@mcpctl/shared/errors';
import type { OptionSpec } from '../command';
import { secretInFile, secretInVariable } from '../input/passwords';
import { TEMPLATE_OPTIONS, type TemplateOptions } from '../templates/flags';
import { checkLlm, LLM_TYPES, type LlmChoice } from './llm';

export interface SetupOptions extends TemplateOptions {
  name?: string;
  test?: boolean;
  project?: string;
  llm?: LlmChoice['type'];
  llmModel?: string;
  llmUrl?: string;
  llmKeyFile?: string;
  llmKeyEnv?: string;
  claude?: boolean;
  input?: boolean;
}

export const SETUP_OPTIONS: OptionSpec[] = [
  ...TEMPLATE_OPTIONS,
  { flags: '--name <name>', help: "of the Server and its Secret (default: the template's)" },
  { flags: '--no-test', help: 'do not start the server' },
  { flags: '--project <name>', help: 'add it to this project, which is created if need be' },
  { flags: '--llm <type>', help: 'add a language model', choices: Object.keys(LLM_TYPES) },
  { flags: '--llm-model <name>', help: "the model's name" },
  { flags: '--llm-url <url>', help: "the model's address, if it is not the usual one" },
  { flags: '--llm-key-file <path>', help: 'copy its API key from a file, or from stdin for -' },
  { flags: '--llm-key-env <variable>', help: 'copy its API key from an environment variable' },
  { flags: '--llm-key [value]', refused: true, help: 'Use --llm-key-file or --llm-key-env.' },
  { flags: '--claude', help: "give it to Claude Code, in this folder's .mcp.json" },
  { flags: '--no-input', help: 'ask nothing, as without a terminal' },
];

async function keyFromFlags({ llmKeyFile, llmKeyEnv }: SetupOptions): Promise<string | undefined> {
  if (llmKeyFile === undefined) return llmKeyEnv && secretInVariable(llmKeyEnv, 'the API key');
  if (llmKeyEnv === undefined) return secretInFile(llmKeyFile, 'the API key');
  throw new McpctlError('usage', 'the API key is given in two ways', 'Leave one out.');
}

export async function llmFromFlags(options: SetupOptions): Promise<LlmChoice | undefined> {
  const { llm: type, llmModel: model, llmUrl: url, llmKeyFile, llmKeyEnv } = options;
  if ((type ?? model ?? url ?? llmKeyFile ?? llmKeyEnv) === undefined) return undefined;
  if (!type || !model)
    throw new McpctlError('usage', 'a language model needs --llm and --llm-model', 'See: mcpctl setup --help');
  return checkLlm({ type, model, url, key: (await keyFromFlags(options))?.trim() });
}
