import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { builtFile } from '@mcpctl/shared/local/daemons';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';

/** How an agent starts a stdio server. */
export interface LaunchCommand {
  command: string;
  args: string[];
  env?: Record<string, string>;
}

/** PATH without the folders under node_modules, which npm and npx add for one run only. */
export function lastingPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter((path) => isAbsolute(path) && !path.includes('node_modules'));
}

export function isOnPath(program: string): boolean {
  return lastingPath().some((folder) => existsSync(join(folder, program)));
}

/** This home's relay, by default in this command's context. `absolute` is for a client without the shell's PATH. */
export function relayLaunch(home: Home, given: Record<string, string | undefined>, absolute = false): LaunchCommand {
  const flags = { server: undefined, project: undefined, context: process.env.MCPCTL_CONTEXT || undefined, ...given };
  const args = Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, value]));
  return {
    ...(!absolute && isOnPath('mcplocal')
      ? { command: 'mcplocal', args }
      : { command: process.execPath, args: [builtFile('mcplocal.js'), ...args] }),
    ...(home.root !== resolveHome({}).root && { env: { MCPCTL_HOME: home.root } }),
  };
}
