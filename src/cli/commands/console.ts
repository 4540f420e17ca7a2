import type { ConsoleLink } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { askMcplocal } from '../api/connect';
import type { CommandSpec, Context } from '../command';
import { openBrowser } from '../oauth/browser';
import { note, printResult } from '../output/print';

interface Options {
  open: boolean;
  inspect?: boolean;
  mcp?: boolean;
}

async function openPage(context: Context, open: boolean): Promise<void> {
  const body = { mcpdUrl: process.env.MCPLOCAL_MCPD_URL, token: process.env.MCPLOCAL_MCPD_TOKEN };
  const link = await askMcplocal<ConsoleLink>(context, { path: '/local/console/links', body });
  note(
    `${open ? 'Opening the console in your browser.' : 'Open this in a browser.'} The link works once, for 5 minutes.`,
  );
  await printResult(context.format, link, [link.url]);
  if (open) openBrowser(new URL(link.url));
}

export const command: CommandSpec<Options> = {
  summary: 'See what your agents ask, what comes back, and what was cut',
  details:
    'Opens a web page that mcplocal serves, with your rights: traffic, the studio, servers, approvals and the audit log.',
  examples: [
    'mcpctl console',
    'mcpctl console --no-open',
    'mcpctl console --inspect -o wide',
    'claude mcp add mcpctl-console -- mcpctl console --mcp',
  ],
  options: [
    { flags: '--no-open', help: 'print the link, and start no browser' },
    {
      flags: '--inspect',
      help: 'print the traffic here; -o wide adds arguments and results, -o json gives the events',
    },
    { flags: '--mcp', help: 'offer the traffic, replay, corrections and the model switch as MCP tools on stdio' },
  ],
  async run(context, _args, { open, inspect, mcp }) {
    if (inspect && mcp) throw new McpctlError('usage', '--inspect and --mcp both need the output', 'Use one of them.');
    if (inspect) return (await import('../inspector/inspect')).inspect(context);
    if (mcp) return (await import('../inspector/mcp-server')).serveConsoleTools(context);
    return openPage(context, open);
  },
};
