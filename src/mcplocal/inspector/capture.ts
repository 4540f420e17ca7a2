import { MAX_CAPTURED_CALLS, type ConsoleEvent, type LiveConnection } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { weigh, type Bodies, type Captured } from './captured';

interface CaptureLimits {
  calls: number;
  /** In bytes: one body, and all together. */
  body: number;
  bodies: number;
}

const MIB = 1024 * 1024;
export const WATCHED: CaptureLimits = { calls: MAX_CAPTURED_CALLS, body: 24 * MIB, bodies: 96 * MIB };
/** So few that under load they are dropped before the garbage collector would have to move them. */
export const UNWATCHED: CaptureLimits = { calls: 200, body: 32 * 1024, bodies: 4 * MIB };
/** A page that is reloaded finds what it had. */
const LINGER_MS = 60_000;

const PARTS: (keyof Bodies)[] = ['arguments', 'forwarded', 'original', 'delivered'];

type Listener = (event: ConsoleEvent) => void;

/** The recent calls of all agents, in memory and bounded, and those who watch them. */
export class Capture {
  private readonly listeners = new Set<Listener>();
  private readonly agents = new Set<LiveConnection>();
  private readonly running = new Map<number, Captured>();
  /** Both in the order of their ends. */
  private ended: Captured[] = [];
  private withBodies: Captured[] = [];
  private weight = 0;
  private limits: CaptureLimits;
  private linger: NodeJS.Timeout | undefined;
  private lastId = 0;

  constructor(
    private readonly watched = WATCHED,
    private readonly unwatched = UNWATCHED,
  ) {
    this.limits = unwatched;
  }

  nextId(): number {
    return ++this.lastId;
  }

  /** Tells the listener what is kept, and then all that happens, until the returned function is called. */
  watch(listener: Listener): () => void {
    const calls = [...this.ended, ...this.running.values()].sort((a, b) => a.summary.id - b.summary.id);
    for (const connection of new Set([...calls.map(({ agent }) => agent), ...this.agents]))
      listener({ type: 'connection', connection });
    for (const { summary } of calls) listener({ type: 'call', call: summary });
    clearTimeout(this.linger);
    this.limits = this.watched;
    this.listeners.add(listener);
    return () => {
      if (!this.listeners.delete(listener) || this.listeners.size > 0) return;
      this.linger = setTimeout(() => {
        this.limits = this.unwatched;
        this.trim();
      }, LINGER_MS).unref();
    };
  }

  emit(event: ConsoleEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  agentChanged(connection: LiveConnection): void {
    if (connection.endedAt) this.agents.delete(connection);
    else this.agents.add(connection);
    this.emit({ type: 'connection', connection });
  }

  begin(call: Captured): void {
    this.running.set(call.summary.id, call);
    this.changed(call);
  }

  changed({ summary }: Captured): void {
    if (this.listeners.size > 0) this.emit({ type: 'call', call: summary });
  }

  end(call: Captured): void {
    // One that was forgotten while it ran is not kept, but a watcher must still see it end.
    if (!this.running.delete(call.summary.id)) return this.changed(call);
    const { bodies } = call;
    const weighed: unknown[] = [undefined];
    for (const part of PARTS) {
      if (weighed.includes(bodies[part])) continue;
      const weight = weigh(bodies[part], this.limits.body);
      if (weight <= this.limits.body) {
        weighed.push(bodies[part]);
        call.weight += weight;
      } else {
        bodies[part] = undefined;
        call.loss = this.limits === this.watched ? 'large' : 'unwatched';
      }
    }
    this.ended.push(call);
    this.withBodies.push(call);
    this.weight += call.weight;
    this.trim();
    this.changed(call);
  }

  find(id: number): Captured {
    const call = this.running.get(id) ?? this.ended.findLast(({ summary }) => summary.id === id);
    if (call) return call;
    const hint = `mcplocal keeps the last ${this.watched.calls} calls while a console is open, and else ${this.unwatched.calls}.`;
    throw new McpctlError('not_found', `call ${id} is not among those kept`, hint);
  }

  logins(): Set<string> {
    return new Set([...this.ended, ...this.running.values()].map(({ login }) => login));
  }

  /** Drops the calls of a login, also those that have not ended. */
  forget(login: string): void {
    for (const [id, call] of this.running) if (call.login === login) this.running.delete(id);
    this.ended = this.ended.filter((call) => call.login !== login);
    this.withBodies = this.withBodies.filter((call) => call.login !== login);
    this.weight = this.withBodies.reduce((sum, call) => sum + call.weight, 0);
  }

  private trim(): void {
    while (this.ended.length > this.limits.calls) this.ended.shift();
    while (this.withBodies.length > this.ended.length || this.weight > this.limits.bodies) {
      const call = this.withBodies.shift()!;
      this.weight -= call.weight;
      call.bodies = {};
      call.weight = 0;
      call.loss = 'old';
    }
  }
}
