import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { List } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_CASES_BYTES, type BenchmarkRow, type ProviderInfo } from '@mcpctl/shared/llm';
import { createWorkers } from '../results/workers';
import { parseCases } from '../llm-benchmark/cases';
import { runBenchmark } from '../llm-benchmark/run';
import { deadlineSchema } from '../providers/config';
import type { Llms } from '../providers/llms';
import { parse, untilGone } from './requests';

const benchmarkRequest = z.strictObject({
  provider: z.string().optional(),
  cases: z.unknown().optional(),
  limit: z.int().min(1).optional(),
  budget: z.int().min(200).max(100_000).default(2000),
  deadline: deadlineSchema.optional(),
});

async function benchmark(llms: Llms, body: unknown, signal: AbortSignal): Promise<BenchmarkRow> {
  const data = parse(benchmarkRequest, body, 'See: mcpctl benchmark-providers --help');
  const chain = await llms.chain();
  const provider = chain.providers.find(({ config }) => config.name === data.provider);
  if (data.provider !== undefined && !provider)
    throw new McpctlError('not_found', `provider "${data.provider}" not found`, 'See: mcpctl get providers');
  const all =
    data.cases === undefined ? (await import('../llm-benchmark/built-in')).BUILT_IN_CASES : [parseCases(data.cases)];
  const sets = all.map(({ payload, cases }) => ({ payload, cases: cases.slice(0, data.limit) }));
  // Threads of its own, so that no agent's call waits behind it.
  const workers = createWorkers();
  try {
    const settings = { log: chain.log, deadline: data.deadline ?? chain.deadline };
    return await runBenchmark({ sets, budget: data.budget, workers, signal }, settings, provider);
  } finally {
    await workers.close();
  }
}

export function providerRoutes(app: FastifyInstance, llms: Llms): void {
  app.get('/local/providers', async (): Promise<List<ProviderInfo>> => ({ items: await llms.status() }));
  // Each case may cost money, so the run ends with the command that asked for it.
  app.post('/local/benchmark-providers', { bodyLimit: 2 * MAX_CASES_BYTES }, ({ body }, reply) =>
    benchmark(llms, body, untilGone(reply)),
  );
}
