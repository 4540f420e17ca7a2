// The page's one stream of events. It stays open in a background tab too, because a pause ends with it.
import { batch, computed, effect, signal } from '@preact/signals';
import type { CallSummary, ConsoleEvent, LiveConnection } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { session } from '../api/session';
import { streamLines } from '../api/stream';
import { emptyCapture, record, trim } from './capture';

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 5000;
/** A hidden tab gets no frames, and its title still counts what is held. */
const HIDDEN_BATCH_MS = 250;

/** Undefined until mcplocal has sent its captured calls. */
export const calls = signal<CallSummary[]>();
export const connections = signal<ReadonlyMap<string, LiveConnection>>(new Map());
/** The id of the stream, while it is open. */
export const watcher = signal<string | null>(null);
export const streamError = signal<McpctlError>();
/** Rises when the list of corrections may have changed. */
export const correctionsVersion = signal(0);

export const held = computed(() => calls.value?.filter(({ state }) => state === 'held') ?? []);
export const heldCount = computed(() => held.value.length);

/** Reads one stream to its end. The page shows what it had until the new one is `ready`, and then changes once a frame. */
async function readStream(abort: AbortSignal): Promise<void> {
  const capture = emptyCapture();
  let ready = false;
  let connectionsChanged = true;
  let waiting: { frame: number; timer: number } | undefined;

  const publish = (): void => {
    if (waiting) cancelAnimationFrame(waiting.frame);
    clearTimeout(waiting?.timer);
    waiting = undefined;
    if (abort.aborted) return;
    batch(() => {
      calls.value = capture.calls.slice();
      if (connectionsChanged) connections.value = new Map(capture.connections);
    });
    connectionsChanged = false;
  };
  const onEvents = (events: ConsoleEvent[]): void => {
    for (const event of events) {
      record(capture, event);
      connectionsChanged ||= event.type === 'connection';
      if (event.type === 'correction' || event.type === 'ready') correctionsVersion.value++;
      if (event.type !== 'ready') continue;
      ready = true;
      watcher.value = event.watcher;
      streamError.value = undefined;
    }
    trim(capture);
    if (ready)
      waiting ??= { frame: requestAnimationFrame(publish), timer: window.setTimeout(publish, HIDDEN_BATCH_MS) };
  };
  await streamLines('/local/console/events', onEvents, { signal: abort });
}

async function keepReading(abort: AbortSignal): Promise<void> {
  for (let wait = FIRST_RETRY_MS; !abort.aborted; wait = Math.min(wait * 2, LAST_RETRY_MS)) {
    const [outcome] = await Promise.allSettled([readStream(abort)]);
    if (abort.aborted) return;
    if (watcher.peek()) wait = FIRST_RETRY_MS;
    watcher.value = null;
    if (outcome.status === 'rejected') streamError.value = McpctlError.from(outcome.reason);
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

const streamRound = signal(0);

/** Drops the page's copy of the calls, and takes what mcplocal still keeps. */
export const reloadCalls = (): void => void streamRound.value++;

/** Follows the daemon for as long as the page is signed in. */
export function startLive(): void {
  const token = computed(() => session.value?.token);
  // A page that the browser keeps for its back button would go on holding responses.
  const present = signal(true);
  addEventListener('pagehide', () => (present.value = false));
  addEventListener('pageshow', () => (present.value = true));
  effect(() => {
    void streamRound.value;
    if (!token.value || !present.value) return;
    const controller = new AbortController();
    void keepReading(controller.signal);
    return () => {
      controller.abort();
      watcher.value = null;
      calls.value = undefined;
    };
  });
}
