import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { AuditOutcome } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_CALLS_PER_USER } from '@mcpctl/shared/limits';

/** Prometheus's client is slow for one call at a time, so it gets them in batches, and before it is read. */
const BATCH_SIZE = 200;

/** Counts calls: those in flight to limit them, and those that ended for Prometheus. */
export class CallMetrics {
  readonly registry = new Registry();
  private readonly inFlight = new Map<string, number>();
  private readonly ended: { server: string; outcome: AuditOutcome; ms: number }[] = [];
  private readonly total = new Counter({
    name: 'mcpd_calls_total',
    help: 'Calls sent to servers.',
    labelNames: ['server', 'outcome'],
    registers: [this.registry],
    collect: () => this.countEnded(),
  });
  private readonly refusals = new Counter({
    name: 'mcpd_refusals_total',
    help: 'Calls that reached no server, and other requests that were denied.',
    labelNames: ['code'],
    registers: [this.registry],
  });
  private readonly seconds = new Histogram({
    name: 'mcpd_call_duration_seconds',
    help: 'Time from the arrival of a call to its answer.',
    labelNames: ['server'],
    buckets: [0.002, 0.01, 0.05, 0.25, 1, 5, 30, 120],
    registers: [this.registry],
    collect: () => this.countEnded(),
  });

  constructor() {
    const active: Gauge = new Gauge({
      name: 'mcpd_calls_in_flight',
      help: 'Calls that wait for their answer.',
      registers: [this.registry],
      collect: () => active.set(this.active),
    });
    // The monitor of the event loop wakes the process at this interval, so the default of 10 ms is too costly.
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 500 });
  }

  private get active(): number {
    return [...this.inFlight.values()].reduce((sum, count) => sum + count, 0);
  }

  admit(user: string): void {
    const count = this.inFlight.get(user) ?? 0;
    if (count >= MAX_CALLS_PER_USER) {
      const message = `user "${user}" is at the limit of ${MAX_CALLS_PER_USER} calls in flight`;
      throw new McpctlError('rate_limited', message, 'The call did not run. Wait for some to end.');
    }
    this.inFlight.set(user, count + 1);
  }

  refuse(error: unknown): void {
    this.refusals.inc({ code: McpctlError.from(error).code });
  }

  finish(user: string, server: string, outcome: AuditOutcome, startedAt: number): void {
    this.inFlight.set(user, this.inFlight.get(user)! - 1);
    if (this.ended.push({ server, outcome, ms: performance.now() - startedAt }) >= BATCH_SIZE) this.countEnded();
  }

  private countEnded(): void {
    for (const { server, outcome, ms } of this.ended.splice(0)) {
      this.total.inc({ server, outcome });
      this.seconds.observe({ server }, ms / 1000);
    }
  }
}
