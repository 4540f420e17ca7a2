import type { Logger } from 'pino';
import type { Database } from '@mcpctl/db/database';
import { messageOf } from '@mcpctl/shared/errors';
import type { AuditLog } from './log';
import { expireEntries } from './retention';
import { sealEntries } from './seals';

const TICK_MS = 1000;
/** An idle mcpd still seals what a dead replica left. */
const IDLE_TICKS = 10;
const MAX_EXPIRY_INTERVAL_MS = 3_600_000;

/** Seals and expires entries in the background. The function returned ends that, after a last seal. */
export async function startAuditMaintenance(
  database: Database,
  audit: AuditLog,
  retentionMs: number | undefined,
  log: Logger,
): Promise<() => Promise<void>> {
  let ticks = 0;
  let nextExpiry = 0;
  let lastFailure = '';
  // A row is counted before it commits, so each is looked for in two ticks.
  let counts = [-1, -1];
  let running: Promise<void> | undefined;

  async function tick(): Promise<void> {
    const mayHaveRows = counts[0] !== audit.written || ++ticks % IDLE_TICKS === 0;
    counts = [counts[1]!, audit.written];
    if (mayHaveRows) await sealEntries(database, audit.signer);
    if (retentionMs === undefined || Date.now() < nextExpiry) return;
    nextExpiry = Date.now() + Math.min(retentionMs / 2, MAX_EXPIRY_INTERVAL_MS);
    if (await expireEntries(database, audit, new Date(Math.max(0, Date.now() - retentionMs)))) nextExpiry = 0;
  }
  const report = (error: unknown): void => {
    if (messageOf(error) !== lastFailure) log.error(`cannot seal or expire audit entries: ${messageOf(error)}`);
    lastFailure = messageOf(error);
  };

  // Before the first new row, which names the newest seal.
  await sealEntries(database, audit.signer).catch(report);
  const timer = setInterval(() => {
    running ??= tick()
      .catch(report)
      .finally(() => (running = undefined));
  }, TICK_MS).unref();
  return async () => {
    clearInterval(timer);
    await running;
    await sealEntries(database, audit.signer);
  };
}
