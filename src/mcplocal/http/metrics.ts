import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import type { Agents } from '../mcp/agents';
import type { TrafficRecord } from '../traffic/record';
import type { Counts } from '../traffic/tally';

const COUNTERS: [name: string, field: keyof Counts, help: string][] = [
  ['calls', 'calls', 'Tool calls of agents.'],
  ['call_errors', 'errors', 'Tool calls that failed.'],
  ['result_tokens', 'tokensIn', 'Estimated tokens of results as the servers gave them.'],
  ['delivered_tokens', 'tokensOut', 'Estimated tokens of results as the agents got them.'],
  ['read_back_tokens', 'readBackTokens', 'Estimated tokens that agents read back from cut results.'],
  ['list_tokens', 'listTokens', 'Tokens that mcpctl added to tool lists and instructions.'],
  ['llm_tokens', 'llmTokens', 'Tokens spent on language models.'],
];

/** Reads the traffic record when Prometheus asks, so that a call is not counted twice. */
export function createMetrics(agents: Agents, record: TrafficRecord): Registry {
  const registry = new Registry();
  for (const [name, field, help] of COUNTERS) {
    const counter: Counter = new Counter({
      name: `mcplocal_${name}_total`,
      help,
      labelNames: ['project', 'server'],
      registers: [registry],
      collect() {
        counter.reset();
        for (const { subject, total } of record.totals.series)
          counter.inc({ project: subject.project ?? '', server: subject.server ?? '' }, total[field]);
      },
    });
  }
  const connected: Gauge = new Gauge({
    name: 'mcplocal_agents',
    help: 'Connected agents.',
    registers: [registry],
    collect: () => connected.set(agents.count),
  });
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 500 });
  return registry;
}
