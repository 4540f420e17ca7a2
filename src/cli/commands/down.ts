import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { builtFile, lockHolder, recordPath, runningDaemon, type DaemonName } from '@mcpctl/shared/local/daemons';
import type { Home } from '@mcpctl/shared/local/home';
import { markDown } from '@mcpctl/shared/local/installation';
import { stopProcess } from '@mcpctl/shared/local/processes';
import type { CommandSpec } from '../command';
import { printDone } from '../output/print';

const GRACE_MS = { mcplocal: 5000, mcpd: 45_000 };

async function stop(home: Home, name: DaemonName): Promise<string> {
  const daemon = runningDaemon(home, name) ?? (name === 'mcpd' ? lockHolder(home, name) : undefined);
  if (daemon) await stopProcess(daemon, GRACE_MS[name]);
  return daemon ? 'stopped' : 'was not running';
}

/** An mcpd that ends in good order removes its record. One that did not may have left PostgreSQL and servers behind. */
function cleanUpAfterCrash(home: Home): boolean {
  const record = recordPath(home, 'mcpd');
  // One that was killed while it started has a database, and no record yet.
  const traces = [record, join(home.mcpd, 'postgres.json')];
  if (!traces.some((path) => existsSync(path)) || runningDaemon(home, 'mcpd')) return false;
  const { status, stderr, error } = spawnSync(process.execPath, [builtFile('mcpd.js'), 'cleanup'], {
    env: { ...process.env, MCPCTL_HOME: home.root },
    encoding: 'utf8',
  });
  if (status !== 0) {
    const message = `what mcpd left behind could not be stopped: ${error?.message ?? stderr.trim()}`;
    throw new McpctlError('failed', message, 'Mend that, and run "mcpctl down" again.');
  }
  if (!runningDaemon(home, 'mcpd')) rmSync(record, { force: true });
  return true;
}

export const command: CommandSpec = {
  summary: 'Stop all that "up" started, and keep the data',
  details:
    'It stays down until "mcpctl up", a newly launched agent or a reboot. Agents that are running do not start it again.',
  examples: ['mcpctl down'],
  async run({ home, format }) {
    markDown(home);
    const mcplocal = await stop(home, 'mcplocal');
    const mcpd = await stop(home, 'mcpd');
    const cleanedUp = cleanUpAfterCrash(home);
    await printDone(format, { mcplocal, mcpd, cleanedUp }, [
      `mcplocal ${mcplocal}`,
      `mcpd ${mcpd}${cleanedUp ? '; what it left behind is stopped' : ''}`,
    ]);
  },
};
