import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type NetConnectOpts } from 'node:net';

/** A loopback port for a program that cannot choose its own. Another program may take it first. */
export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Whether something accepts a connection there within a second. */
export async function accepts(address: NetConnectOpts): Promise<boolean> {
  const socket = connect({ ...address, timeout: 1000 }).on('timeout', () => socket.destroy(new Error('timed out')));
  const [{ status }] = await Promise.allSettled([once(socket, 'connect')]);
  socket.destroy();
  return status === 'fulfilled';
}
