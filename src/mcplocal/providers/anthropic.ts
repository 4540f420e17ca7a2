import type { Fields } from '@mcpctl/shared/rpc/messages';
import { z } from 'zod';
import type { HttpConfig } from './config';
import { listedModels, callApi, tokenCount, type Api } from './http';
import { MAX_OUTPUT_TOKENS, ProviderError, type LlmPrompt, type Provider } from './provider';

const API_VERSION = '2026-10-21';

/** Thinking counts towards `max_tokens`. */
const TOKENS_WITH_THINKING = 16 * MAX_OUTPUT_TOKENS;

/**
 * Current models think unless told otherwise, and each refuses some of the ways to say so. A refusal costs no tokens,
 * so these are tried in order, in place of a list of models that each release would outdate.
 */
const LEAST_THINKING: Fields[] = [
  { max_tokens: MAX_OUTPUT_TOKENS, thinking: { type: 'disabled' } },
  { max_tokens: MAX_OUTPUT_TOKENS, thinking: { type: 'between_tools' } },
  { max_tokens: TOKENS_WITH_THINKING, output_config: { effort: 'low' } },
  { max_tokens: 4 * MAX_OUTPUT_TOKENS },
];

const CUTS = new Map([
  ['max_tokens', 'at the token limit, which includes thinking. Raise parameters.max_tokens'],
  ['model_context_window_exceeded', "at the end of the model's context window"],
]);

const refusesSetting = (error: unknown): boolean =>
  error instanceof ProviderError &&
  error.details.status === 400 &&
  /thinking|between_tools|effort|output_config/i.test(error.message);

const message = z.object({
  content: z.array(z.object({ type: z.string(), text: z.string().optional() })),
  stop_reason: z.string().nullish(),
  usage: z.object({ input_tokens: tokenCount, output_tokens: tokenCount }).nullish(),
});

/** The Messages API. */
export function anthropicProvider({ model, parameters }: HttpConfig, where: Api): Provider {
  const api = { ...where, headers: { 'anthropic-version': API_VERSION } };
  const candidates = parameters.thinking ? [{ max_tokens: TOKENS_WITH_THINKING }] : LEAST_THINKING;
  /** How many of them this model has refused. */
  let refused = 0;

  async function send({ system, user }: LlmPrompt, signal: AbortSignal): Promise<z.infer<typeof message>> {
    const messages = [{ role: 'user', content: user }];
    for (let at = refused; ; at++) {
      refused = Math.max(refused, at);
      const body = { ...candidates[at], ...parameters, model, system, messages, stream: false };
      try {
        return await callApi(api, '/v1/messages', message, signal, body);
      } catch (error) {
        if (!refusesSetting(error) || at === candidates.length - 1) throw error;
      }
    }
  }

  return {
    address: api.base,
    async complete(prompt, signal) {
      const { content, stop_reason: reason, usage } = await send(prompt, signal);
      if (reason === 'refusal') throw new Error('the model refused');
      return {
        text: content.map((block) => (block.type === 'text' ? block.text : '')).join(''),
        inputTokens: usage?.input_tokens ?? 0,
        outputTokens: usage?.output_tokens ?? 0,
        cut: CUTS.get(reason ?? ''),
      };
    },
    check: async (signal) => (await listedModels(api, '/v1/models', signal)) !== undefined,
  };
}
