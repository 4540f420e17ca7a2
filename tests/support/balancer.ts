import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** A TCP balancer on loopback. It leads to the first of `urls()` that accepts, and can stall like a bad line. */
export class Balancer {
  private readonly clients = new Set<Socket>();
  private readonly server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => void this.serve(client));
  /** During a stall, all that is to happen when it ends. */
  private held: (() => void)[] | undefined;
  url = '';

  constructor(private readonly urls: () => string[]) {}

  async listen(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Holds back bytes and hang-ups in both directions. `isGivenUp` tells whether all who were connected have hung up. */
  stall(): { isGivenUp(): boolean; end(): void } {
    const held = (this.held = [] as (() => void)[]);
    const caught = [...this.clients];
    return {
      isGivenUp: () => caught.every((client) => client.readableEnded || client.destroyed),
      end: () => {
        this.held = undefined;
        for (const step of held) step();
      },
    };
  }

  close(): void {
    this.server.close();
    for (const client of this.clients) client.destroy();
  }

  private async dial(): Promise<Socket | undefined> {
    for (const url of this.urls()) {
      const port = Number(new URL(url).port);
      const backend = connect({ host: '127.0.0.1', port, allowHalfOpen: true, noDelay: true });
      const [{ status }] = await Promise.allSettled([once(backend, 'connect')]);
      if (status === 'fulfilled') return backend;
    }
    return undefined;
  }

  private pass(from: Socket, to: Socket): void {
    const inTurn = (step: () => void): void => void (this.held ? this.held.push(step) : step());
    from.on('data', (chunk) => inTurn(() => to.write(chunk)));
    from.on('end', () => inTurn(() => to.end()));
    from.on('close', () => inTurn(() => to.destroySoon()));
    // `close` follows.
    from.on('error', () => {});
  }

  private async serve(client: Socket): Promise<void> {
    this.clients.add(client);
    client.on('error', () => {}).once('close', () => this.clients.delete(client));
    const backend = await this.dial();
    if (!backend || client.destroyed) return [client, backend].forEach((socket) => socket?.destroy());
    this.pass(client, backend);
    this.pass(backend, client);
  }
}
