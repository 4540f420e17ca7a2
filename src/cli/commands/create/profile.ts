import { profileKind } from '@mcpctl/shared/resources/profile';
import type { CommandSpec } from '../../command';
import { parseList } from '../../input/flags';
import { COMMON_OPTIONS, createResource, type CommonOptions } from './resource';
import { SETTING_OPTIONS, settingsOf, type SettingOptions } from './settings';

export const profile: CommandSpec<
  CommonOptions & SettingOptions & { server?: string; tool?: string[]; readOnly?: true }
> = {
  arguments: '<name> [args...]',
  summary: 'Create a Profile: a Server with its own settings, credentials and tools',
  details: `The words after "--" replace the Server's arguments.`,
  examples: [
    "mcpctl create profile slack-reader --server slack --tool 'list_*,search_*'",
    'mcpctl create profile jira-robot --server jira --secret-env JIRA_API_TOKEN=robot/token --read-only',
  ],
  options: [
    { flags: '--server <name>', help: 'the Server that it is based on' },
    { flags: '--tool <names>', help: 'only these tools; * stands for any text', repeatable: true },
    { flags: '--read-only', help: 'only tools that are known to be read-only' },
    ...SETTING_OPTIONS,
    ...COMMON_OPTIONS,
  ],
  run(context, [name = '', ...args], options) {
    const { server, tool, readOnly } = options;
    const spec = {
      server,
      args: args.length > 0 ? args : undefined,
      ...settingsOf(options),
      tools: parseList(tool),
      policy: readOnly && { readOnly },
    };
    return createResource(context, { kind: profileKind, name, spec }, options);
  },
};
