import type { Duplex, Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { settlesWithin } from '@mcpctl/shared/async';
import { formatSize } from '@mcpctl/shared/units';
import type Docker from 'dockerode';
import { GRACE_MS, logLines } from '../launch';
import type { Launch } from '../runtime';
import { demux } from './demux';
import { answerTo, ifPresent, openStream, reasonOf } from './engine';
import { memoryLimitOf } from './settings';

const KILLED = 137;

/** A started container whose output mcpd has read from the first byte. */
export interface Attached {
  /** Writes go to the container's stdin. */
  socket: Duplex;
  stdout: Readable;
  ended: Promise<string>;
  /** Closes stdin, then sends SIGTERM, each with some time to take effect. Removing the container kills it. */
  askToEnd(): Promise<void>;
}

type State = Docker.ContainerInspectInfo['State'];

async function finalState(docker: Docker, container: Docker.Container): Promise<State | undefined> {
  for (;;) {
    const answer = await ifPresent(openStream<Readable>(docker, `/containers/${container.id}/wait`));
    // A proxy may cut this idle request. Either way, the container's state says what happened.
    if (answer) await Promise.allSettled([json(answer)]);
    const state = (await ifPresent(container.inspect()))?.State;
    if (!state?.Running) return state;
  }
}

function causeOfEnd(state: State | undefined, launch: Launch, asked: boolean): string {
  if (!state) return 'was removed from the container engine';
  const exit = state.ExitCode === KILLED ? 'was killed by SIGKILL' : `exited with code ${state.ExitCode}`;
  const memory = `out of memory (limits.memory is ${formatSize(memoryLimitOf(launch.spec))})`;
  if (state.OOMKilled) return `${exit} after running ${memory}`;
  // The engine misses the kernel's notice when the exit overtakes it.
  return state.ExitCode === KILLED && !asked ? `${exit}, perhaps for running ${memory}` : exit;
}

export async function startAttached(docker: Docker, container: Docker.Container, launch: Launch): Promise<Attached> {
  const stdio = launch.spec.port === undefined;
  const streams = { stream: true, stdin: stdio, stdout: true, stderr: true };
  const socket = await answerTo(openStream<Duplex>(docker, `/containers/${container.id}/attach`, streams, true));
  const { stdout, stderr } = demux(socket);
  const logged = Promise.all([logLines(stderr, 'stderr', launch), !stdio && logLines(stdout, 'stdout', launch)]);
  try {
    await answerTo(container.start());
  } catch (error) {
    socket.destroy();
    throw error;
  }
  let asked = false;
  const ended = finalState(docker, container)
    .then((state) => causeOfEnd(state, launch, asked))
    .catch((error: unknown) => `was lost with the container engine: ${reasonOf(error)}`)
    // Bounded, because stderr queues behind stdout that nobody reads.
    .finally(() => settlesWithin(logged, GRACE_MS.output));
  const askToEnd = async (): Promise<void> => {
    asked = true;
    if (stdio) socket.end();
    if (await settlesWithin(ended, stdio ? GRACE_MS.stdin : 0)) return;
    await settlesWithin(Promise.allSettled([container.kill({ signal: 'SIGTERM' }), ended]), GRACE_MS.sigterm);
  };
  return { socket, stdout, ended, askToEnd };
}
