import { exchange, route } from '@mcpctl/shared/api-client/http';
import { JSON_LINES } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { connect } from '../api/connect';
import { PROJECT } from '../call/options';
import { messagesOf } from '../call/registered';
import type { CommandSpec } from '../command';
import { isData, note, printJsonLines, printLines } from '../output/print';

function detailOf({ uri, level, data, added, removed }: Fields): string {
  const changes = [
    ...listOf(added).map((name) => `+${String(name)}`),
    ...listOf(removed).map((name) => `-${String(name)}`),
  ];
  return [uri, level, data, ...changes].filter(Boolean).join(' ');
}

export const command: CommandSpec<{ project?: string; resource?: string[] }> = {
  arguments: '<server>',
  summary: "Print a server's notifications as they come",
  details:
    'Changes of its lists, updates of its resources, and its log messages. With -o json, each is one line of JSON.',
  examples: ['mcpctl tail everything', 'mcpctl tail files --resource file:///srv/app.log -o json'],
  options: [
    { flags: '--resource <uri>', help: 'subscribe to this one, and not to the first 100 listed', repeatable: true },
    PROJECT,
  ],
  async run(context, [server = ''], { project, resource = [] }) {
    const { format } = context;
    if (isData(format) && format !== 'json')
      throw new McpctlError('usage', `tail cannot print ${format}`, 'Use -o json.');
    const uris = new URLSearchParams(resource.map((uri): [string, string] => ['resource', uri]));
    const path = `${route`catalogues/${server}/notifications`}?${uris.toString()}`;
    const request = { path, query: { project }, accept: JSON_LINES, timeoutMs: Infinity };
    await exchange(await connect(context), request, async (response) => {
      for await (const message of messagesOf(response)) {
        const time = new Date().toISOString();
        const method = String(message.method);
        const params = fieldsOf(message.params);
        if (method === 'mcpctl/listening')
          note(
            `Listening to ${server}, and to ${listOf(params.resources).length} of its resources${params.logs ? '' : ', without log messages'}.`,
          );
        else if (format === 'json') await printJsonLines([{ time, method, params }]);
        else await printLines([`${time} ${method.replace('notifications/', '')} ${detailOf(params)}`.trimEnd()]);
      }
    });
  },
};
