import { userKind } from '@mcpctl/shared/resources/user';
import type { CommandSpec } from '../../command';
import { note } from '../../output/print';
import { COMMON_OPTIONS, createResource, type CommonOptions } from './resource';

export const user: CommandSpec<CommonOptions & { role?: string }> = {
  arguments: '<name>',
  summary: 'Create a User, who can log in once they have a password or a token',
  examples: [
    'mcpctl create user reviewer --role developer && mcpctl passwd reviewer',
    'mcpctl create user deployer --role admin',
  ],
  options: [
    { flags: '--role <role>', help: 'admin, developer, viewer or a Role of yours; without one they may do nothing' },
    ...COMMON_OPTIONS,
  ],
  async run(context, [name = ''], options) {
    await createResource(context, { kind: userKind, name, spec: { role: options.role } }, options);
    if (options.dryRun || context.format !== 'table') return;
    note(`Next: "mcpctl passwd ${name}", or "mcpctl create token NAME --user ${name}"`);
  },
};
