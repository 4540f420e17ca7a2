import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DaemonName } from '@mcpctl/shared/local/daemons';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';

/** How an agent starts a stdio server. */
export interface LaunchCommand {
  command: string;
  args: string[];
  env?: Record<string, string>;
}

/** The built script of a daemon. The build puts every chunk into one folder. */
export function scriptOf(name: DaemonName): string {
  return fileURLToPath(new URL(`./${name}.js`, import.meta.url));
}

/** PATH without the folders under node_modules, which npm and npx add for one run only. */
export function lastingPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter((path) => isAbsolute(path) && !path.includes('node_modules'));
}

export function isOnPath(program: string): boolean {
  return lastingPath().some((folder) => existsSync(join(folder, program)));
}

/** The relay for a project, bound to the context that this command was given, if any. */
export const relayLaunch = (home: Home, project?: string): LaunchCommand =>
  relayLaunchWith(home, { project, context: process.env.MCPCTL_CONTEXT || undefined });

/** The relay of this installation and this home. `absolute` is for a client that does not have the shell's PATH. */
export function relayLaunchWith(
  home: Home,
  flags: Record<string, string | undefined>,
  absolute = false,
): LaunchCommand {
  const args = Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, value]));
  return {
    ...(!absolute && isOnPath('mcplocal')
      ? { command: 'mcplocal', args }
      : { command: process.execPath, args: [scriptOf('mcplocal'), ...args] }),
    ...(home.root !== resolveHome({}).root && { env: { MCPCTL_HOME: home.root } }),
  };
}
