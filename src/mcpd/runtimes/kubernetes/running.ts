import { PassThrough, type Readable, type Writable } from 'node:stream';
import type { V1Pod } from '@kubernetes/client-node';
import { settlesWithin } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import type { Launch } from '../runtime';
import { ApiError, type ClusterApi } from './api';
import { attach, type Attachment } from './attach';
import { EarlyOutput } from './early-output';
import { causeOfEnd, stateOf } from './status';
import { watchPod } from './watch';
import { GRACE_MS } from '../launch';

/** The kubelet reports an exit a second or more after the output has ended. */
const STATUS_LAG_MS = 5000;
const REATTACH_MS = 1000;

/** A pod whose server has started, with its output going to the log. */
export interface RunningPod {
  stdin: Writable;
  stdout: Readable;
  ended: Promise<string>;
  /** Closes stdin, with some time to take effect. Deleting the pod sends the signals. */
  askToEnd(): Promise<void>;
  close(): void;
}

/** Stands for the attachment to a server that ended before there could be one. */
function missedAttachment(): Attachment {
  return {
    stdin: new PassThrough().on('error', () => {}).destroy(),
    stdout: new PassThrough(),
    stderr: new PassThrough().end(),
    closed: Promise.resolve(undefined),
    heard: () => false,
    close() {},
  };
}

export async function follow(api: ClusterApi, pod: V1Pod, launch: Launch): Promise<RunningPod> {
  const name = pod.metadata!.name!;
  const stdio = launch.spec.port === undefined;
  const over = new AbortController();
  const early = new EarlyOutput(api, name, launch);
  let asked = false;
  const exited = watchPod(api, name, over.signal, (now) => causeOfEnd(now, launch, asked)).catch((error: unknown) =>
    over.signal.aborted ? 'was stopped' : `was lost from sight: ${messageOf(error)}`,
  );

  let link = missedAttachment();
  try {
    if (!stateOf(pod).terminated) link = await attach(api, name, stdio);
  } catch (error) {
    const forbidden = error instanceof ApiError && error.status === 403;
    if (forbidden || !(await settlesWithin(exited, STATUS_LAG_MS))) {
      over.abort();
      throw error;
    }
  }
  await early.catchUp();

  const logOutput = ({ stdout, stderr, closed }: Attachment): Promise<unknown> => {
    if (stdio) return early.follow(stderr, 'stderr');
    void closed.then(() => stdout.end());
    return Promise.all([early.follow(stderr, 'stderr'), early.follow(stdout, 'stdout')]);
  };
  let logged = logOutput(link);

  /** On stdio the connection is the session: the server's stdin has closed with it, and answers may be lost. */
  const cutOff = async (): Promise<string> => {
    const fault = await link.closed;
    // An exit that follows a fault is only its effect, unless the server was gone before mcpd had attached.
    if (fault === undefined || !link.heard()) {
      if (await settlesWithin(exited, STATUS_LAG_MS)) return exited;
    }
    if (asked) return exited;
    return fault === undefined ? 'closed its output' : `lost its connection through the Kubernetes API: ${fault}`;
  };

  /** On a port, only the log depends on the connection. */
  const keepAttached = async (): Promise<string> => {
    for (await link.closed; !(await settlesWithin(exited, REATTACH_MS)); await link.closed) {
      const [again] = await Promise.allSettled([attach(api, name, false)]);
      if (again.status === 'rejected') continue;
      link = again.value;
      if (over.signal.aborted) link.close();
      else launch.log('mcpd', 'the connection for the log was lost for a while, and lines may be missing');
      logged = logOutput(link);
    }
    return exited;
  };

  const first = link;
  const ended = Promise.race([exited, stdio ? cutOff() : keepAttached()]).then(async (cause) => {
    // Bounded, because stderr queues behind stdout that nobody reads.
    const complete = await settlesWithin(logged, GRACE_MS.output);
    if (complete && !asked && !first.heard()) await early.catchUp();
    return cause;
  });
  if (stdio) void Promise.all([ended, first.closed]).then(() => first.stdout.end());

  return {
    stdin: first.stdin,
    stdout: first.stdout,
    ended,
    async askToEnd() {
      asked = true;
      if (!stdio) return;
      first.stdin.end();
      await settlesWithin(first.closed, GRACE_MS.stdin);
    },
    close() {
      over.abort();
      link.close();
    },
  };
}
