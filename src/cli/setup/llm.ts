import { join } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { GEMINI_CLI_DEADLINE, type ProviderInfo } from '@mcpctl/shared/llm';
import { parseBaseUrl, readConfig } from '@mcpctl/shared/local/config';
import { readTextIfPresent, writeFileAtomic } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { parseDuration } from '@mcpctl/shared/units';
import { connectToMcplocal } from '../api/connect';
import { listItems } from '../api/requests';
import { editConfig } from '../local/settings';
import type { Undo } from './undo';

/** `key` is whether the usual address needs one, and `url` whether people often have another. */
export const LLM_TYPES = {
  ollama: { help: 'on this machine', key: false, url: true },
  vllm: { help: 'a server of your own', key: false, url: true },
  anthropic: { help: "Anthropic's API", key: true, url: false },
  openai: { help: "OpenAI's API, or another that speaks it", key: true, url: true },
  deepseek: { help: "DeepSeek's API", key: true, url: false },
  'gemini-cli': { help: 'the Gemini CLI, with an API key; it takes seconds for each result', key: false, url: false },
};

export interface LlmChoice {
  type: keyof typeof LLM_TYPES;
  model: string;
  url?: string;
  key?: string;
}

export const needsKey = ({ type, url }: Omit<LlmChoice, 'model'>): boolean => LLM_TYPES[type].key && !url;

/** Ollama's tag `qwen3:4b` is a model that always thinks, and so misses the deadline. */
export const SUGGESTED_OLLAMA_MODEL = 'qwen3:4b-instruct';

/** What is likely to go wrong with a choice that is valid. */
export function warningsFor({ type, model, key }: LlmChoice): string[] {
  if (type === 'ollama' && /^qwen3:4b$|-thinking/.test(model))
    return [`${model} cannot stop thinking, and will miss the deadline. Use a model such as ${SUGGESTED_OLLAMA_MODEL}`];
  if (type === 'gemini-cli' && key === undefined)
    return [
      "the Gemini CLI's Google login now needs a Code Assist Standard or Enterprise licence. Without one, give an API key",
    ];
  return [];
}

export const keyFault = (key: string): string | undefined =>
  /^[!-~]+$/.test(key) ? undefined : 'must be one word of ASCII characters';

export function checkLlm(choice: LlmChoice): LlmChoice {
  const { type, key, url } = choice;
  if (key === undefined && needsKey(choice))
    throw new McpctlError('usage', `${type} needs an API key`, 'Give it with --llm-key-file or --llm-key-env.');
  const fault = key === undefined ? undefined : keyFault(key);
  if (fault) throw new McpctlError('invalid', `the API key ${fault}`, 'Check where it comes from.');
  return { ...choice, url: url === undefined ? undefined : parseBaseUrl(url, "the model's address") };
}

/** In a file of mode 600. Another key that is there already stays, since a provider may use it. */
function saveKey(home: Home, type: string, key: string, undo: Undo): string {
  for (let number = 1; ; number++) {
    const name = number === 1 ? `${type}.key` : `${type}-${number}.key`;
    const path = join(home.root, name);
    if ((readTextIfPresent(path)?.trim() ?? key) !== key) continue;
    undo.keepFile(path);
    writeFileAtomic(path, `${key}\n`);
    return name;
  }
}

/** Makes it the first provider, and returns what mcplocal then says of it. */
export async function addProvider(home: Home, { key, ...choice }: LlmChoice, undo: Undo): Promise<ProviderInfo> {
  const config = await readConfig(home);
  const { providers = [], deadline } = fieldsOf(config.llm);
  if (!Array.isArray(providers))
    throw new McpctlError('invalid', `llm.providers in ${home.config} is not a list`, 'Mend that first.');
  const same = providers
    .map(fieldsOf)
    .find(({ type, model, url }) => type === choice.type && model === choice.model && url === choice.url);
  const keyFields = key && { apiKeyFile: saveKey(home, choice.type, key, undo), apiKeyEnv: undefined };
  const fields = Object.entries({ ...same, ...choice, ...keyFields }).filter(([, value]) => value !== undefined);
  const value = [Object.fromEntries(fields), ...providers.filter((each) => each !== same)];
  undo.keepFile(home.config);
  const isTooShort =
    choice.type === 'gemini-cli' && (parseDuration(String(deadline)) ?? 0) < parseDuration(GEMINI_CLI_DEADLINE)!;
  await editConfig(home, [
    [['llm', 'providers'], value],
    [['llm', 'deadline'], isTooShort ? GEMINI_CLI_DEADLINE : deadline],
  ]);
  return (await listItems<ProviderInfo>(await connectToMcplocal(home, config), '/local/providers'))[0]!;
}
