import type { ApiToken } from '@mcpctl/shared/api';
import { askMcpd } from '../../api/requests';
import type { CommandSpec } from '../../command';
import { isData, note, printResult } from '../../output/print';

export const token: CommandSpec<{ user?: string; expiresIn?: string; role?: string[]; tool?: string[] }> = {
  arguments: '<name>',
  summary: 'Create an API token, and print it this once',
  details: 'Use it with "mcpctl login --token-stdin", or as MCPLOCAL_MCPD_TOKEN.',
  examples: ['mcpctl create token ci --user deployer --tool "jira/get_*" --expires-in 30d > token.txt'],
  options: [
    { flags: '--user <name>', help: 'for another user' },
    { flags: '--expires-in <duration>', help: 'such as 30d, or never (default 90d)' },
    { flags: '--role <name>', help: 'limit it to what this role allows', repeatable: true },
    { flags: '--tool <server/tool>', help: 'limit it to these tools; * stands for any text', repeatable: true },
  ],
  async run(context, [name], { user, expiresIn, role: roles, tool: tools }) {
    const body = { name, user, expiresIn, roles, rules: tools && [{ tools }] };
    const created = await askMcpd<ApiToken>(context, { path: 'tokens', body });
    if (!isData(context.format)) {
      note(
        `token/${created.name} created for ${created.user}; expires: ${created.expiresAt ?? 'never'}. It is shown only now.`,
      );
    }
    await printResult(context.format, created, [created.token ?? '']);
  },
};
