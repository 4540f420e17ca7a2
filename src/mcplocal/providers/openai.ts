import type { Fields } from '@mcpctl/shared/rpc/messages';
import { z } from 'zod';
import type { HttpConfig } from './config';
import { listedModels, callApi, tokenCount, type Api } from './http';
import { reasonOf } from './keys';
import { chatMessages, MAX_OUTPUT_TOKENS, withoutThinking, type Provider } from './provider';

/** Thinking is turned off where that can be done, since it alone would outlast the deadline. */
const DIALECTS: Partial<Record<HttpConfig['type'], Fields>> = {
  // `openai` gets no temperature and no token limit: its models disagree on which of those they accept.
  deepseek: { temperature: 0, max_tokens: MAX_OUTPUT_TOKENS, thinking: { type: 'disabled' } },
  vllm: { temperature: 0, max_tokens: MAX_OUTPUT_TOKENS, chat_template_kwargs: { enable_thinking: false } },
};

/** By `finish_reason`. The third is DeepSeek's, and the last vLLM's. */
const CUTS = new Map([
  ['length', 'at the token limit. Use a model that does not think, or raise the limit in parameters'],
  ['content_filter', "by the provider's content filter"],
  ['insufficient_system_resource', 'because the provider is overloaded'],
  ['abort', 'by the server'],
]);

// A model that is cut while it thinks has no content.
const choice = z
  .object({ message: z.object({ content: z.string().nullish() }), finish_reason: z.string().nullish() })
  .transform(({ message, finish_reason: reason }) => ({ text: message.content, cut: CUTS.get(reason ?? '') }))
  .refine(({ text, cut }) => typeof text === 'string' || cut);

const completion = z.object({
  choices: z.array(choice).min(1),
  usage: z.object({ prompt_tokens: tokenCount, completion_tokens: tokenCount }).nullish(),
});

/** The Chat Completions API, of OpenAI, DeepSeek, vLLM or any server that follows it. */
export function openAiProvider({ type, model, parameters }: HttpConfig, api: Api): Provider {
  return {
    address: api.base,
    async complete(prompt, signal) {
      const messages = chatMessages(prompt);
      const body = { ...DIALECTS[type], ...parameters, model, messages, stream: false };
      const { choices, usage } = await callApi(api, '/chat/completions', completion, signal, body);
      return {
        text: withoutThinking(choices[0]!.text ?? ''),
        cut: choices[0]!.cut,
        inputTokens: usage?.prompt_tokens ?? 0,
        outputTokens: usage?.completion_tokens ?? 0,
      };
    },
    async check(signal) {
      const models = await listedModels(api, '/models', signal);
      // The others also answer to names that they do not list.
      if (type === 'vllm' && models && !models.includes(model))
        throw new Error(`it serves ${reasonOf(models.join(', '), api.key())}, and not ${model}`);
      return models !== undefined;
    },
  };
}
