import { deferred } from '@mcpctl/shared/async';
import { throwIfAborted } from './launch';
import type { Runtime } from './runtime';

/** Someone else runs the server, so there is nothing to start or to clean up. */
export const remoteRuntime: Runtime = {
  async start(launch) {
    throwIfAborted(launch);
    const end = deferred<string>();
    return {
      endpoint: { type: 'url', url: launch.spec.url! },
      details: {},
      ended: end.promise,
      stop: async () => end.resolve('was disconnected'),
    };
  },
  sweep: async () => {},
};
