import { projectKind } from '@mcpctl/shared/resources/project';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { CommandSpec, OptionSpec } from '../../command';
import { parseList } from '../../input/flags';
import { COMMON_OPTIONS, createResource, type CommonOptions } from './resource';

export type ProjectSettings = Pick<ProjectSpec, 'proxyModel' | 'toolNames' | 'toolDiscovery'>;
type Options = CommonOptions & ProjectSettings & Partial<Record<'server' | 'profile' | 'prompt', string[]>>;

export const PROJECT_SETTINGS: OptionSpec[] = [
  { flags: '--proxy-model <name>', help: 'how results are filtered: default, or passthrough for not at all' },
  { flags: '--tool-names <style>', help: 'prefixed (server__tool) or plain' },
  { flags: '--tool-discovery <style>', help: 'full, or search for three tools in place of the list' },
];

export const project: CommandSpec<Options> = {
  arguments: '<name>',
  summary: 'Create a Project: servers that an agent sees as one',
  examples: ['mcpctl create project support --server slack,jira'],
  options: [
    { flags: '--server <names>', help: 'its servers, with commas between them', repeatable: true },
    { flags: '--profile <names>', help: 'its profiles', repeatable: true },
    { flags: '--prompt <names>', help: 'its prompts', repeatable: true },
    ...PROJECT_SETTINGS,
    ...COMMON_OPTIONS,
  ],
  run(context, [name = ''], options) {
    const { proxyModel, toolNames, toolDiscovery } = options;
    const [servers, profiles, prompts] = [options.server, options.profile, options.prompt].map(parseList);
    const spec = { servers, profiles, prompts, proxyModel, toolNames, toolDiscovery };
    return createResource(context, { kind: projectKind, name, spec }, options);
  },
};
