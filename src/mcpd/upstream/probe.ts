import type { InstanceHealth, InstanceInfo } from '@mcpctl/shared/api';
import { settlesWithin } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import { RpcError } from '@mcpctl/shared/rpc/messages';
import type { UpstreamSession } from './session';

const PROBE_TIMEOUT_MS = 3000;
/** Anybody who may see an instance may probe it, so a server is asked no more often than this. */
const REUSE_MS = 1000;

type Finding = Pick<InstanceHealth, 'healthy' | 'latencyMs' | 'message'>;
const recent = new WeakMap<UpstreamSession, Promise<Finding>>();

async function ping(session: UpstreamSession): Promise<Finding> {
  const startedAt = performance.now();
  const answer = session.request(session.modern ? 'server/discover' : 'ping');
  if (!(await settlesWithin(answer, PROBE_TIMEOUT_MS)))
    return { healthy: false, message: `it did not answer a ping in ${PROBE_TIMEOUT_MS / 1000} s` };
  const [result] = await Promise.allSettled([answer]);
  // A server that says it has no such method has answered.
  if (result.status === 'rejected' && !(result.reason instanceof RpcError))
    return { healthy: false, message: messageOf(result.reason) };
  return { healthy: true, latencyMs: Math.round((performance.now() - startedAt) * 10) / 10 };
}

export async function probe(info: InstanceInfo, session: UpstreamSession | undefined): Promise<InstanceHealth> {
  const { name, server, state, message } = info;
  if (!session) return { name, server, state, healthy: state !== 'failed', message };
  if (!recent.has(session))
    recent.set(
      session,
      ping(session).finally(() => setTimeout(() => recent.delete(session), REUSE_MS).unref()),
    );
  return { name, server, state, ...(await recent.get(session)!) };
}
