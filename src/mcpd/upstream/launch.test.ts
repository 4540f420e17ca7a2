import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { deferred } from '@mcpctl/shared/async';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launch } from './launch';

test('names why a container ended, though a busy engine tells that seconds after the output closed', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const endpoint = { type: 'stdio', stdin: new PassThrough(), stdout: new PassThrough() };
  const end = deferred<string>();
  const failure = launch({
    spec: { image: 'example' },
    generation: 'legacy',
    signal: new AbortController().signal,
    runtime: { start: async () => ({ endpoint, ended: end.promise, stop: async () => {} }) },
    host: { capabilities: {}, filter: { outgoing: (message: unknown) => message } },
  } as never).catch((error) => error.message);

  await once(endpoint.stdin, 'data');
  await once(endpoint.stdout.end(), 'close');
  await setImmediate();
  await vi.advanceTimersByTimeAsync(10_000);
  end.resolve('was killed by SIGKILL after running out of memory');
  expect(await failure).toBe('it was killed by SIGKILL after running out of memory');
});
