import { McpctlError } from '@mcpctl/shared/errors';
import { expect, test, vi } from 'vitest';
import { Rights } from '../../policy/rights';
import { Masker } from '../../secrets/masker';
import { LAST_OUTPUT } from '../../server-output';
import { mcpRoutes } from './mcp';
import { notificationRoutes } from './notifications';

// Stands for a start that fails after the reply's first keep-alive has gone out.
vi.mock('./catalogues', () => ({
  withExchange: () => Promise.reject(new McpctlError('unreachable', `server "db": it exited${LAST_OUTPUT}private`)),
}));

test.each([
  ['a list', mcpRoutes['POST mcp/proxy']!],
  ['notifications', notificationRoutes['GET catalogues/:name/notifications']!],
])(
  "a failure in a stream of %s quotes the server's output only to those who may get its logs",
  async (_what, route) => {
    const lastLineFor = async (kind: string) => {
      const raw = { headersSent: true, write: vi.fn(), end: vi.fn() };
      await route.handle({
        services: { masker: new Masker() },
        request: { headers: { accept: 'application/x-ndjson' } },
        reply: { raw },
        principal: { rights: new Rights([{ verb: 'get', kind, name: '*', source: 'a role' }]) },
      } as never);
      return JSON.parse(raw.write.mock.lastCall![0]).error;
    };
    expect(await lastLineFor('logs')).toContain('private');
    expect(await lastLineFor('servers')).toBe(
      'server "db": it exited. Its output is shown to those who may get its logs',
    );
  },
);
