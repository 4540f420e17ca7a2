import { McpctlError } from '@mcpctl/shared/errors';
import { GEMINI_CLI_DEADLINE } from '@mcpctl/shared/llm';
import { parseBaseUrl } from '@mcpctl/shared/local/config';
import { parseDuration } from '@mcpctl/shared/units';
import { z } from 'zod';

const DEFAULT_DEADLINE = '2.5s';

const durationUpTo = (most: string): z.ZodType<number, string> =>
  z
    .string('expected a duration in quotes, such as "2.5s"')
    .transform((text) => parseDuration(text) ?? 0)
    .refine((ms) => ms > 0 && ms <= parseDuration(most)!, `expected a duration such as "2.5s", of at most ${most}`);

export const deadlineSchema = durationUpTo('60s');

const variable = z.string().regex(/^[A-Za-z_]\w*$/, 'expected the name of an environment variable');
const word = z.string().regex(/^[^\0]*$/, 'holds a null character');
const command = z.array(word, 'expected a list: the program, then its arguments').min(1);

const common = {
  name: z
    .string()
    .regex(/^[a-z0-9][\w.-]{0,62}$/i, 'expected up to 63 letters, digits, ".", "_" and "-"')
    .optional(),
  model: z.string("expected the model's name").regex(/^[^\s-][^\p{Cc}]*$/u, "expected the model's name"),
  url: z.string().optional(),
  apiKey: z.never('a key does not belong in this file: use apiKeyFile or apiKeyEnv').optional(),
  apiKeyEnv: variable.optional(),
  apiKeyFile: word.min(1).optional(),
  tier: z.enum(['fast', 'heavy']).optional(),
  timeout: deadlineSchema.optional(),
  concurrency: z.int().min(1).max(100).default(4),
  requestsPerMinute: z.int().min(1).max(10_000).default(120),
  /** For a million tokens. */
  price: z.strictObject({ input: z.number().min(0), output: z.number().min(0) }).optional(),
};

/** Added to the body of each request. */
const parameters = z.record(z.string(), z.json()).default({});

const managed = z.strictObject({
  command: command.default(['vllm']),
  args: z
    .array(word)
    .refine(
      (args) => !args.some((arg) => /^--(host|port|uds|api[-_]key|served[-_]model[-_]name)(=|$)/.test(arg)),
      'mcplocal sets the address, the key and the served name itself',
    )
    .default([]),
  env: z.record(variable, word).default({}),
  startTimeout: durationUpTo('2h').prefault('10m'),
});

const provider = z
  .discriminatedUnion('type', [
    z.strictObject({ ...common, type: z.enum(['openai', 'deepseek', 'anthropic', 'ollama']), parameters }),
    z.strictObject({
      ...common,
      type: z.literal('vllm'),
      parameters,
      managed: z.preprocess((value) => (value === true ? {} : value || undefined), managed.optional()).optional(),
    }),
    z.strictObject({ ...common, type: z.literal('gemini-cli'), command: command.default(['gemini']) }),
  ])
  .refine((config) => !(config.apiKeyEnv && config.apiKeyFile), 'give apiKeyEnv or apiKeyFile, not both')
  .refine(
    (config) => !('managed' in config && config.managed && (config.url ?? config.apiKeyEnv ?? config.apiKeyFile)),
    'a managed vLLM takes no url and no key',
  );

const llmConfig = z.strictObject({
  /** Tried in order. */
  providers: z.array(provider).max(10),
  deadline: deadlineSchema.optional(),
});

export type ProviderConfig = z.infer<typeof provider> & { name: string };
export type HttpConfig = Exclude<ProviderConfig, { type: 'gemini-cli' }>;
export type GeminiConfig = Extract<ProviderConfig, { type: 'gemini-cli' }>;
export type ManagedConfig = z.infer<typeof managed>;
export type Tier = NonNullable<ProviderConfig['tier']>;

interface LlmConfig {
  providers: ProviderConfig[];
  deadline: number;
}

export function parseLlmConfig(value: unknown, source: string): LlmConfig {
  const fault = (path: PropertyKey[], message: string): McpctlError =>
    new McpctlError(
      'invalid',
      `${['llm', ...path].join('.')} in ${source}: ${message}`,
      'No model is used until that is mended. Example: "llm": {"providers": [{"type": "ollama", "model": "NAME"}]}',
    );
  const { data, error } = llmConfig.safeParse(value ?? { providers: [] });
  if (!data) throw fault(error.issues[0]!.path, error.issues[0]!.message);

  const names = new Set<string>();
  const providers = data.providers.map((config, index) => {
    const isOnlyOfType = data.providers.filter(({ type }) => type === config.type).length === 1;
    const name = config.name ?? (isOnlyOfType ? config.type : `${config.type}-${index + 1}`);
    if (names.has(name)) throw fault(['providers', index, 'name'], `"${name}" is taken`);
    names.add(name);
    const url =
      config.url === undefined ? undefined : parseBaseUrl(config.url, `llm.providers.${index}.url in ${source}`);
    return { ...config, name, url };
  });
  const usual = providers[0]?.type === 'gemini-cli' ? GEMINI_CLI_DEADLINE : DEFAULT_DEADLINE;
  return { providers, deadline: data.deadline ?? parseDuration(usual)! };
}
