// A thread takes half a second to load the tokenizer, so the pipelines of one test process share their threads, as the
// agents of one daemon do.
import { createWorkers, type Workers } from '../../src/mcplocal/results/workers';

const byScript = new Map<string, Workers>();

export function sharedWorkers(script: URL): Workers {
  const shared = byScript.get(script.href) ?? createWorkers(script);
  byScript.set(script.href, shared);
  const closing = new AbortController();
  return {
    run: (name, input, size, signal) => shared.run(name, input, size, AbortSignal.any([signal, closing.signal])),
    // The threads end by themselves when idle.
    close: async () => closing.abort(),
  };
}
