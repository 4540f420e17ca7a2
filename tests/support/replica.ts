import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { deferred, settlesWithin } from '@mcpctl/shared/async';
import { bin, type Stack } from './stack';

export interface Replica {
  url: string;
  process: ChildProcess;
  /** Sends the signal, and resolves with the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Runs the built mcpd with exactly this environment, and returns once it listens. */
export async function startMcpd(env: Record<string, string>, onOutput?: (chunk: Buffer) => void): Promise<Replica> {
  const child = spawn(process.execPath, [bin('mcpd')], { env });
  const ended = once(child, 'exit').then(([code]) => code as number | null);
  const listening = deferred<string>();
  let log = '';
  let url: string | undefined;
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      onOutput?.(chunk);
      url ??= /listening on ([^"]+)"/.exec((log += chunk))?.[1];
      if (url) listening.resolve(url);
    });
  }
  child.once('close', () => listening.reject(new Error(`the replica did not start: ${log}`)));
  if (!(await settlesWithin(listening.promise, 60_000))) child.kill('SIGKILL');
  return { url: await listening.promise, process: child, stop: (signal) => (child.kill(signal), ended) };
}

/** Another mcpd on a stack's database, in a home of its own that has the name of its `MCPD_NODE_ID`. */
export async function startReplica(stack: Stack, env: Record<string, string> = {}): Promise<Replica> {
  return startMcpd({
    ...stack.env,
    MCPCTL_HOME: join(stack.dir, env.MCPD_NODE_ID ?? randomUUID()),
    MCPD_MASTER_KEY_FILE: join(stack.home, 'mcpd', 'master-key'),
    MCPD_ALLOW_PROCESS: 'true',
    DATABASE_URL: await stack.databaseUrl(),
    ...env,
  });
}
