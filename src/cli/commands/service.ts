import { existsSync, rmSync } from 'node:fs';
import { delimiter } from 'node:path';
import { poll } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { builtFile, runningDaemon } from '@mcpctl/shared/local/daemons';
import { readTextIfPresent, writeFileAtomic } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import { networkVariables } from '@mcpctl/shared/outbound/variables';
import type { CommandSpec } from '../command';
import { lastingPath } from '../local/installation';
import { printDone, printResult } from '../output/print';
import { launchd } from '../service/launchd';
import type { Manager, Service } from '../service/manager';
import { systemd } from '../service/systemd';

/** The settings that go from the shell into the service's file. None is a secret. */
const CARRIED = [
  'MCPCTL_KEYCHAIN',
  'MCPCTL_MAX_MESSAGE_SIZE',
  'MCPLOCAL_HTTP_HOST',
  'MCPLOCAL_HTTP_PORT',
  'MCPLOCAL_LOG_LEVEL',
];
const START_TIMEOUT_MS = 30_000;
/** How long a manager may take to start the process. */
const LAUNCH_MS = 2000;

const STATES = {
  service: 'mcplocal is running as the service',
  outside: 'mcplocal is running, but an agent or a command started it. The service takes over at the next login.',
  stopped: 'mcplocal is not running. Start it with: mcpctl service install',
};

function managerFor(home: Home): Manager {
  if (process.platform === 'linux') return systemd(home);
  if (process.platform === 'darwin') return launchd(home);
  throw new McpctlError('usage', `there is no service for ${process.platform}`, 'Agents start the daemon themselves.');
}

function serviceFor(home: Home): Service {
  const carried = CARRIED.flatMap((name) => (process.env[name] ? [[name, process.env[name]] as const] : []));
  // Others can read a service's file, so a proxy's URL with a login stays out of it.
  const network = Object.entries(networkVariables(process.env)).filter(([, value]) => !value.includes('@'));
  const env = {
    MCPCTL_HOME: home.root,
    PATH: lastingPath().join(delimiter),
    ...Object.fromEntries([...carried, ...network]),
  };
  const command = [process.execPath, builtFile('mcplocal.js'), 'serve'];
  const unfit = [...command, ...Object.values(env)].find((text) => /\p{Cc}/u.test(text));
  if (unfit === undefined) return { command, env };
  const message = `${JSON.stringify(unfit)} has a control character, which a service's file cannot hold`;
  throw new McpctlError('invalid', message, 'Use a path or a value without it.');
}

function stateOf(home: Home, manager: Manager): keyof typeof STATES {
  const daemon = runningDaemon(home, 'mcplocal');
  if (!daemon) return 'stopped';
  return daemon.pid === manager.pid() ? 'service' : 'outside';
}

async function waitForDaemon(home: Home, manager: Manager): Promise<void> {
  const start = Date.now();
  const isOver = (): unknown => runningDaemon(home, 'mcplocal') || (Date.now() - start > LAUNCH_MS && !manager.pid());
  await poll(isOver, { intervalMs: 100, timeoutMs: START_TIMEOUT_MS });
  if (runningDaemon(home, 'mcplocal')) return;
  throw new McpctlError('failed', `${manager.name} is installed, but did not start`, `See why: ${manager.logs}`);
}

const install: CommandSpec = {
  summary: 'Start mcplocal now and at each login',
  details: 'A daemon that is already running is left alone. Run it again after moving Node or mcpctl.',
  examples: ['mcpctl service install', 'MCPCTL_HOME=~/work mcpctl service install'],
  async run({ home, format }) {
    const manager = managerFor(home);
    const { name, file } = manager;
    const text = manager.render(serviceFor(home));
    // Where the manager cannot be reached, this fails before anything is written.
    manager.pid();
    const changed = readTextIfPresent(file) !== text;
    if (changed) writeFileAtomic(file, text, 0o644);
    manager.start(changed);
    await waitForDaemon(home, manager);
    const daemon = stateOf(home, manager);
    await printDone(format, { name, file, installed: true, daemon }, [`${name} is installed: ${file}`, STATES[daemon]]);
  },
};

const uninstall: CommandSpec = {
  summary: 'Stop the service and remove it, and keep the data',
  examples: ['mcpctl service uninstall'],
  async run({ home, format }) {
    const { name, file, stop, forget } = managerFor(home);
    const removed = existsSync(file);
    if (removed) {
      stop();
      rmSync(file);
      forget?.();
    }
    await printDone(format, { name, file, removed }, [`${name} ${removed ? 'is removed' : 'was not installed'}`]);
  },
};

const status: CommandSpec = {
  summary: 'Show whether the service is installed, and who runs the daemon',
  examples: ['mcpctl service status', 'mcpctl service status -o json'],
  async run({ home, format }) {
    const manager = managerFor(home);
    const { name, file } = manager;
    const installed = existsSync(file);
    const daemon = stateOf(home, manager);
    const lines = installed
      ? [`${name} is installed: ${file}`, STATES[daemon], `Its log: ${manager.logs}`]
      : daemon === 'service'
        ? [`${name} comes with the system's package`, STATES.service]
        : [`${name} is not installed. Install it with: mcpctl service install`];
    await printResult(format, { name, file, installed, daemon }, lines);
  },
};

export const command: CommandSpec = {
  summary: 'Run mcplocal as a service of your user, with systemd or launchd',
  details: 'Agents that connect over HTTP need it, since they cannot start the daemon. Each MCPCTL_HOME has its own.',
  examples: ['mcpctl service install', 'mcpctl service status'],
  subcommands: { install, uninstall, status },
};
