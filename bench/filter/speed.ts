import { setTimeout as sleep } from 'node:timers/promises';
import type { Stack } from '../../tests/support/stack';
import { median, timed } from '../speed/measure';
import type { DataSet } from './answers';
import { readerWith, saved, target, tokensOf } from './gateway';

const ROUNDS = 9;
const IDLE_ROUNDS = 3;
const IDLE_MS = 30_000;

/** The records of a JSON payload, repeated until they take `bytes`. */
export function grown(payload: string, bytes: number): string {
  const records = Object.values(JSON.parse(payload))
    .find(Array.isArray)!
    .map((record) => JSON.stringify(record));
  const parts: string[] = [];
  for (let size = 0; size < bytes; size += Buffer.byteLength(parts.at(-1)!) + 1)
    parts.push(records[parts.length % records.length]!);
  return `[${parts.join(',')}]`;
}

export function report(what: string, time: number, base: number, limit: number): boolean {
  const figures = `${time.toFixed(0)} ms / ${base.toFixed(0)} ms = ${(time / base).toFixed(2)}`;
  return target(time / base <= limit, `${what}: ${figures} (at most ${limit})`);
}

/** Times whole calls, so the way through mcpd and the relay is charged to the filter too. */
export async function measureSpeed(stack: Stack, { payload, cases }: DataSet): Promise<boolean> {
  const read = await readerWith(stack);
  const text = grown(payload, 250_000);
  const paths = {
    moderate: saved(stack, 'moderate', text),
    tenfold: saved(stack, 'tenfold', grown(payload, 2_500_000)),
  };
  const times = { tokenize: [] as number[], moderate: [] as number[], tenfold: [] as number[] };
  for (let round = 0; round < ROUNDS; round++) {
    const { intent } = cases[round % cases.length]!;
    times.tokenize.push(await timed(() => tokensOf(text)));
    times.moderate.push(await timed(() => read(paths.moderate, intent)));
    times.tenfold.push(await timed(() => read(paths.tenfold, intent)));
  }

  return [
    report('a 250 KB call against tokenizing it once', median(times.moderate), median(times.tokenize), 10),
    report('a 2.5 MB call against a 250 KB call', median(times.tenfold), median(times.moderate), 12),
  ].every(Boolean);
}

/** Agents think between calls. */
export async function measureIdle(stack: Stack, { payload, cases }: DataSet): Promise<boolean> {
  const read = await readerWith(stack);
  const path = saved(stack, 'moderate', grown(payload, 250_000));
  const call = (): Promise<number> => timed(() => read(path, cases[0]!.intent));
  const times = { inARow: [] as number[], afterIdle: [] as number[] };
  for (let round = 0; round < IDLE_ROUNDS; round++) {
    await call();
    for (let count = 0; count < ROUNDS; count++) times.inARow.push(await call());
    await sleep(IDLE_MS);
    times.afterIdle.push(await call());
  }
  return report(
    `a call after ${IDLE_MS / 1000} idle seconds against one in a row`,
    median(times.afterIdle),
    median(times.inARow),
    2,
  );
}
