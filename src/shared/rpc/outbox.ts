import type { Writable } from 'node:stream';
import { messageTooLarge } from '../limits';
import { coalesceWrites } from './coalesce';
import { stringifyJson } from './json';
import { byteLengthOf, isLarge, stringifyLargeJson } from './large-write';
import type { Message } from './messages';

/** Puts one message on a connection. A large one comes in pieces. */
export type WriteMessage = (json: string | Buffer[]) => void;

export interface OutboxOptions {
  write: WriteMessage;
  /** The size past which the other end would hang up. */
  maxBytes?: number;
  /** A message could not be written, after `send` had returned. */
  failed(message: Message, error: unknown): void;
}

/**
 * Sends messages, and serialises large ones in slices. Later messages overtake a large answer, but never a request or
 * a notification: a cancellation must follow its request.
 */
export class Outbox {
  /** Messages that were taken and have not been written yet. */
  unsent = 0;
  private inOrder: Promise<void> | undefined;

  constructor(private readonly options: OutboxOptions) {}

  /** Throws to refuse a message that it would have written at once. */
  send(message: Message): void {
    if (!this.inOrder && !isLarge(message)) return this.writeSmall(message);
    this.unsent++;
    const written = Promise.resolve(this.inOrder)
      .then(() => (isLarge(message) ? this.writeLarge(message) : this.writeSmall(message)))
      .catch((error: unknown) => this.options.failed(message, error))
      .finally(() => {
        this.unsent--;
        if (this.inOrder === written) this.inOrder = undefined;
      });
    if (message.method !== undefined) this.inOrder = written;
  }

  private writeSmall(message: Message): void {
    const { write, maxBytes = Infinity } = this.options;
    const text = stringifyJson(message);
    if (text.length * 3 > maxBytes && Buffer.byteLength(text) > maxBytes) throw messageTooLarge('the message');
    write(text);
  }

  private async writeLarge(message: Message): Promise<void> {
    const { write, maxBytes = Infinity } = this.options;
    const pieces = await stringifyLargeJson(message);
    if (byteLengthOf(pieces) > maxBytes) throw messageTooLarge('the message');
    write(pieces);
  }
}

export function writeLine(stream: Writable, json: string | Buffer[]): void {
  if (typeof json === 'string') stream.write(`${json}\n`);
  coalesceWrites(stream);
  if (typeof json !== 'string') for (const piece of [...json, '\n']) stream.write(piece);
}

export function writeFrames(
  webSocket: { send(data: string | Buffer, options: { binary: boolean; fin: boolean }): void },
  json: string | Buffer[],
): void {
  if (typeof json === 'string') return webSocket.send(json, { binary: false, fin: true });
  for (const [at, piece] of json.entries()) webSocket.send(piece, { binary: false, fin: at === json.length - 1 });
}
