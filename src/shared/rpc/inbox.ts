import type { Readable } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { WebSocket } from 'ws';
import { LARGE_MESSAGE_BYTES } from '../limits';
import { LineSplitter, type LineHandlers } from './lines';

/** 20,000 a second, which no sender but a flooding one reaches. */
const MESSAGES_PER_PERIOD = 100;
const PERIOD_MS = 5;
const BYTES_PER_TURN = 256 * 1024;

/** Keeps one sender to the rate above. */
export class Pace {
  private messages = 0;
  private periodEndsAt = 0;

  /** Counts a message. Now and then it returns a promise, for which the next one must wait. */
  count(): Promise<void> | undefined {
    if (++this.messages < MESSAGES_PER_PERIOD) return undefined;
    const now = performance.now();
    const restMs = Math.max(0, this.periodEndsAt - now);
    this.messages = 0;
    this.periodEndsAt = now + restMs + PERIOD_MS;
    return restMs > 0 ? sleep(restMs) : nextTurn();
  }
}

interface Source {
  pause(): unknown;
  resume(): unknown;
}

/** While a promise that it returns is pending, the sender's later messages wait. */
type Handling = () => unknown;

/**
 * Handles one sender's messages in order, at a pace that leaves the event loop to other senders. Nothing is dropped:
 * a sender that is too fast is not read for a moment.
 */
export class Inbox {
  private waiting: Handling[] = [];
  private next = 0;
  private isHeld = false;
  private bytes = 0;
  private readonly pace = new Pace();

  constructor(private readonly source: Source) {}

  add(handling: Handling): void {
    if (!this.isHeld) return this.handle(handling);
    this.waiting.push(handling);
    // The source's owner may have resumed it.
    this.source.pause();
  }

  /** Node reads up to 2 MB of one stream in a turn of the event loop. */
  countBytes(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes < BYTES_PER_TURN) return;
    this.bytes = 0;
    this.add(nextTurn);
  }

  /** Resolves once all that was added has been handled. */
  handled(): Promise<void> {
    return new Promise((resolve) => this.add(resolve as Handling));
  }

  /** Handles all that waits at once, for a source that has closed. */
  flush(): void {
    for (const handling of this.waiting.splice(this.next)) handling();
  }

  private handle(handling: Handling): void {
    const outcome = handling();
    const wait = outcome instanceof Promise ? outcome : this.pace.count();
    if (wait) this.holdUntil(wait);
  }

  private holdUntil(done: Promise<unknown>): void {
    this.isHeld = true;
    this.source.pause();
    void done.finally(() => this.release());
  }

  private release(): void {
    this.isHeld = false;
    while (!this.isHeld && this.next < this.waiting.length) this.handle(this.waiting[this.next++]!);
    if (this.isHeld) return;
    this.waiting = [];
    this.next = 0;
    this.source.resume();
  }
}

/** Reads a WebSocket's messages through an Inbox. */
export function readFrames(source: WebSocket, small: (text: string) => void, large: (bytes: Buffer) => unknown): Inbox {
  const inbox = new Inbox(source);
  source.on('message', (data: Buffer) => {
    inbox.add(() => (data.length > LARGE_MESSAGE_BYTES ? large(data) : small(data.toString())));
    inbox.countBytes(data.length);
  });
  return inbox;
}

/** Reads a stream's lines through an Inbox. Resolves when the stream is over and its last line has been handled. */
export function readLines(source: Readable, maxBytes: number, handlers: LineHandlers): Promise<void> {
  const inbox = new Inbox(source);
  const { line, large, oversize } = handlers;
  const lines = new LineSplitter(maxBytes, {
    line: (text) => inbox.add(() => line(text)),
    large: large && ((bytes) => inbox.add(() => large(bytes))),
    oversize: (head, tail) => inbox.add(() => oversize(head, tail)),
  });
  source.on('data', (chunk: Buffer) => {
    lines.push(chunk);
    inbox.countBytes(chunk.length);
  });
  return new Promise((resolve) => {
    const finish = (): void => {
      lines.flush();
      resolve(inbox.handled());
    };
    source.once('end', finish).once('close', finish);
  });
}
