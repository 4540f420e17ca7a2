import { requestJson, route } from '@mcpctl/shared/api-client/http';
import type { Connection, ConnectReply } from '@mcpctl/shared/oauth-api';
import { connect } from '../api/connect';
import type { CommandSpec } from '../command';
import { BROWSER_OPTIONS, withLoopback, type BrowserOptions } from '../oauth/loopback';
import { printDone } from '../output/print';

export const command: CommandSpec<BrowserOptions> = {
  arguments: '<server>',
  summary: 'Authorize mcpd to call a server that uses OAuth',
  details: 'The tokens stay in mcpd, which refreshes them. See them with: mcpctl get connections',
  examples: ['mcpctl connect tracker', 'mcpctl connect tracker --no-browser'],
  options: BROWSER_OPTIONS,
  async run(context, [server = ''], options) {
    const api = await connect(context);
    const path = route`connections/${server}`;
    const connection = await withLoopback(options, async ({ port, authorize }) => {
      const reply = await requestJson<ConnectReply>(api, { path, body: { port } });
      if ('connection' in reply) return reply.connection;
      const body = await authorize(reply.authorizationUrl);
      return requestJson<Connection>(api, { path: `${path}/finish`, body });
    });
    await printDone(context.format, connection, [
      `server/${connection.server} connected for ${connection.user ?? 'everybody who may call it'}`,
    ]);
  },
};
