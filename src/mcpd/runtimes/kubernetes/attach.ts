// The attach protocol: each WebSocket message starts with the number of its stream. The library's own `Attach` holds
// back neither side, and drops what arrives before its caller listens.
import { PassThrough, Writable } from 'node:stream';
import { deferred } from '@mcpctl/shared/async';
import type { ClientOptions, WebSocket } from 'ws';
import { apiErrorIn, REQUEST_TIMEOUT_MS, type ClusterApi } from './api';
import { CONTAINER } from './objects';

/** Only v5 can end stdin and leave the rest open. */
const V5 = 'v5.channel.k8s.io';
const V4 = 'v4.channel.k8s.io';
const [STDIN, STDOUT, STDERR, STATUS, CLOSE] = [0, 1, 2, 3, 255];
const FRAME_BYTES = 32 * 1024;
const PING_MS = 15_000;
const MISSED_PINGS = 3;

export interface Attachment {
  stdin: Writable;
  /** Left open for the owner to end, who can first find out why the server is gone. */
  stdout: PassThrough;
  stderr: PassThrough;
  /** Resolves when the connection is over, with the fault if it did not end in good order. */
  closed: Promise<string | undefined>;
  /** Whether any output has come. */
  heard(): boolean;
  close(): void;
}

function stdinOf(socket: WebSocket, onSent: (bytes: number) => void): Writable {
  const send = (frame: Buffer): Promise<void> =>
    new Promise((resolve, reject) => socket.send(frame, (error) => (error ? reject(error) : resolve())));
  const sendAll = async (chunk: Buffer): Promise<void> => {
    for (let at = 0; at < chunk.length; at += FRAME_BYTES) {
      const part = chunk.subarray(at, at + FRAME_BYTES);
      onSent(part.length);
      await send(Buffer.concat([Buffer.of(STDIN), part]));
    }
  };
  const stdin = new Writable({
    write: (chunk: Buffer, _encoding, next) => void sendAll(chunk).then(() => next(), next),
    final: (done) => (socket.protocol === V5 ? socket.send(Buffer.of(CLOSE, STDIN), () => done()) : done()),
  });
  // A failed write means a closed connection, which `closed` reports.
  return stdin.on('error', () => socket.terminate());
}

const faultIn = (status: string): string | undefined =>
  /"status":\s*"Success"/.test(status) ? undefined : (/"message":\s*"(.*?)"[,}]/.exec(status)?.[1] ?? status);

function streamsOf(socket: WebSocket): Attachment {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const closed = deferred<string | undefined>();
  let fault: string | undefined = 'the connection broke off';
  let heard = false;
  let missed = 0;
  let unconfirmed = 0;

  const resume = (): void => void (stdout.writableNeedDrain || stderr.writableNeedDrain || socket.resume());
  for (const stream of [stdout, stderr]) stream.on('drain', resume).on('close', resume);
  socket.on('message', (frame: Buffer) => {
    missed = 0;
    if (frame.length < 2) return;
    if (frame[0] === STATUS) fault = faultIn(frame.toString('utf8', 1));
    const target = frame[0] === STDOUT ? stdout : frame[0] === STDERR ? stderr : undefined;
    if (!target?.writable) return;
    heard = true;
    if (!target.write(frame.subarray(1))) socket.pause();
  });

  // Keeps load balancers from cutting an idle connection, and finds one that is dead.
  const pings = setInterval(() => {
    // A pong queues behind output that mcpd has not read, and a ping behind input that the server has not.
    if (socket.isPaused || unconfirmed > FRAME_BYTES) missed = 0;
    if (++missed <= MISSED_PINGS) return socket.ping();
    fault = `the API server was silent for ${(MISSED_PINGS * PING_MS) / 1000} s`;
    socket.terminate();
  }, PING_MS).unref();
  socket.on('pong', () => (missed = unconfirmed = 0));
  socket.on('error', (error) => (fault &&= error.message));
  socket.on('close', () => {
    clearInterval(pings);
    stderr.end();
    closed.resolve(fault);
  });
  const stdin = stdinOf(socket, (bytes) => (unconfirmed += bytes));
  return { stdin, stdout, stderr, closed: closed.promise, heard: () => heard, close: () => socket.terminate() };
}

export async function attach(api: ClusterApi, pod: string, stdin: boolean): Promise<Attachment> {
  const query = { container: CONTAINER, stdin: `${stdin}`, stdout: 'true', stderr: 'true' };
  const url = api.server.replace(/^http/, 'ws') + api.path('pods', `${pod}/attach`, query);
  try {
    const [{ WebSocket: Socket }, credentials] = await Promise.all([import('ws'), api.credentials()]);
    const options = { ...credentials, handshakeTimeout: REQUEST_TIMEOUT_MS, perMessageDeflate: false };
    const socket = new Socket(url, [V5, V4], options as ClientOptions);
    const attachment = streamsOf(socket);
    await new Promise((resolve, reject) => {
      socket.once('open', resolve).once('error', reject);
      socket.once('unexpected-response', (_request, response) => {
        void apiErrorIn(response)
          .then(reject, reject)
          .finally(() => socket.terminate());
      });
    });
    return attachment;
  } catch (error) {
    throw api.failure(error);
  }
}
