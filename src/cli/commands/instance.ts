import type { InstanceInfo, UpdateReply } from '@mcpctl/shared/api';
import { route } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { askMcpd } from '../api/requests';
import type { CommandSpec } from '../command';
import { changeLine } from '../output/changes';
import { printResult } from '../output/print';
import { remove } from './delete';
import { describe } from './describe';
import { get } from './get';
import { LOG_OPTIONS, printLogs } from './logs';

/** Accepts what `-o name` prints. */
const bare = (name = ''): string => name.replace(/^instances?\//, '');

function action(verb: 'start' | 'stop' | 'restart', summary: string): CommandSpec {
  return {
    arguments: '<name>',
    summary,
    examples: [`mcpctl instance ${verb} slack`],
    async run(context, [name]) {
      const instance = await askMcpd<InstanceInfo>(context, {
        method: 'POST',
        path: route`instances/${bare(name)}/${verb}`,
        // A start may include an image pull, and mcpd holds it to the server's startTimeout.
        timeoutMs: Infinity,
      });
      if (verb !== 'stop' && instance.state === 'failed') {
        const message = `instance "${instance.name}" did not start: ${instance.message}`;
        throw new McpctlError('failed', message, `See: mcpctl logs ${instance.server}`);
      }
      const line = changeLine(context.format, { kind: 'instance', name: instance.name, action: instance.state });
      await printResult(context.format, instance, [line]);
    },
  };
}

const update: CommandSpec = {
  arguments: '<name>',
  summary: "Fetch the newest image or package that the Server's spec allows, and run it",
  details: 'The old version serves until the new one is at hand, and stays if that fails.',
  examples: ['mcpctl instance update slack'],
  async run(context, [name]) {
    const request = { method: 'POST', path: route`instances/${bare(name)}/update`, timeoutMs: Infinity } as const;
    const reply = await askMcpd<UpdateReply>(context, request);
    const { before = 'nothing', after } = reply;
    const outcome = before === after ? ` is up to date, at ${after}` : ` updated from ${before} to ${after}`;
    await printResult(context.format, reply, [`instance/${reply.name}${context.format === 'name' ? '' : outcome}`]);
  },
};

export const command: CommandSpec = {
  aliases: ['instances'],
  summary: 'List, start and stop the running copies of servers',
  details: "Instances start on first use, so none needs starting by hand. A shared instance has its server's name.",
  examples: ['mcpctl instance list', 'mcpctl instance restart slack'],
  subcommands: {
    list: {
      aliases: ['ls'],
      summary: 'List instances',
      examples: ['mcpctl instance list --server slack -o wide'],
      options: [{ flags: '--server <name>', help: 'of this server only' }],
      run: (context, _args, options) => get(context, ['instances'], { ...options }),
    },
    start: action('start', 'Start an instance, and wait until it answers'),
    stop: action('stop', 'Stop an instance until its next use'),
    restart: action('restart', 'Stop an instance and start it again'),
    update,
    remove: {
      aliases: ['rm'],
      arguments: '<names...>',
      summary: 'Stop instances, and forget their logs and failures',
      examples: ['mcpctl instance remove slack'],
      run: (context, names) => remove(context, ['instances', ...names.map(bare)]),
    },
    logs: {
      arguments: '<name>',
      summary: "Print an instance's log",
      examples: ['mcpctl instance logs -f slack'],
      options: LOG_OPTIONS,
      run: (context, [name], options) => printLogs(context, `instance/${bare(name)}`, options),
    },
    inspect: {
      arguments: '<names...>',
      summary: 'Show instances in full',
      examples: ['mcpctl instance inspect slack -o json'],
      run: (context, names) => describe(context, ['instances', ...names.map(bare)]),
    },
  },
};
