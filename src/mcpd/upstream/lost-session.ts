// A server that has restarted should answer 404. Real ones say it with any status, or with a JSON-RPC error.
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { HttpRefusal, namesLostSession } from '@mcpctl/shared/mcp-client/channels/failures';
import { RPC_CODES, RpcError } from '@mcpctl/shared/rpc/messages';
import type { UpstreamSession } from './session';

const PROBE_TIMEOUT_MS = 2000;
/** All that the Python SDK says to a request in a session that it has not seen begin. */
const UNGREETED = 'Invalid request parameters';
const READS = ['prompts/get', 'resources/read', 'resources/subscribe', 'completion/complete', 'ping'];

/** The session is gone, and the failed request was turned away unread, or may have run first. */
export type SessionLoss = 'unread' | 'may-have-run';

type Session = Pick<UpstreamSession, 'isRemote' | 'hello' | 'request'>;
const probes = new WeakMap<Session, Promise<unknown>>();

const isTimeout = (error: unknown): boolean => error instanceof McpctlError && error.code === 'timeout';
const saysSessionIsLost = (error: unknown): boolean =>
  error instanceof Error && (namesLostSession(error.message) || error.message === UNGREETED);

function isSuspect(error: unknown, othersInFlight: boolean): boolean {
  if (error instanceof RpcError) return saysSessionIsLost(error);
  if (error instanceof HttpRefusal && saysSessionIsLost(error)) return true;
  // What follows may be a passing overload, which must not end the calls that the server is still working on.
  if (othersInFlight) return false;
  if (error instanceof HttpRefusal) return error.hadSession && error.status !== 429;
  return isTimeout(error);
}

/** How a harmless request fails in the session, if it does. Calls that fail together share one. */
function probe(session: Session): Promise<unknown> {
  // Many servers answer a ping outside any session.
  const method = session.hello.capabilities.tools ? 'tools/list' : 'ping';
  const send = async (): Promise<unknown> => {
    const [outcome] = await Promise.allSettled([session.request(method, {}, AbortSignal.timeout(PROBE_TIMEOUT_MS))]);
    probes.delete(session);
    return outcome.status === 'rejected' ? outcome.reason : undefined;
  };
  if (!probes.has(session)) probes.set(session, send());
  return probes.get(session)!;
}

/** Finds out whether a request failed because the session is gone. A tool's own error may speak of a session too. */
export async function checkSession(
  session: Session,
  error: unknown,
  othersInFlight: boolean,
): Promise<SessionLoss | undefined> {
  if (error instanceof HttpRefusal && error.sessionLost) return 'unread';
  if (!session.isRemote || !isSuspect(error, othersInFlight)) return undefined;
  const failure = await probe(session);
  if (failure === undefined || (failure instanceof RpcError && failure.code === RPC_CODES.methodNotFound))
    return undefined;
  // Silence twice is a stream that has died unnoticed. Once, it is a busy server.
  if (isTimeout(failure)) return isTimeout(error) ? 'may-have-run' : undefined;
  // The same refusal for a list as for the call comes from a check before either is handled.
  const isClientError = error instanceof RpcError || (error instanceof HttpRefusal && error.status < 500);
  return isClientError && messageOf(failure) === messageOf(error) ? 'unread' : 'may-have-run';
}

/** A tool is called again only where it cannot have run, whatever its annotations say. */
export const mayRepeat = (loss: SessionLoss, method: string): boolean => loss === 'unread' || READS.includes(method);
