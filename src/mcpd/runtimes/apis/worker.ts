// The entry point of a worker thread, built as dist/api-worker.js. It reads one document, and ends.
import { parentPort, workerData } from 'node:worker_threads';
import { McpctlError } from '@mcpctl/shared/errors';

const readers = {
  openapi: async () => (await import('./openapi/compile')).compileOpenApi,
  graphql: async () => (await import('./graphql/compile')).compileGraphQl,
};

const { name, input } = workerData as { name: keyof typeof readers; input: never };
try {
  parentPort?.postMessage({ output: (await readers[name]())(input) });
} catch (error) {
  parentPort?.postMessage({ error: McpctlError.from(error).toBody() });
}
