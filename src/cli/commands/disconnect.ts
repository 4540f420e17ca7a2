import { route } from '@mcpctl/shared/api-client/http';
import type { DisconnectReply } from '@mcpctl/shared/oauth-api';
import { askMcpd } from '../api/requests';
import type { CommandSpec } from '../command';
import { printDone, warn } from '../output/print';

export const command: CommandSpec<{ user?: string }> = {
  arguments: '<server>',
  summary: "Delete a server's OAuth tokens, and revoke them at the provider",
  examples: ['mcpctl disconnect tracker', 'mcpctl disconnect tracker --user reviewer'],
  options: [{ flags: '--user <name>', help: "another user's tokens" }],
  async run(context, [server = ''], { user }) {
    const request = { method: 'DELETE', path: route`connections/${server}`, query: { user } } as const;
    const reply = await askMcpd<DisconnectReply>(context, request);
    if (reply.warning) warn(reply.warning);
    await printDone(context.format, reply, [`server/${reply.server} disconnected for ${reply.user ?? 'everybody'}`]);
  },
};
