import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { RpcPeer } from '../rpc/peer';
import { handshake } from './handshake';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A server that is slow to start, refuses `initialize`, and only then answers the probe, if at all. */
async function greetSlowServer(discovered?: object) {
  const ids = {};
  const peer = new RpcPeer({ send: ({ method, id }) => void (ids[method] = id) });
  const outcome = handshake(peer, { send() {}, async close() {} }, {}).catch((error) => error);
  await vi.advanceTimersByTimeAsync(2000);
  peer.receive({ jsonrpc: '2.0', id: ids['initialize'], error: { code: -32022, message: 'Unsupported version' } });
  await vi.advanceTimersByTimeAsync(10);
  if (discovered) peer.receive({ jsonrpc: '2.0', id: ids['server/discover'], result: discovered });
  await vi.advanceTimersByTimeAsync(2000);
  return outcome;
}

test('a slow server of 2026 is recognised although its refusal of initialize comes first', async () => {
  expect(await greetSlowServer({ supportedVersions: ['2026-07-28'] })).toMatchObject({ generation: 'modern' });
});

test('the refusal stands where the probe is never answered', async () => {
  expect(await greetSlowServer()).toMatchObject({ message: 'Unsupported version' });
});
