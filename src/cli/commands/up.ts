import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig, type Config } from '@mcpctl/shared/local/config';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import type { Home } from '@mcpctl/shared/local/home';
import { connectToMcplocal } from '../api/connect';
import { bringUp, localUrlOf } from '../api/local-installation';
import type { CommandSpec } from '../command';
import { printDone } from '../output/print';

function refuseOtherMcpd(home: Home, config: Config): void {
  const ownUrls = [runningDaemon(home, 'mcpd')?.url, localUrlOf(home, config)];
  if (!process.env.MCPLOCAL_MCPD_URL || ownUrls.includes(mcpdUrlOf(config))) return;
  const { MCPCTL_CONTEXT: context } = process.env;
  const message = `${context ? `the context "${context}"` : 'MCPLOCAL_MCPD_URL'} points at ${mcpdUrlOf(config)}, so an mcpd started here would not be used`;
  throw new McpctlError('conflict', message, 'Unset it, or use that mcpd with: mcpctl login');
}

export const command: CommandSpec = {
  summary: 'Start PostgreSQL, mcpd and mcplocal on this machine, and log in',
  details: 'What is already running is left alone. The data is kept in MCPCTL_HOME (default ~/.mcpctl).',
  examples: ['mcpctl up', 'MCPCTL_HOME=~/trial mcpctl up'],
  async run({ home, format }) {
    const config = await readConfig(home);
    refuseOtherMcpd(home, config);
    const { mcpdUrl, user, isCurrent } = await bringUp(home);
    const { url: mcplocalUrl } = await connectToMcplocal(home, config);

    await printDone(format, { mcpdUrl, mcplocalUrl, user, home: home.root }, [
      `mcpd is running at ${mcpdUrl}`,
      `mcplocal is running at ${mcplocalUrl}`,
      `Logged in as ${user}`,
      ...(isCurrent ? [] : [`Commands still go to ${config.mcpdUrl}. For this mcpd, add: --context local`]),
    ]);
  },
};
