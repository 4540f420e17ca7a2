import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '@mcpctl/shared/errors';
import { readTextIfPresent, writeFileAtomic } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import type { Logger } from 'pino';
import { z } from 'zod';
import { TrafficRecord, type Totals } from './record';
import { COUNTERS } from './tally';

const SAVE_INTERVAL_MS = 30_000;

const amount = z.number().min(0);
const totalsFile = z.object({
  since: amount.max(8e15),
  series: z.array(
    z.object({
      subject: z.object({
        login: z.string(),
        project: z.string().nullable(),
        server: z.string().nullable(),
        tool: z.string(),
      }),
      counts: z.record(z.enum(COUNTERS).exclude(['listTokens']), amount),
      // Apart from the other counts, among which release 0.1.0 would refuse it.
      listTokens: amount.default(0),
      latency: z.array(z.tuple([z.int(), amount])),
    }),
  ),
});

function serialize({ since, series }: Totals): string {
  const rows = series.map(({ subject, total: { latency, listTokens, ...counts } }) => ({
    subject,
    counts,
    listTokens,
    latency: [...latency],
  }));
  return JSON.stringify({ since, series: rows } satisfies z.infer<typeof totalsFile>);
}

function load(path: string, log: Logger): Totals | undefined {
  try {
    const text = readTextIfPresent(path);
    if (text === undefined) return undefined;
    const { since, series } = totalsFile.parse(JSON.parse(text));
    return {
      since,
      series: series.map(({ subject, counts, listTokens, latency }) => ({
        subject,
        total: { ...counts, listTokens, latency: new Map(latency) },
      })),
    };
  } catch (error) {
    renameSync(path, `${path}.unreadable`);
    log.warn(
      { cause: messageOf(error).slice(0, 300) },
      `counting starts anew; the old totals are in ${path}.unreadable`,
    );
    return undefined;
  }
}

/** The record with the totals of earlier daemons. It is saved twice a minute while it changes, and on `close`. */
export function openTrafficRecord(home: Home, log: Logger): { record: TrafficRecord; close(): Promise<void> } {
  // The format's version is in the name, so that releases with different formats never touch each other's file.
  const path = join(home.root, 'traffic-v1.json');
  const record = new TrafficRecord(load(path, log));
  let saved = record.revision;

  const save = (): void => {
    const { revision } = record;
    if (revision === saved) return;
    try {
      writeFileAtomic(path, serialize(record.totals));
      saved = revision;
    } catch (error) {
      log.warn({ cause: messageOf(error) }, 'could not save the traffic totals');
    }
  };
  const timer = setInterval(save, SAVE_INTERVAL_MS).unref();
  return {
    record,
    async close() {
      clearInterval(timer);
      save();
    },
  };
}
