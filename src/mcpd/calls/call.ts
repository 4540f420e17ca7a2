import { McpctlError } from '@mcpctl/shared/errors';
import { withRequestId } from '@mcpctl/shared/request-id';
import { fieldsOf, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { endingOf, type AuditEvent, type Ending } from '../audit/events';
import type { Masker } from '../secrets/masker';
import type { Services } from '../services';
import type { Exchange } from '../upstream/caller';
import { clearToolCall, concludeToolCall, decideToolCall, type Admission } from './admission';
import { CallTarget } from './target';

/** The methods that a caller may send to a server. The others would disturb the session that callers share. */
export const CALL_METHODS = [
  'tools/call',
  'prompts/get',
  'resources/read',
  'resources/subscribe',
  'resources/unsubscribe',
  'completion/complete',
  'tasks/get',
  'tasks/result',
  'tasks/update',
  'tasks/cancel',
  'tasks/list',
  'ping',
];

export interface Call {
  tokenHash: string;
  address: string;
  requestId: string;
  project?: string;
  /** A name or an id. */
  server: string;
  method: string;
  params: Fields;
  exchange: Exchange;
}

function describe({ address, requestId, project, server, method, params, exchange }: Call): AuditEvent {
  const subject = method === 'completion/complete' ? fieldsOf(params.ref) : params;
  const target = subject.name ?? subject.uri ?? subject.taskId;
  return {
    user: exchange.caller.user,
    connection: exchange.caller.id,
    address,
    requestId,
    project,
    server,
    action: method,
    target: typeof target === 'string' ? target : undefined,
    arguments: params.arguments ?? params.argument,
  };
}

/** Authenticates, resolves and authorizes. */
async function admit(services: Services, { tokenHash, server, project, method, params }: Call): Promise<CallTarget> {
  const principal = await services.authenticator.authenticate(tokenHash);
  if (!CALL_METHODS.includes(method)) {
    throw new McpctlError(
      'invalid',
      `"${method}" is not passed on to servers`,
      `Use one of ${CALL_METHODS.join(', ')}.`,
    );
  }
  const target = new CallTarget(services, principal, server, project);
  target.assertMayRequest(method, params);
  return target;
}

function endingOfResult(result: Fields): Ending {
  if (result.isError !== true) return { outcome: 'ok' };
  const { text } = fieldsOf(Array.isArray(result.content) ? result.content[0] : undefined);
  return { outcome: 'error', error: typeof text === 'string' ? text : undefined };
}

/** The same error, with no secret in it. */
export function redactError(masker: Masker, error: unknown): RpcError | McpctlError {
  if (error instanceof RpcError) return new RpcError(error.code, masker.text(error.message), masker.value(error.data));
  const { code, message, hint, issues } = McpctlError.from(error);
  return new McpctlError(code, masker.text(message), masker.text(hint), masker.value(issues));
}

function failureOf({ masker, log }: Services, { requestId, server, method, exchange }: Call, error: unknown): Error {
  const failure = redactError(masker, error);
  if (failure instanceof RpcError || exchange.signal.aborted) return failure;
  const facts = { requestId, user: exchange.caller.user, server, method, code: failure.code };
  if (failure.code === 'failed') log.error({ ...facts, err: error }, 'call failed');
  else log.info(facts, failure.message);
  return withRequestId(failure, requestId);
}

/** The one path of every call, from an agent or over REST: authenticate, resolve, authorize, record, forward, redact. */
export async function performCall(services: Services, call: Call): Promise<Fields> {
  const { registry, audit, instances, metrics, masker } = services;
  const { method, params, exchange } = call;
  const startedAt = performance.now();
  const event = describe(call);
  const endingFor = (error: unknown): Ending => (exchange.signal.aborted ? { outcome: 'cancelled' } : endingOf(error));

  let target: CallTarget;
  let admission: Admission = {};
  try {
    target = await admit(services, call);
    [event.server, event.project] = [target.server.name, target.project];
    if (method === 'tools/call') admission = await clearToolCall(services, target, params, exchange, event);
    if (admission.wasHeld) await decideToolCall(services, await admit(services, call), String(params.name), exchange);
    metrics.admit(exchange.caller.user);
  } catch (error) {
    metrics.refuse(error);
    await audit.recordFailure(event, endingFor(error), startedAt);
    throw failureOf(services, call, error);
  }

  const { editedArguments } = admission;
  let ending: Ending = { outcome: 'error' };
  let recordEnding: ((ending: Ending) => void) | undefined;
  try {
    recordEnding = await audit.begin(editedArguments ? { ...event, arguments: editedArguments } : event);
    exchange.signal.throwIfAborted();
    // Looked up again, since the Server may have changed or gone while the record was written.
    const instance = instances.for(registry.runnable(target.server.name), exchange.caller);
    const result = masker.value(
      await instance.call(exchange, method, editedArguments ? { ...params, arguments: editedArguments } : params),
    );
    ending = endingOfResult(result);
    return concludeToolCall(target, params, result, admission);
  } catch (error) {
    ending = endingFor(error);
    throw failureOf(services, call, error);
  } finally {
    recordEnding?.(ending);
    // After the answer has gone out.
    setImmediate(() => metrics.finish(exchange.caller.user, target.server.name, ending.outcome, startedAt));
  }
}
