import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { settlesWithin } from '@mcpctl/shared/async';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import { identifyProcess, type ProcessId } from '@mcpctl/shared/local/processes';
import { networkVariables } from '@mcpctl/shared/outbound/variables';
import { assertStartable, GRACE_MS, logLines } from '../launch';
import { Ledger } from '../ledger';
import type { Launch, Runtime, RuntimeOptions, Workload } from '../runtime';
import { ProcessTree, MARKER_VARIABLE } from './process-tree';

const INHERITED = ['PATH', 'HOME', 'USER', 'LOGNAME', 'SHELL', 'TMPDIR', 'TZ', 'LANG', 'LC_ALL', 'LC_CTYPE'];

type ProcessLedger = Ledger<{ leader?: ProcessId }>;

export function processAllowed(env: NodeJS.ProcessEnv): boolean {
  return /^(true|1)$/i.test(env.MCPD_ALLOW_PROCESS?.trim() ?? '');
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function spawnFailure(error: unknown, program: string, searched: string): McpctlError {
  if (errnoOf(error) === 'ENOENT') {
    const hint = /\s/.test(program)
      ? 'Write each word of the command as an item of its own, such as [node, server.js].'
      : `Install it on mcpd's machine, or give its full path. ${searched}`;
    return new McpctlError('not_found', `the program "${program}" was not found`, hint);
  }
  const hint = errnoOf(error) === 'EACCES' ? "Make it executable for mcpd's user." : "Check the server's command.";
  return new McpctlError('failed', `the program "${program}" cannot be run: ${messageOf(error)}`, hint);
}

async function spawnServer(
  launch: Launch,
  host: NodeJS.ProcessEnv,
  marker: string,
): Promise<ChildProcessWithoutNullStreams> {
  const [program = '', ...args] = [...(launch.spec.command ?? []), ...(launch.spec.args ?? [])];
  // Not mcpd's own folder, where a server given "." would serve the master key.
  const cwd = launch.spec.cwd ?? (host.HOME && isFolder(host.HOME) ? host.HOME : '/');
  if (!isFolder(cwd)) {
    throw new McpctlError('not_found', `the cwd ${cwd} is not a folder on mcpd's machine`, 'Create it, or change cwd.');
  }
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(INHERITED.map((name) => [name, host[name]])),
    ...networkVariables(host, launch.env),
    ...launch.env,
    [MARKER_VARIABLE]: marker,
  };
  try {
    const child = spawn(program, args, { cwd, env, detached: true });
    if (child.pid === undefined) await once(child, 'spawn');
    return child;
  } catch (error) {
    // An agent's variables stay out of logs and audit rows.
    const searched =
      launch.spec.isolation === 'agent' ? "It is not on the agent's PATH." : `PATH is ${env.PATH ?? 'not set'}`;
    throw spawnFailure(error, program, searched);
  }
}

async function start(launch: Launch, host: NodeJS.ProcessEnv, ledger: ProcessLedger): Promise<Workload> {
  const marker = randomUUID();
  ledger.set(marker, {});
  const child = await spawnServer(launch, host, marker).catch((error: unknown) => {
    ledger.delete(marker);
    throw error;
  });
  const leader = identifyProcess(child.pid!);
  const tree = new ProcessTree(marker, leader);
  // A write to a server that has ended fails, and `ended` tells why.
  child.stdin.on('error', () => {});
  // Node throws away the unread output of a child that exits, unless it is piped.
  const stdout = child.stdout.pipe(new PassThrough());
  const logged = logLines(child.stderr, 'stderr', launch);
  const exited = once(child, 'exit');

  let ending: Promise<void> | undefined;
  const endFamily = (): Promise<void> =>
    (ending ??= tree.end(GRACE_MS.sigterm).then((left) => {
      if (left.length === 0) return ledger.delete(marker);
      launch.log('mcpd', `could not end the processes ${left.map(({ pid }) => pid).join(', ')}`);
    }));

  const ended = exited
    .then(async ([code, signal]) => {
      tree.survey(child.pid);
      // Descendants would hold the pipes open.
      await endFamily();
      if (!(await settlesWithin(logged, GRACE_MS.output))) child.stderr.destroy();
      await logged;
      return signal ? `was killed by ${signal}` : `exited with code ${code}`;
    })
    .catch((error: unknown) => `ended, and cleaning up failed: ${messageOf(error)}`);

  const stop = async (): Promise<void> => {
    // Children are known by their parent only while it lives.
    tree.survey();
    child.stdin.end();
    await settlesWithin(exited, GRACE_MS.stdin);
    await endFamily();
    await settlesWithin(ended, 2 * GRACE_MS.output);
    child.stdin.destroy();
    child.stdout.destroy();
    stdout.end();
  };
  try {
    ledger.set(marker, { leader });
  } catch (error) {
    await stop();
    throw error;
  }
  return { endpoint: { type: 'stdio', stdin: child.stdin, stdout }, details: { pid: child.pid! }, ended, stop };
}

/** Runs a server beside mcpd, as mcpd's user. */
export function createProcessRuntime({ stateDir, env }: RuntimeOptions): Runtime {
  const ledger: ProcessLedger = new Ledger(stateDir, 'process');
  return {
    async start(launch) {
      if (!processAllowed(env)) {
        throw new McpctlError(
          'forbidden',
          'this mcpd does not run servers as processes',
          'Give the server an image or a package, or start mcpd with MCPD_ALLOW_PROCESS=true.',
        );
      }
      assertStartable(launch);
      return start(launch, env, ledger);
    },
    async sweep() {
      await Promise.all(
        ledger.entries().map(async ([marker, { leader }]) => {
          const left = await new ProcessTree(marker, leader).end(GRACE_MS.sigterm);
          if (left.length === 0) ledger.delete(marker);
        }),
      );
    },
  };
}
