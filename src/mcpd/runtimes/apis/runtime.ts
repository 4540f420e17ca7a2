import type { Runtime } from '../runtime';

/** Stands in for an HTTP API as an MCP server inside mcpd. None of it is loaded until a Server needs it. */
export const apiRuntime: Runtime = {
  start: async (launch) => (await import('./server')).startApi(launch),
  sweep: async () => {},
};
