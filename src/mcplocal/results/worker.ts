// The entry point of a worker thread, built as dist/filter-worker.js.
import { parentPort } from 'node:worker_threads';
import { McpctlError } from '@mcpctl/shared/errors';
import { jobs, type Jobs } from '../filter/jobs';

parentPort?.on('message', ({ name, input }: { name: keyof Jobs; input: never }) => {
  try {
    parentPort?.postMessage({ output: jobs[name](input) });
  } catch (error) {
    parentPort?.postMessage({ error: McpctlError.from(error).toBody() });
  }
});
