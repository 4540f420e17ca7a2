import { McpctlError } from '@mcpctl/shared/errors';
import { AD_HOC_OPTIONS, PROJECT, TIMEOUT } from '../call/options';
import { isAdHoc, type SourceOptions } from '../call/source';
import { withSource } from '../call/with-source';
import type { CommandSpec } from '../command';
import { printResult } from '../output/print';
import { describeCatalogue } from '../tool-schema/describe';

export const command: CommandSpec<SourceOptions> = {
  arguments: '[server]',
  summary: 'Show all that a server offers: tools, prompts, resources and instructions',
  details: 'Asks the server itself, and starts it if need be.',
  examples: ['mcpctl introspect everything', 'mcpctl introspect --url https://example.org/mcp -o json'],
  options: [PROJECT, TIMEOUT, ...AD_HOC_OPTIONS],
  async run(context, [server = ''], options) {
    if (isAdHoc(options) === Boolean(server))
      throw new McpctlError('usage', 'introspect needs one server', 'Give a name, or --stdio, or --url.');
    const catalogue = await withSource(context, server.replace(/^server\//, ''), options, (source) =>
      source.catalogue({ fresh: true }),
    );
    await printResult(context.format, catalogue, describeCatalogue(catalogue));
  },
};
