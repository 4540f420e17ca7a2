import { computed, signal } from '@preact/signals';
import type { Pause } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { path, request } from '../api/request';
import { connections, watcher } from './store';

export type Paused = Pause['connections'];

/** As the daemon has confirmed it. */
export const paused = signal<Paused>([]);
export const isPaused = computed(() => paused.value === 'all' || paused.value.length > 0);
/** What became of the pause when the stream broke. */
export const pauseNotice = signal<string>();

export const covers = (which: Paused, connection: string): boolean => which === 'all' || which.includes(connection);

let lastChange: Promise<unknown> = Promise.resolve();

/** Changes go one at a time, so that each builds on the last. */
export function changePause(change: (now: Paused) => Paused): Promise<void> {
  const send = async (): Promise<void> => {
    const id = watcher.peek();
    if (!id) throw new McpctlError('unreachable', 'the page is not connected to mcplocal', 'Wait until it is.');
    const body: Pause = { connections: change(paused.peek()) };
    const reply = await request<Pause>(path`/local/console/watchers/${id}/pause`, { method: 'PUT', body });
    if (watcher.peek() === id) paused.value = reply.connections;
  };
  const done = lastChange.then(send);
  lastChange = Promise.allSettled([done]);
  return done;
}

export function withConnection(now: Paused, id: string, pause: boolean): Paused {
  const open = [...connections.peek().values()].filter(({ endedAt }) => !endedAt).map((each) => each.id);
  const others = open.filter((other) => other !== id && covers(now, other));
  return pause ? [...others, id] : others;
}

const BROKEN = 'The link to mcplocal broke, so what was held went on unedited.';
let interrupted: Paused | undefined;

watcher.subscribe((id) => {
  if (!id && isPaused.peek()) {
    interrupted = paused.peek();
    paused.value = [];
    pauseNotice.value = `${BROKEN} The pause is taken up again when it is back.`;
  }
  const wanted = interrupted;
  if (!id || !wanted) return;
  interrupted = undefined;
  changePause(() => wanted).then(
    () => (pauseNotice.value = `${BROKEN} The pause is in force again.`),
    (error) => (pauseNotice.value = `${BROKEN} The pause has ended: ${McpctlError.from(error).message}`),
  );
});
