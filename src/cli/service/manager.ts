import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { errnoOf, McpctlError } from '@mcpctl/shared/errors';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';

export interface Service {
  command: string[];
  env: Record<string, string>;
}

/** The user's service manager, as it concerns the mcplocal of one home. */
export interface Manager {
  name: string;
  file: string;
  /** Where the service's output is, as a command. */
  logs: string;
  render(service: Service): string;
  /** Starts it now and at each login. One that runs is started anew only if the file has changed. */
  start(changed: boolean): void;
  /** Stops it, for this login and the next. */
  stop(): void;
  /** Called once the file is gone. */
  forget?(): void;
  /** Of the process that it runs now. */
  pid(): number | undefined;
}

/** Each home has a service of its own. */
export function serviceName(home: Home): string {
  if (home.root === resolveHome({}).root) return 'mcplocal';
  return `mcplocal-${hash('sha256', home.root).slice(0, 8)}`;
}

/** The output of the manager's program, or undefined if it ends with the code `tolerated`. */
export function control(program: string, args: string[], hint: string, tolerated?: number): string | undefined {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', timeout: 60_000 });
  if (status === 0) return stdout;
  if (status === tolerated) return undefined;
  if (errnoOf(error) === 'ENOENT') {
    const without = 'No service is needed: agents and commands start the daemon themselves.';
    throw new McpctlError('not_found', `${program} is not on PATH`, without);
  }
  throw new McpctlError('failed', `"${program} ${args.join(' ')}" failed: ${error?.message ?? stderr.trim()}`, hint);
}
