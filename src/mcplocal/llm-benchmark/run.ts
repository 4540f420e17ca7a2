import { setTimeout as sleep } from 'node:timers/promises';
import { unlessAborted } from '@mcpctl/shared/async';
import type { BenchmarkRow } from '@mcpctl/shared/llm';
import { chooseWithLlm } from '../results/llm/pick';
import type { Workers } from '../results/workers';
import { createCallLlm, type CallLlm, type Chain } from '../providers/call-llm';
import { costOf, type ChainedProvider } from '../providers/chained-provider';
import { lettersOf, type CaseSet } from './cases';

interface Benchmark {
  sets: CaseSet[];
  budget: number;
  workers: Workers;
  signal: AbortSignal;
}

/** What an agent would get. Nothing is stored. */
async function respond(
  { budget, workers, signal }: Benchmark,
  text: string,
  intent: string,
  llm?: CallLlm,
): Promise<string> {
  const limits = { lookUp: budget, breadth: budget, everything: budget };
  const input = { limits, intent, parts: [{ text }], limit: budget, wantCandidates: llm !== undefined };
  const filtered = await workers.run('filter', input, text.length, signal);
  if (filtered.outcome !== 'cut') return text;
  const { cut, stored, handle } = filtered;
  const choice = llm && (await chooseWithLlm(llm, 'benchmark', intent, cut));
  if (!choice) return cut.text;
  return (await workers.run('recut', { limits, intent, stored, handle, ...choice }, text.length, signal)).text;
}

/** Runs the cases one at a time with one provider, or with none: no cache, no fallback, and within its rate limit. */
export async function runBenchmark(
  benchmark: Benchmark,
  { deadline, log }: Pick<Chain, 'deadline' | 'log'>,
  provider?: ChainedProvider,
): Promise<BenchmarkRow> {
  const { sets, workers, signal } = benchmark;
  const missed: string[] = [];
  const times: number[] = [];
  const usage = { inputTokens: 0, outputTokens: 0 };
  let fallbacks = 0;
  let responseTokens = 0;
  let message: string | undefined;
  const onFailure = (cause: string): void => void (fallbacks++, (message = cause));

  // Loading the model and the tokenizer is not what is measured.
  if (provider) await unlessAborted(provider.warm(true)!, signal);
  for (const { payload, cases } of sets) {
    if (cases[0]) await respond(benchmark, payload, cases[0].intent);
    for (const { intent, must } of cases) {
      await sleep(Math.min(60_000, provider?.pace.waitMs ?? 0), undefined, { signal });
      const llm = provider && createCallLlm({ providers: [provider], deadline, log, onFailure }, signal);
      const start = performance.now();
      const response = await respond(benchmark, payload, intent, llm);
      times.push(Math.round(performance.now() - start));
      const letters = lettersOf(response);
      if (!must.every((part) => letters.includes(lettersOf(part)))) missed.push(intent);
      responseTokens += await workers.run('tokens', response, payload.length, signal);
      usage.inputTokens += llm?.usage.inputTokens ?? 0;
      usage.outputTokens += llm?.usage.outputTokens ?? 0;
    }
  }
  times.sort((a, b) => a - b);
  return {
    provider: provider?.config.name ?? null,
    model: provider?.config.model ?? null,
    cases: times.length,
    kept: times.length - missed.length,
    missed,
    fallbacks,
    responseTokens: Math.round(responseTokens / times.length),
    ...usage,
    medianMs: times[Math.floor(times.length / 2)]!,
    slowestMs: times.at(-1)!,
    cost: provider ? (costOf(provider.config.price, usage) ?? null) : 0,
    message,
  };
}
