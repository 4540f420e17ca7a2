import { requestJson, route } from '@mcpctl/shared/api-client/http';
import type { OAuthConnection, ConnectReply } from '@mcpctl/shared/oauth-api';
import { connect } from '../api/connect';
import type { CommandSpec } from '../command';
import { BROWSER_OPTIONS, withLoopback, type BrowserOptions } from '../oauth/loopback';
import { printDone, tell } from '../output/print';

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
      const attempt = async (): Promise<OAuthConnection> => {
        const reply = await requestJson<ConnectReply>(api, { path, body: { port } });
        if ('connection' in reply) return reply.connection;
        return requestJson(api, { path: `${path}/finish`, body: await authorize(reply.authorizationUrl) });
      };
      const first = await attempt();
      if (!first.needsConsent) return first;
      tell('The provider gave no refresh token, so its consent page follows.');
      return attempt();
    });
    await printDone(context.format, connection, [
      `server/${connection.server} connected for ${connection.user ?? 'everybody who may call it'}`,
    ]);
  },
};
