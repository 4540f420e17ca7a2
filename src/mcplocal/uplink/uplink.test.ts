import { once } from 'node:events';
import { createServer } from 'node:http';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { Uplink } from './uplink';

/** An uplink to a server that takes the connection, and never finishes the handshake. */
async function stalled() {
  const server = createServer().listen(0, '127.0.0.1');
  const sockets = [];
  server.on('upgrade', (_request, socket) => sockets.push(socket.resume()));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  await once(server, 'listening');
  const account = async () => ({ url: `http://127.0.0.1:${(server.address() as any).port}`, token: 'made-up' });
  return {
    sockets,
    uplink: new Uplink(
      { account, wake: () => undefined, addressOf: (url) => ({ url }) } as any,
      {},
      pino({ level: 'silent' }),
    ),
  };
}

test('closing ends a dial in progress, and its socket', async () => {
  const { sockets, uplink } = await stalled();
  const failure = uplink.request('catalogue', {}).catch((error) => error.message);
  await expect.poll(() => sockets.length).toBe(1);
  uplink.close();
  expect(await failure).toContain('has closed its link');
  await expect.poll(() => sockets[0].readableEnded).toBe(true);
});

test('a request that was still reading the login dials no more after closing', async () => {
  const { sockets, uplink } = await stalled();
  const failure = uplink.request('catalogue', {}).catch((error) => error.message);
  uplink.close();
  expect(await failure).toContain('has closed its link');
  expect(sockets).toEqual([]);
});
