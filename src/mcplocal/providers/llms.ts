import { McpctlError } from '@mcpctl/shared/errors';
import type { ProviderInfo } from '@mcpctl/shared/llm';
import type { Config } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import type { Logger } from 'pino';
import { answerCache } from '../cache/caches';
import { createCallLlm, type CallLlm, type Chain } from './call-llm';
import { parseLlmConfig } from './config';
import { createProvider } from './create';
import { ChainedProvider } from './chained-provider';

/** One for the daemon. It follows the configuration as that changes. */
export interface Llms {
  /** Undefined where no model is configured, or the configuration is faulty. Contacts nothing. */
  forCall(signal: AbortSignal): Promise<CallLlm | undefined>;
  /** Gets the providers ready in the background. Cheap to repeat. */
  warm(): void;
  /** Checks each provider's health, and starts none. Rejects for a faulty configuration. */
  status(): Promise<ProviderInfo[]>;
  /** Rejects for a faulty configuration. */
  chain(): Promise<Chain>;
  close(): Promise<void>;
}

export function createLlms(options: { home: Home; log: Logger; config(): Promise<Config> }): Llms {
  const { home, log } = options;
  const cache = answerCache(home.cache, log);
  /** By their settings, so that an edit to one leaves the others their state and their servers. */
  let bySettings = new Map<string, ChainedProvider>();
  let last: { settings: string | undefined; chain: Chain } | undefined;
  let retiring: Promise<unknown> = Promise.resolve();
  let reported: string | undefined;
  let isClosed = false;

  function replaceMembers(next: Map<string, ChainedProvider>): void {
    const gone = [...bySettings].filter(([settings]) => !next.has(settings));
    bySettings = next;
    retiring = Promise.all([retiring, ...gone.map(([, provider]) => provider.close())]);
  }

  async function chain(): Promise<Chain> {
    const { llm } = await options.config();
    const settings = isClosed ? undefined : JSON.stringify(llm);
    if (last && last.settings === settings) return last.chain;
    const { providers, deadline } = parseLlmConfig(isClosed ? undefined : llm, home.config);
    const entries = providers.map((config) => {
      const key = JSON.stringify(config);
      return [key, bySettings.get(key) ?? new ChainedProvider(config, createProvider(config, home), log)] as const;
    });
    replaceMembers(new Map(entries));
    reported = undefined;
    return (last = { settings, chain: { providers: [...bySettings.values()], deadline, log, cache } }).chain;
  }

  function report(error: unknown): undefined {
    const cause = McpctlError.from(error).fullMessage;
    if (cause !== reported) log.warn({ cause }, 'the model is misconfigured, and is not used');
    reported = cause;
    return undefined;
  }

  return {
    chain,
    async forCall(signal) {
      const current = await chain().catch(report);
      return current?.providers.length ? createCallLlm(current, signal) : undefined;
    },
    warm: () =>
      void chain().then((current) => Promise.all(current.providers.map((provider) => provider.warm())), report),
    async status() {
      const current = (await chain()).providers;
      await Promise.all(current.map((provider) => provider.check()));
      return current.map((provider) => provider.info());
    },
    async close() {
      isClosed = true;
      replaceMembers(new Map());
      await retiring;
    },
  };
}
