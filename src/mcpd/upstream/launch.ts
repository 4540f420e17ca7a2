import { deferred, settlesWithin, unlessAborted } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { watchForChallenge, withLoginHint } from '../oauth/challenge';
import type { Launch, Runtime, Workload } from '../runtimes/runtime';
import { maySpeakSse } from '@mcpctl/shared/mcp-client/channels/failures';
import { RedialError, type Generation } from '@mcpctl/shared/mcp-client/handshake';
import { readCatalogueEarly, type CatalogueReading } from '@mcpctl/shared/mcp-client/read-catalogue';
import { endsOnDefiniteCause } from '@mcpctl/shared/mcp-client/telling-lines';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import { UpstreamSession, type SessionHost } from './session';

const EXIT_STATUS_WAIT_MS = 1000;
/** A busy engine takes seconds to report an exit, and only that report tells of a kill for memory. */
const CONTAINER_EXIT_WAIT_MS = 15_000;
const LAST_ANSWER_WAIT_MS = 5000;
const KEPT_LINES = 100;

/** A server that is up, has shaken hands and has told what it offers. */
export interface RunningServer {
  session: UpstreamSession;
  catalogue: CatalogueReading;
  details: Workload['details'];
  /** Resolves with the cause when it ends by itself. */
  ended: Promise<string>;
  stop(reason: Error): Promise<void>;
}

interface LaunchPlan extends Launch {
  runtime: Runtime;
  headers: Record<string, string>;
  host: Omit<SessionHost, 'closed'>;
  generation?: Generation;
}

class EndedEarly extends McpctlError {}

async function attempt(plan: LaunchPlan, sse = plan.spec.transport === 'sse'): Promise<RunningServer> {
  const workload = await plan.runtime.start(plan);
  const { promise: outputRead, resolve: closed } = deferred<string>();
  const isStdio = workload.endpoint.type === 'stdio';
  // The last answer of a process may still be on its way through the channel.
  const exited = workload.ended.then(async (cause) => {
    if (isStdio) await settlesWithin(outputRead, LAST_ANSWER_WAIT_MS);
    return cause;
  });
  // The streams of a process close just before it exits, and its exit status says more than they do.
  const exitWaitMs = runtimeOf(plan.spec) === 'container' ? CONTAINER_EXIT_WAIT_MS : EXIT_STATUS_WAIT_MS;
  const channelClosed = outputRead.then(async (cause) => {
    if (isStdio) await settlesWithin(exited, exitWaitMs);
    return cause;
  });
  const ended = Promise.race([exited, channelClosed]);
  const session = new UpstreamSession({ ...plan.host, closed });
  const stop = async (reason: Error): Promise<void> => {
    await session.close(reason);
    await workload.stop();
  };

  const connect = async (): Promise<CatalogueReading> => {
    const { headers, bearer, outbound } = plan;
    const address = { endpoint: workload.endpoint, headers, bearer, outbound, wrapFetch: watchForChallenge(plan), sse };
    await session.open(address, plan.generation, plan.signal);
    // Some servers do the work of their start when they are first asked for tools, so the startTimeout is the limit.
    const request: UpstreamSession['request'] = (method, params) =>
      session.request(method, params, method === 'tools/list' ? plan.signal : undefined);
    return readCatalogueEarly({ hello: session.hello, request }, (text) => plan.log('mcpd', text));
  };
  const endedEarly = ended.then((cause) => Promise.reject(new EndedEarly('unreachable', `it ${cause}`)));
  try {
    const catalogue = await unlessAborted(Promise.race([connect(), endedEarly]), plan.signal);
    return { session, catalogue, details: workload.details, ended, stop };
  } catch (error) {
    await stop(McpctlError.from(error));
    throw withLoginHint(plan, error);
  }
}

/** Starts a server, a second time where the first attempt showed that it must be spoken to differently. */
export async function launch(plan: LaunchPlan): Promise<RunningServer> {
  const { transport, url } = plan.spec;
  const stderr: string[] = [];
  const log: Launch['log'] = (stream, text) => {
    if (stream === 'stderr' && stderr.push(text) > KEPT_LINES) stderr.shift();
    plan.log(stream, text);
  };
  try {
    return await attempt({ ...plan, log });
  } catch (error) {
    if (error instanceof RedialError) return attempt({ ...plan, generation: error.generation });
    // Some servers exit on any first message other than `initialize`.
    if (error instanceof EndedEarly && !plan.generation && !endsOnDefiniteCause(stderr)) {
      plan.log('mcpd', `${error.message}; trying the older handshake`);
      return attempt({ ...plan, generation: 'legacy' }).catch((second: unknown) => {
        if (McpctlError.from(second).code !== 'timeout') throw second;
        throw new McpctlError('unreachable', `${error.message}, and a second start ran out of startTimeout`);
      });
    }
    if (url && !transport && maySpeakSse(error)) {
      return attempt({ ...plan, generation: 'legacy' }, true).catch(() => Promise.reject(error));
    }
    throw error;
  }
}
