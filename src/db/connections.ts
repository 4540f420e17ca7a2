import { Socket } from 'node:net';
import pg from 'pg';

const PROBE_TIMEOUT_MS = 3000;
const PROBE_INTERVAL_MS = 1000;

const gone = (): Error => new Error('the database does not answer, and mcpd is stopping');

/** Fails without a look-up of the host's name, which can take seconds and would hold up the exit. */
class RefusedSocket extends Socket {
  override connect(): this {
    return this.destroy(gone());
  }
}

/**
 * The sockets of all pools. Each step of a stop writes to the database, and would wait out a timeout of its own where
 * the database has gone silent, as a stopped container does.
 */
export class Connections {
  private readonly sockets = new Set<Socket>();
  private isGone = false;

  /** For the `stream` setting of pg. */
  readonly open = (): Socket => {
    if (this.isGone) return new RefusedSocket();
    const socket = new Socket();
    this.sockets.add(socket);
    return socket.once('close', () => this.sockets.delete(socket));
  };

  /** From now on, every query fails at once for as long as the database does not answer. */
  async failWhileGone(url: string): Promise<void> {
    const probe = new pg.Client({ connectionString: url, connectionTimeoutMillis: PROBE_TIMEOUT_MS });
    // The result of `connect` says all.
    probe.on('error', () => {});
    const [attempt] = await Promise.allSettled([probe.connect()]);
    void probe.end();
    // A refusal, such as for too many connections, is an answer.
    this.isGone = attempt.status === 'rejected' && !(attempt.reason instanceof pg.DatabaseError);
    if (this.isGone) for (const socket of this.sockets) socket.destroy(gone());
    setTimeout(() => void this.failWhileGone(url), PROBE_INTERVAL_MS).unref();
  }
}
