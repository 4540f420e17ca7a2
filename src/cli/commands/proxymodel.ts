import { McpctlError } from '@mcpctl/shared/errors';
import type { PluginInfo } from '@mcpctl/shared/proxymodels';
import { connectToMcplocal } from '../api/connect';
import type { CommandSpec } from '../command';
import { printResult } from '../output/print';
import { proxyModels, stages } from '../resources/local-collections';
import { fetchRows } from '../resources/select';

const validate: CommandSpec = {
  arguments: '[names...]',
  summary: 'Load proxy models, and report each fault and conflict',
  details: 'With no name, all files of proxy models and stages. Exits with 2 if one is faulty. Types are not checked.',
  examples: ['mcpctl proxymodel validate', 'mcpctl proxymodel validate team'],
  async run(context, names) {
    const api = await connectToMcplocal(context.home);
    const [allModels, named, allStages] = await Promise.all([
      fetchRows(api, { collection: proxyModels }),
      fetchRows(api, { collection: proxyModels, names }),
      fetchRows(api, { collection: stages }),
    ]);
    const chosen = (kind: string, rows: PluginInfo[], needed: string[]): (PluginInfo & { kind: string })[] =>
      rows
        .filter(({ name, source }) => (names.length ? needed.includes(name) : source !== 'built-in'))
        .map((row) => ({ kind, ...row }));
    const neededModels = named.flatMap((model) => [model.name, ...(model.extends ?? [])]);
    const neededStages = named.flatMap((model) => model.stages ?? []);
    const items = [...chosen('proxymodel', allModels, neededModels), ...chosen('stage', allStages, neededStages)];
    const lines = items.map(({ kind, name, source, message }) =>
      message ? `${source}: ${message}` : `${kind}/${name} ok`,
    );
    await printResult(context.format, { items }, lines.length ? lines : ['There are no files to check.']);
    const faulty = items.filter(({ message }) => message).length;
    if (faulty)
      throw new McpctlError(
        'invalid',
        `${faulty} of ${items.length} do not load`,
        'Correct them; they reload when saved.',
      );
  },
};

export const command: CommandSpec = {
  summary: 'Check the proxy models on this machine',
  details: 'See also: mcpctl get proxymodels, mcpctl create proxymodel, mcpctl filter.',
  examples: ['mcpctl proxymodel validate'],
  subcommands: { validate },
};
