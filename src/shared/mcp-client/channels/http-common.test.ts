import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { sendFailure } from './http-common';

test('a remote server that dies with a request may have run it, and one that is down has not', async () => {
  const server = createServer((request) => request.socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as any).port}`;
  const failure = async () => sendFailure(await fetch(url, { method: 'POST' }).catch((error) => error), false).message;
  expect(await failure()).toMatch(/^the connection failed: .*may have run$/);
  await once(server.close(), 'close');
  expect(await failure()).toMatch(/^the connection failed: .*ECONNREFUSED [\d.:]+$/);
});
