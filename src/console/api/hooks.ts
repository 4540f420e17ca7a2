import { useEffect, useRef, useState } from 'preact/hooks';
import { McpctlError } from '@mcpctl/shared/errors';
import { isPermanent, request } from './request';
import { streamLines } from './stream';

const RETRY_MS = 2000;
/** A flood of lines is rendered no more often than this. */
const RENDER_MS = 50;

export interface Loaded<Value> {
  /** Undefined until the first answer. It stays through a later failure. */
  value?: Value;
  error?: McpctlError;
  reload(): void;
}

interface LoadOptions<Value> {
  everyMs?: number;
  whileHidden?: boolean;
  /** Another one drops the value, and loads the same URL anew. */
  version?: string;
  load?(signal: AbortSignal): Promise<Value>;
}

/** What was last loaded under `key`. `round` rises with each reload, and `fail` returns whether to try again. */
function useOutcome<Value>(key: string | null): {
  loaded: Loaded<Value>;
  round: number;
  succeed(value: Value): void;
  fail(thrown: unknown): boolean;
} {
  const [state, setState] = useState<{ key?: string | null; value?: Value; error?: McpctlError }>({});
  const [round, setRound] = useState(0);
  return {
    loaded: { ...(state.key === key && state), reload: () => setRound((last) => last + 1) },
    round,
    succeed: (value) => setState({ key, value }),
    fail(thrown) {
      const error = McpctlError.from(thrown);
      setState((last) => ({ key, error, value: last.key === key && !isPermanent(error) ? last.value : undefined }));
      return !isPermanent(error);
    },
  };
}

/** Loads the URL, or by `load`, and again every `everyMs` while the page is visible. A refusal ends the polling. */
export function useLoad<Value>(
  url: string | null,
  { everyMs, whileHidden, version = '', load }: LoadOptions<Value> = {},
): Loaded<Value> {
  const key = `${url} ${version}`;
  const { loaded, round, succeed, fail } = useOutcome<Value>(key);
  useEffect(() => {
    if (url === null) return;
    const controller = new AbortController();
    const { signal } = controller;
    let timer: number | undefined;
    const whenVisible = (): void => {
      if (document.hidden && !whileHidden)
        document.addEventListener('visibilitychange', whenVisible, { once: true, signal });
      else void run();
    };
    const run = async (): Promise<void> => {
      try {
        const value = await (load ? load(signal) : request<Value>(url, { signal }));
        if (signal.aborted) return;
        succeed(value);
      } catch (error) {
        if (signal.aborted || !fail(error)) return;
      }
      if (everyMs) timer = window.setTimeout(whenVisible, everyMs);
    };
    void run();
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [key, everyMs, round]);
  return loaded;
}

export interface Action<Input extends unknown[]> {
  run(...input: Input): void;
  busy: boolean;
  error?: McpctlError;
}

/** What a button does: one run at a time, with its failure kept to be shown. */
export function useAction<Input extends unknown[]>(work: (...input: Input) => Promise<unknown>): Action<Input> {
  const [state, setState] = useState<{ busy: boolean; error?: McpctlError }>({ busy: false });
  const running = useRef(false);
  const run = async (...input: Input): Promise<void> => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    try {
      await work(...input);
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: McpctlError.from(error) });
    } finally {
      running.current = false;
    }
  };
  return { ...state, run };
}

/**
 * The newest `limit` items of a stream, oldest first. The stream must begin with its recent past, because a new
 * connection starts anew. A hidden tab gives its connection up: a browser has only six for all tabs.
 */
export function useStream<Item>(url: string | null, limit: number): Loaded<Item[]> {
  const { loaded, round, succeed, fail } = useOutcome<Item[]>(url);
  useEffect(() => {
    if (url === null) return;
    const controller = new AbortController();
    const { signal } = controller;
    let timer: number | undefined;
    let render: number | undefined;
    let items: Item[] = [];
    const add = (more: Item[]): void => {
      items = items.concat(more).slice(-limit);
      render ??= window.setTimeout(() => {
        render = undefined;
        if (!signal.aborted) succeed(items);
      }, RENDER_MS);
    };
    const follow = async (): Promise<void> => {
      try {
        await streamLines(url, add, { signal });
      } catch (error) {
        clearTimeout(render);
        if (signal.aborted || !fail(error)) return;
      }
      if (!signal.aborted) timer = window.setTimeout(loaded.reload, RETRY_MS);
    };
    document.addEventListener('visibilitychange', loaded.reload, { signal });
    if (!document.hidden) void follow();
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [url, round]);
  return loaded;
}
