import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { z } from 'zod';
import type { HttpConfig } from './config';
import { callApi, tokenCount, type Api } from './http';
import { chatMessages, MAX_OUTPUT_TOKENS, withoutThinking, type Provider } from './provider';

/** Ollama cuts a prompt that is longer than its context without a word, and its default is too short for ours. */
const OPTIONS = { temperature: 0, num_ctx: 8192, num_predict: MAX_OUTPUT_TOKENS };

const CUT =
  'at the token limit. Use a model that does not think, such as qwen3:4b-instruct, or raise parameters.options.num_predict';

const reply = z.object({
  message: z.object({ content: z.string() }),
  done_reason: z.string().nullish(),
  prompt_eval_count: tokenCount,
  eval_count: tokenCount,
});
const tags = z.object({ models: z.array(z.object({ name: z.string() })) });

/** Ollama's own API, which unlike its copy of OpenAI's can size the context and load a model ahead of time. */
export function ollamaProvider({ model, parameters }: HttpConfig, api: Api): Provider {
  // Loading takes the same options as asking, or the first question would load the model again.
  const options = { ...OPTIONS, ...fieldsOf(parameters.options) };
  const settings = { keep_alive: '30m', think: false, ...parameters, options, model, stream: false };
  return {
    address: api.base,
    async complete(prompt, signal) {
      const messages = chatMessages(prompt);
      const answer = await callApi(api, '/api/chat', reply, signal, { ...settings, messages });
      return {
        text: withoutThinking(answer.message.content),
        inputTokens: answer.prompt_eval_count,
        outputTokens: answer.eval_count,
        cut: answer.done_reason === 'length' ? CUT : undefined,
      };
    },
    async check(signal) {
      const { models } = await callApi(api, '/api/tags', tags, signal);
      const wanted = [model, `${model}:latest`].map((name) => name.toLowerCase());
      if (models.some(({ name }) => wanted.includes(name.toLowerCase()))) return true;
      throw new Error(`Ollama does not have the model. Run: ollama pull ${model}`);
    },
    async warm(signal) {
      await callApi(api, '/api/generate', z.object({}), signal, settings);
    },
  };
}
