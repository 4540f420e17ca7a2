import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { LARGE_MESSAGE_BYTES } from '../limits';
import { readLines } from './inbox';
import type { Message } from './messages';
import { Outbox } from './outbox';

const large = 'x'.repeat(LARGE_MESSAGE_BYTES + 1);

test('a flood of lines is handled a hundred at a time, whole and in order, also behind a large line', async () => {
  const lines = Array.from({ length: 1000 }, (_, at) => (at === 500 ? large : String(at)));
  const seen: string[] = [];
  const done = readLines(new PassThrough().end(lines.join('\n')), Infinity, {
    line: (text) => seen.push(text),
    large: (bytes) => sleep(5).then(() => seen.push(bytes.toString())),
    oversize: () => {},
  });
  await nextTurn();
  expect(seen.length).toBeLessThanOrEqual(200);
  await done;
  expect(seen).toEqual(lines);
});

test('a large answer is overtaken, a large request is not, and one past the limit is reported', async () => {
  const written: unknown[] = [];
  const failed = vi.fn();
  const outbox = new Outbox({
    write: (json) => written.push(JSON.parse(typeof json === 'string' ? json : Buffer.concat(json).toString()).id),
    maxBytes: 2 * LARGE_MESSAGE_BYTES,
    failed,
  });
  const send = async (...messages: Omit<Message, 'jsonrpc'>[]) => {
    for (const message of messages) outbox.send({ jsonrpc: '2.0', ...message });
    await vi.waitFor(() => expect(outbox.unsent).toBe(0));
    return written.splice(0);
  };
  expect(await send({ id: 1, result: { large } }, { id: 2, result: {} })).toEqual([2, 1]);
  expect(await send({ id: 1, method: 'a', params: { large } }, { id: 2, method: 'b' })).toEqual([1, 2]);
  expect(await send({ id: 1, method: 'a', params: { large, again: large } }, { id: 2, method: 'b' })).toEqual([2]);
  expect(failed.mock.calls).toMatchObject([[{ id: 1 }, { code: 'too_large' }]]);
});
