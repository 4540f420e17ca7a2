import { expect, test } from 'vitest';
import { createWorkers } from '../../../src/mcplocal/results/workers';
import { pulls, serviceLog } from '../../support/filter-samples';
import { handleOf, startPipeline, textOf, textResult } from '../../support/pipeline';

const large = JSON.stringify(pulls);
const withWorker = (script = 'filter-worker.js') =>
  startPipeline({}, undefined, createWorkers(new URL(`../../../dist/${script}`, import.meta.url)));

test('a moderate result does not wait for a huge one', async () => {
  const { call } = withWorker();
  const finished = [];
  await call(textResult(large), { _intent: 'start the thread' });
  const run = (name, text) => call(textResult(text), { _intent: 'checksum' }).then(() => finished.push(name));
  await Promise.all([run('huge', `${serviceLog}\n`.repeat(25)), run('moderate', large)]);
  expect(finished).toEqual(['moderate', 'huge']);
});

test('nothing is lost where the thread cannot start', async () => {
  const { call, logged } = withWorker('no-such-worker.js');
  const result = textResult(large);
  expect(await call(result, { _intent: 'drafts' })).toBe(result);
  expect(logged.join()).toContain('passes uncut');
});

test("a job's error reads the same from a thread", async () => {
  const messages = [];
  for (const { call, read } of [withWorker(), startPipeline()]) {
    const handle = handleOf(await call(textResult(large), { _intent: 'drafts' }));
    const failure = await read({ handle, section: '99999' });
    expect(failure.isError).toBe(true);
    messages.push(textOf(failure));
  }
  expect(messages[0]).toBe(messages[1]);
});
