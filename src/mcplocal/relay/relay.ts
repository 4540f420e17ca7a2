// The process that an agent launches. It passes lines to the daemon and back, and outlives the daemon's restarts,
// because agents do not reconnect a stdio server. It must load next to nothing: its start is the agent's.
import { connect, type Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { optimiseEarly } from '@mcpctl/shared/daemon/v8-flags';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { maxMessageBytes, messageTooLarge } from '@mcpctl/shared/limits';
import { socketPath, type Home } from '@mcpctl/shared/local/home';
import { LineSplitter } from '@mcpctl/shared/rpc/lines';
import type { Selection } from '../pipeline/types';
import { helloFor } from './hello';
import { oversizeLine, PendingRequests } from './pending';
import { READY, STATE_PREFIX, type Hello } from './wire';

const RECONNECT_INTERVAL_MS = 500;
const CONNECT_ATTEMPTS = 40;
/** After the agent has closed its end, calls get this long to finish before they are cancelled. */
const CALL_GRACE_MS = 1000;
/** Lists get longer, so that `echo REQUEST | mcplocal` works from a cold start. */
const LIST_GRACE_MS = 15_000;
const MAX_REPEATS = 3;

/** Lines that arrived together leave in one system call. Returns whether the stream takes more. */
const writeLines = (stream: Writable, lines: string[]): boolean =>
  lines.length === 0 || stream.write(`${lines.join('\n')}\n`);

class Relay {
  private socket: Socket | undefined;
  private connecting = false;
  private queue: string[] = [];
  private readonly pending = new PendingRequests();
  private inputEnded = false;
  private repeats = 0;

  constructor(
    private readonly home: Home,
    private readonly hello: Hello,
  ) {}

  start(): void {
    const received: string[] = [];
    const lines = new LineSplitter(maxMessageBytes(), {
      line: (line) => received.push(line.charCodeAt(0) === 0xfeff ? line.slice(1) : line),
      oversize: (head, tail) => this.toAgent([oversizeLine(head, tail, messageTooLarge('the request'))]),
    });
    void this.attach(true);
    process.stdin.on('data', (chunk: Buffer) => {
      lines.push(chunk);
      this.fromAgent(received.splice(0));
    });
    process.stdin.on('end', () => {
      lines.flush();
      this.fromAgent(received.splice(0));
      this.inputEnded = true;
      setTimeout(() => process.exit(0), this.pending.onlyRepeatable ? LIST_GRACE_MS : CALL_GRACE_MS);
      this.exitIfDone();
    });
    process.stdout.on('drain', () => this.socket?.resume());
    process.stdout.on('error', () => process.exit(0));
    // An idle agent follows a restarted daemon, but only a request starts one: `mcpctl down` must stay down.
    setInterval(() => void this.attach(false), RECONNECT_INTERVAL_MS).unref();
  }

  private exitIfDone(): void {
    if (this.inputEnded && !this.pending.waiting) process.stdout.write('', () => process.exit(0));
  }

  private toAgent(lines: string[]): void {
    if (!writeLines(process.stdout, lines)) this.socket?.pause();
    this.exitIfDone();
  }

  private fromAgent(lines: string[]): void {
    if (this.socket) this.toDaemon(this.socket, lines);
    else if (lines.length > 0) {
      this.queue = this.queue.concat(lines);
      void this.attach(true);
    }
    for (const line of lines) this.pending.fromAgent(line);
  }

  private toDaemon(socket: Socket, lines: string[]): void {
    if (!writeLines(socket, lines)) process.stdin.pause();
  }

  private fromDaemon(lines: string[]): void {
    if (lines.length > 0) this.repeats = 0;
    this.toAgent(lines);
    for (const line of lines) this.pending.fromDaemon(line);
    this.exitIfDone();
  }

  /** Resolves with whether a daemon took the connection. */
  private dial(): Promise<boolean> {
    return new Promise((resolve) => {
      const received: string[] = [];
      const onLine = (line: string): void => {
        if (line.startsWith(STATE_PREFIX)) return void (this.hello.state = line.slice(STATE_PREFIX.length));
        if (line !== READY) return void received.push(line);
        this.socket = socket;
        this.toDaemon(socket, this.queue.splice(0));
        optimiseEarly();
        resolve(true);
      };
      // Only whole lines go on, so that a daemon which dies in the middle of one does not spoil the agent's stream.
      const lines = new LineSplitter(Infinity, { line: onLine, oversize: () => {} });
      const socket = connect(socketPath(this.home));
      socket.write(`${JSON.stringify(this.hello)}\n`);
      socket.on('data', (chunk: Buffer) => {
        lines.push(chunk);
        this.fromDaemon(received.splice(0));
      });
      socket.on('drain', () => process.stdin.resume());
      socket.on('error', () => socket.destroy());
      socket.once('close', () => (this.socket === socket ? this.onLost() : resolve(false)));
    });
  }

  private async startAndDial(): Promise<void> {
    const { ensureDaemon } = await import('@mcpctl/shared/local/daemons');
    // More than once, since the daemon that is found may be one that is just stopping.
    for (let attempt = 0; attempt < CONNECT_ATTEMPTS; attempt++) {
      await ensureDaemon(this.home, 'mcplocal');
      if (await this.dial()) return;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    const hint = 'It may be of another version. Run "mcpctl down", and launch the agent again.';
    throw new McpctlError('unreachable', 'the mcplocal daemon runs, but does not take this agent', hint);
  }

  private async attach(mayStart: boolean): Promise<void> {
    if (this.socket || this.connecting) return;
    this.connecting = true;
    try {
      if (!(await this.dial()) && (mayStart || this.pending.waiting)) await this.startAndDial();
    } catch (error) {
      if (mayStart) console.error(`mcplocal: ${messageOf(error)}`);
      this.queue = [];
      this.toAgent(this.pending.drain(McpctlError.from(error), false).errors);
    } finally {
      this.connecting = false;
    }
  }

  private onLost(): void {
    this.socket = undefined;
    process.stdin.resume();
    const error = new McpctlError(
      'unreachable',
      'the mcplocal daemon stopped during this request',
      'It may have run: see "mcpctl get audit".',
    );
    const { errors, again } = this.pending.drain(error, this.repeats++ < MAX_REPEATS);
    for (const line of again) this.pending.fromAgent(line);
    this.queue = again;
    this.toAgent(errors);
  }
}

export function runRelay(home: Home, selection: Selection, context: string | undefined): void {
  new Relay(home, helloFor(selection, context)).start();
}
