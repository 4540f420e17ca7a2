import type { List } from '@mcpctl/shared/api';
import type { HeldRight, Verdict } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { askMcpd } from '../api/requests';
import type { CommandSpec } from '../command';
import { printResult } from '../output/print';

const canI: CommandSpec<{ as?: string; project?: string }> = {
  arguments: '[verb] [kind] [name]',
  summary: 'Say whether something is allowed, and why; with no arguments, list all that is',
  details: 'The verbs are get, create, update, delete, use, approve and call. Exits with 4 for no.',
  examples: [
    'mcpctl auth can-i call slack/post_message --project support',
    'mcpctl auth can-i update server slack --as reviewer',
  ],
  options: [
    { flags: '--as <user>', help: 'for another user' },
    { flags: '--project <name>', help: 'for a call through this project' },
  ],
  async run(context, [verb, ...rest], { as, project }) {
    if (verb === undefined) {
      const reply = await askMcpd<List<HeldRight>>(context, { path: 'auth/rights', query: { as } });
      const lines = reply.items.map(
        ({ may, source, inScope }) => `${may}: ${source}${inScope ? '' : ", but not all within this token's scope"}`,
      );
      return printResult(context.format, reply, lines.length > 0 ? lines : ['Nothing: no role is bound.']);
    }
    const [first = '', second] = rest;
    const short = verb === 'call' ? ['tools', first] : first.split(/\/(.*)/s);
    const [kind, name] = second === undefined && first.includes('/') ? short : rest;
    const verdict = await askMcpd<Verdict>(context, { path: 'auth/can-i', query: { verb, kind, name, as, project } });
    await printResult(context.format, verdict, [`${verdict.allowed ? 'yes' : 'no'}: ${verdict.reason}`]);
    if (!verdict.allowed) throw new McpctlError('forbidden', 'not allowed');
  },
};

export const command: CommandSpec = {
  summary: 'Look into rights',
  examples: ['mcpctl auth can-i', 'mcpctl auth can-i call slack/post_message'],
  subcommands: { 'can-i': canI },
};
