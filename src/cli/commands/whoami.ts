import { connect, whoami } from '../api/connect';
import type { CommandSpec } from '../command';
import { formatOutline } from '../output/outline';
import { printResult } from '../output/print';

export const command: CommandSpec = {
  summary: 'Show who mcpd takes you for',
  examples: ['mcpctl whoami', 'mcpctl whoami -o name'],
  async run(context) {
    const identity = await whoami(await connect(context));
    const { user, roles, tokenType, expiresAt } = identity;
    const outline = formatOutline({
      User: user,
      Roles: roles.join(', ') || 'none',
      Token: tokenType,
      Expires: expiresAt ?? 'never',
    });
    await printResult(context.format, identity, context.format === 'name' ? [user] : outline);
  },
};
