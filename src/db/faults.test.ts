import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { createPrisma, DatabaseUnavailable, reportingFaults } from './faults';

test.each([
  ['stays silent', (socket: Socket) => socket.resume(), 20, /timeout/],
  ['hangs up', (socket: Socket) => socket.once('data', () => socket.end()), 0, /terminated unexpectedly$/],
  ['resets', (socket: Socket) => socket.once('data', () => socket.resetAndDestroy()), 0, /ECONNRESET$/],
])(
  'every way to query a database that %s fails as unreachable',
  async (_what, serve, connectionTimeoutMillis, cause) => {
    const server = createServer((socket) => serve(socket.on('error', () => {}))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    const { port } = server.address() as AddressInfo;
    const pool = reportingFaults(
      new pg.Pool({ host: '127.0.0.1', port, user: 'a', ssl: false, connectionTimeoutMillis }),
    );
    const prisma = createPrisma(pool, 'public');

    for (const query of [
      () => pool.query('SELECT 1'),
      () => prisma.setting.findMany(),
      () => prisma.$queryRaw`SELECT 1`,
      () => prisma.$transaction((transaction) => transaction.setting.count()),
    ]) {
      const failure = await query().catch((error) => error);
      expect(failure).toBeInstanceOf(DatabaseUnavailable);
      expect(failure.toBody()).toEqual({
        code: 'unreachable',
        error: expect.stringMatching(/^mcpd cannot use its database: (?!.*(mcpd|prisma)).*$/i),
        hint: 'Try: mcpctl status',
      });
      expect(failure.message).toMatch(cause);
    }
  },
);
