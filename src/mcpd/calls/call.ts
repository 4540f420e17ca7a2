import type { Logger } from 'pino';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { withRequestId } from '@mcpctl/shared/request-id';
import { fieldsOf, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { endingOf, type AuditEvent, type Ending } from '../audit/events';
import type { Work } from '../auth/open-work';
import type { Authenticator } from '../auth/tokens';
import type { Principal } from '../policy/access';
import { errorFor } from '../policy/withheld';
import { redactError } from '../secrets/masker';
import { overriddenArguments, realToolCall, realToolName } from '../resources/tool-overrides';
import type { Exchange } from '../upstream/caller';
import type { Catalogues } from '../upstream/catalogues';
import { admitToolCall, concludeToolCall, decideToolCall, type Admission, type AdmissionDeps } from './admission';
import { approvedParams } from './held-params';
import type { CallMetrics } from './metrics';
import { CallTarget } from './target';
import { assertNoWriteBack, hasPassages, masksIn, rememberPassages } from './write-back';

/** The methods that a caller may send to a server. The others would disturb the session that callers share. */
const CALL_METHODS = [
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

export interface CallDeps extends AdmissionDeps {
  authenticator: Authenticator;
  catalogues: Catalogues;
  metrics: CallMetrics;
  log: Logger;
}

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
  /** Aborts the exchange's signal, and gives the caller this failure. */
  stop(reason: McpctlError): void;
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
async function authorize(deps: CallDeps, { tokenHash, server, project, method, params }: Call): Promise<CallTarget> {
  const principal = await deps.authenticator.authenticate(tokenHash);
  if (!CALL_METHODS.includes(method)) {
    throw new McpctlError(
      'invalid',
      `"${method}" is not passed on to servers`,
      `Use one of ${CALL_METHODS.join(', ')}.`,
    );
  }
  const target = new CallTarget(deps, principal, server, project);
  target.assertMayRequest(method, params);
  return target;
}

function declaredArguments({ catalogues }: CallDeps, { server }: CallTarget, tool: unknown): Fields {
  return fieldsOf(fieldsOf(catalogues.get(server)?.tools.get(tool)?.inputSchema).properties);
}

/** The call as work that ends with its token or its right. */
function workOf(deps: CallDeps, call: Call, { principal, server, project }: CallTarget): Work {
  return {
    tokenHash: call.tokenHash,
    allowedFor: principal,
    check: (now) => new CallTarget(deps, now, server.name, project).assertMayRequest(call.method, call.params),
    stop: ({ code, message, hint }) =>
      call.stop(new McpctlError(code, message, `The call was cancelled, and may have run. ${hint}`)),
  };
}

function endingOfResult(result: Fields): Ending {
  if (result.isError !== true) return { outcome: 'ok' };
  const { text } = fieldsOf(Array.isArray(result.content) ? result.content[0] : undefined);
  return { outcome: 'error', error: typeof text === 'string' ? text : undefined };
}

const principalOf = ({ authenticator }: CallDeps, { tokenHash }: Call): Promise<Principal | undefined> =>
  authenticator.authenticate(tokenHash).catch(() => undefined);

function failureOf({ masker, log }: CallDeps, { requestId, server, method, exchange }: Call, error: unknown): Error {
  const failure = redactError(masker, error);
  if (failure instanceof RpcError || exchange.signal.aborted) return failure;
  const facts = { requestId, user: exchange.caller.user, server, method, code: failure.code };
  if (failure.code === 'failed') log.error({ ...facts, err: error }, 'call failed');
  else log.info(facts, failure.message);
  return withRequestId(failure, requestId);
}

/** The one path of every call, from an agent or over REST: authenticate, resolve, authorize, record, forward. */
export async function performCall(deps: CallDeps, call: Call): Promise<Fields> {
  const { registry, audit, instances, metrics } = deps;
  const { method, exchange } = call;
  let { params } = call;
  const startedAt = performance.now();
  const event = describe(call);

  let target: CallTarget;
  let work: Work | undefined;
  let admission: Admission = {};
  let refund: (() => Promise<void>) | undefined;
  const fail = async (error: unknown): Promise<never> => {
    await refund?.().catch((cause: unknown) => deps.log.warn(`cannot refund a quota: ${messageOf(cause)}`));
    const cause: unknown = exchange.signal.aborted ? exchange.signal.reason : error;
    throw failureOf(deps, call, errorFor(await principalOf(deps, call), cause));
  };
  try {
    target = await authorize(deps, call);
    work = workOf(deps, call, target);
    deps.authenticator.openWork.add(work);
    event.server = target.server.name;
    event.project = target.project;
    if (method === 'tools/call' && target.server.spec.toolOverrides) {
      // From here on, policy, pins, quotas and the record see the real tool, with all of its arguments.
      event.target = realToolName(target.server.spec, String(params.name));
      params = realToolCall(target.server.spec, params);
      event.arguments = params.arguments;
    }
    if (method === 'tools/call') {
      event.declared = () => declaredArguments(deps, target, params.name);
      const masks = masksIn(params.arguments);
      if (masks) await assertNoWriteBack(deps, exchange.caller, masks);
      admission = await admitToolCall(deps, target, params, exchange, event, (due) => (refund = due));
    }
    if (admission.wasHeld) await decideToolCall(deps, await authorize(deps, call), String(params.name), exchange);
    if (admission.editedArguments)
      admission.editedArguments = fieldsOf(
        overriddenArguments(target.server.spec, String(params.name), admission.editedArguments),
      );
    metrics.admit(exchange.caller.user);
  } catch (error) {
    if (work) deps.authenticator.openWork.delete(work);
    metrics.refuse(error);
    await audit.record(event, endingOf(error, exchange.signal), startedAt);
    return fail(error);
  }

  const { editedArguments } = admission;
  let ending: Ending = { outcome: 'error' };
  let recordEnding: ((ending: Ending) => void) | undefined;
  try {
    recordEnding = await audit.begin(editedArguments ? { ...event, arguments: editedArguments } : event);
    exchange.signal.throwIfAborted();
    // Looked up again, since the Server may have changed or gone while the record was written.
    const instance = instances.for(registry.runnable(target.server.name), exchange.caller);
    if (method.startsWith('tasks/')) exchange.callableTools = target.callableAmong(instance.listing?.catalogue.tools);
    // From here on the server may have run the call, so it counts.
    refund = undefined;
    const sent = admission.approved ? approvedParams(params, editedArguments, !admission.wasHeld) : params;
    let result = await instance.call(exchange, method, sent);
    if (hasPassages(result)) result = await rememberPassages(deps, exchange.caller, result);
    ending = endingOfResult(result);
    return concludeToolCall(target, params, result, admission);
  } catch (error) {
    ending = endingOf(error, exchange.signal);
    return fail(error);
  } finally {
    if (ending.error && exchange.caller.workspace) ending.error = exchange.caller.workspace.mask.text(ending.error);
    deps.authenticator.openWork.delete(work);
    recordEnding?.(ending);
    metrics.finish(exchange.caller.user, target.server.name, ending.outcome, startedAt);
  }
}
