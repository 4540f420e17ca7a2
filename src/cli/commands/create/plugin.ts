import type { PluginInfo } from '@mcpctl/shared/proxymodels';
import { askMcplocal } from '../../api/connect';
import type { CommandSpec } from '../../command';
import { printResult } from '../../output/print';

const create =
  (kind: string): CommandSpec<{ yaml?: boolean }>['run'] =>
  async (context, [name], { yaml }) => {
    const request = { path: `/local/${kind}s`, body: { name, yaml } };
    const created = await askMcplocal<PluginInfo>(context, request);
    const line = `${kind}/${created.name}${context.format === 'name' ? '' : ` created: ${created.source}`}`;
    await printResult(context.format, created, [line]);
  };

export const proxymodel: CommandSpec<{ yaml?: boolean }> = {
  arguments: '<name>',
  summary: 'Write a proxy model on this machine, to start from',
  examples: ['mcpctl create proxymodel team', 'mcpctl create proxymodel logs --yaml'],
  options: [{ flags: '--yaml', help: 'a list of stages, in place of TypeScript' }],
  run: create('proxymodel'),
};

export const stage: CommandSpec = {
  arguments: '<name>',
  summary: 'Write a stage on this machine, to start from',
  examples: ['mcpctl create stage drop-debug'],
  run: create('stage'),
};
