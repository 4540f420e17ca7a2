import { Agent as HttpAgent, type IncomingMessage } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { exchange, requestJson, type Endpoint, type Request } from '../api-client/http';
import { retry } from '../async';
import { McpctlError } from '../errors';
import { MAX_PIECE_BYTES, TunnelEnd, TUNNELS_PATH, type TunnelPiece } from './tunnel';

const MIN_PIECE_BYTES = 4096;
const REQUEST_TIMEOUT_MS = 5000;
/** A balancer may lead a request to a replica that does not hold the tunnel, and leads the next one elsewhere. */
const OTHER_REPLICA = { attempts: 40, delayMs: 5 };
/** Enough for a proxy that reloads, and short enough that an agent soon hears of an mcpd that has died. */
const BROKEN_REQUEST = { attempts: 8, delayMs: 250 };
const STREAM_ENDED = 204;

/** mcplocal's end of a tunnel. */
class TunnelClient extends TunnelEnd {
  private readonly closing = new AbortController();
  private sent = 0;
  private pieceBytes = MAX_PIECE_BYTES;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly path: string,
  ) {
    super();
    this.receiveAll().then(
      () => this.push(null),
      (error: Error) => this.destroy(error),
    );
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.closing.abort();
    // Where this fails, mcpd closes its end after 15 s of silence.
    const farewell = requestJson(this.endpoint, { method: 'DELETE', path: this.path, timeoutMs: REQUEST_TIMEOUT_MS });
    void Promise.allSettled([farewell]).then(() => this.endpoint.agent?.destroy());
    done(error);
  }

  protected async transmit(bytes: Buffer): Promise<void> {
    for (let rest = bytes; rest.length > 0 && !this.destroyed;) {
      const piece = rest.subarray(0, this.pieceBytes);
      const body: TunnelPiece = { offset: this.sent, data: piece.toString('base64') };
      try {
        // Only receiving gives up: a stopping mcpd takes no more requests, and still sends its last answers.
        await this.repeat(Infinity, (request) => requestJson(this.endpoint, { ...request, method: 'POST', body }));
        this.sent += piece.length;
        rest = rest.subarray(piece.length);
      } catch (error) {
        if (McpctlError.from(error).code !== 'too_large' || piece.length <= MIN_PIECE_BYTES) throw error;
        this.pieceBytes = Math.floor(piece.length / 2);
      }
    }
  }

  private async receiveAll(): Promise<void> {
    const take = async (response: IncomingMessage): Promise<boolean> => {
      for await (const chunk of response) this.deliver(chunk as Buffer);
      return response.statusCode !== STREAM_ENDED;
    };
    const receive = (request: Request): Promise<boolean> =>
      exchange(this.endpoint, { ...request, query: { offset: String(this.bytesRead) }, accept: '*/*' }, take);
    for (let isOpen = true; isOpen && !this.destroyed;) isOpen = await this.repeat(BROKEN_REQUEST.attempts, receive);
  }

  private repeat<Result>(attempts: number, send: (request: Request) => Promise<Result>): Promise<Result> {
    const { signal } = this.closing;
    const delayAfter = (error: unknown, failures: number): number | undefined => {
      const { code } = McpctlError.from(error);
      if (code === 'not_found') return failures < OTHER_REPLICA.attempts ? OTHER_REPLICA.delayMs : undefined;
      const mayPass = ['unreachable', 'timeout', 'rate_limited'].includes(code);
      return mayPass && failures < attempts ? BROKEN_REQUEST.delayMs : undefined;
    };
    // The request gets no signal, which would stay on its pooled socket. Closing the tunnel ends it.
    return retry(() => send({ path: this.path, timeoutMs: Infinity }), delayAfter, { signal });
  }
}

/** `linkId` becomes the id of the link in mcpd's log and audit. */
export async function openTunnel(mcpd: Endpoint, linkId: string, signal: AbortSignal): Promise<TunnelEnd> {
  const request = { method: 'POST', path: TUNNELS_PATH, requestId: linkId, expectField: 'id', signal } as const;
  const { id } = await requestJson<{ id: string }>(mcpd, { ...request, timeoutMs: REQUEST_TIMEOUT_MS });
  const agent = new (mcpd.url.startsWith('https:') ? HttpsAgent : HttpAgent)({ keepAlive: true });
  return new TunnelClient({ ...mcpd, agent }, `${TUNNELS_PATH}/${encodeURIComponent(id)}`);
}
