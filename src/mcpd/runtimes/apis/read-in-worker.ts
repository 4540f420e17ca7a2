import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { errnoOf, McpctlError } from '@mcpctl/shared/errors';
import { MAX_READER_HEAP_MB } from './limits';

/** Two, so that a slow document delays no other, and many do not fill the memory. */
const limited = pLimit(2);

/** Reads a document in a thread of its own: other calls go on meanwhile, and its memory ends with the thread. */
export function readInWorker<Compile extends (job: never) => unknown>(
  name: 'openapi' | 'graphql',
  input: Parameters<Compile>[0],
  signal: AbortSignal,
): Promise<ReturnType<Compile>> {
  return limited(async () => {
    signal.throwIfAborted();
    const worker = new Worker(new URL('./api-worker.js', import.meta.url), {
      workerData: { name, input },
      resourceLimits: { maxOldGenerationSizeMb: MAX_READER_HEAP_MB },
    });
    try {
      const [{ output, error }] = await once(worker, 'message', { signal });
      if (error) throw McpctlError.fromBody(error);
      return output;
    } catch (error) {
      if (errnoOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      const message = `reading its document takes more than ${MAX_READER_HEAP_MB} MiB`;
      throw new McpctlError('too_large', message, 'Use JSON, or a document for a part of the API.');
    } finally {
      await worker.terminate();
    }
  });
}
