// All that stands between a tool call that the user's roles allow and the server: policy, pins, quotas and approval.
import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { unlessAborted } from '@mcpctl/shared/async';
import type { Approval } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { metaOf, PROGRESS } from '@mcpctl/shared/mcp/protocol';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { toAbortSignal } from '@mcpctl/shared/signal';
import type { AuditEvent } from '../audit/events';
import type { AuditLog } from '../audit/log';
import { awaitApproval, type ApprovalDeps } from '../policy/approvals';
import { quotasFor, takeQuotas } from '../policy/quotas';
import type { Decision } from '../policy/tool-policy';
import type { Instances } from '../replicas/instances';
import type { Exchange } from '../upstream/caller';
import { shownArguments } from './held-params';
import type { CallTarget, TargetDeps } from './target';

export interface AdmissionDeps extends TargetDeps, ApprovalDeps {
  instances: Instances;
  audit: AuditLog;
}

export interface Admission {
  /** What an approver has put in place of the caller's arguments. */
  editedArguments?: Fields;
  /** It has waited for a person, and anything may have changed meanwhile. */
  wasHeld?: boolean;
  approved?: boolean;
  /** It counts against a quota. */
  charged?: boolean;
}

/**
 * A server's `input_required` earns one more round without a second approval or charge. mcpd remembers that itself,
 * so a continuation that the client forges or replays is a new call.
 */
const continuations = new LRUCache<string, Admission>({ max: 1000, ttl: 10 * 60_000 });

function continuationKey({ principal, server, project }: CallTarget, params: Fields, requestState: unknown): string {
  const identity = [principal.tokenHash, server.id, project, params.name, params.arguments, requestState];
  return createHash('sha256').update(stringifyJson(identity)).digest('base64');
}

function takeContinuation(target: CallTarget, params: Fields): Admission {
  if (!params.inputResponses && !params.requestState) return {};
  const key = continuationKey(target, params, params.requestState);
  const earlier = continuations.get(key);
  continuations.delete(key);
  return earlier ?? {};
}

/** Tells the agent where its arguments were edited, or it would take the result for that of its own. */
export function concludeToolCall(
  target: CallTarget,
  params: Fields,
  result: Fields,
  { approved, charged, editedArguments }: Admission,
): Fields {
  if ((approved || charged) && result.resultType === 'input_required') {
    continuations.set(continuationKey(target, params, result.requestState), { approved, charged, editedArguments });
  }
  if (!editedArguments || !Array.isArray(result.content)) return result;
  const text = `[mcpctl] An approver changed the arguments of this call to: ${stringifyJson(editedArguments).slice(0, 2000)}`;
  return { ...result, content: [...result.content, { type: 'text', text }] };
}

/** By the definition that the running server has, which may be newer than the catalogue's. */
export async function decideToolCall(
  { instances, pins }: AdmissionDeps,
  target: CallTarget,
  name: string,
  { caller, signal }: Exchange,
): Promise<Decision> {
  if (!target.isGuarded) return { effect: 'allow' };
  const instance = instances.for(target.server, caller);
  await unlessAborted(instance.start(), signal);
  await pins.trustFirst(target.server, instance.listing?.catalogue.tools ?? []);
  const decision = target.decide(instance.listing?.tools.get(name));
  if (decision.effect !== 'deny') return decision;
  throw new McpctlError(
    'forbidden',
    `tool "${target.server.name}/${name.slice(0, 200)}" is refused: ${decision.reason}`,
    'It did not run.',
  );
}

async function isListed(
  { instances }: AdmissionDeps,
  target: CallTarget,
  name: string,
  { caller, signal }: Exchange,
): Promise<boolean> {
  const instance = instances.for(target.server, caller);
  if (!instance.listing) await unlessAborted(instance.start(), signal);
  return instance.listing?.tools.has(name) ?? false;
}

/** Policy, then quotas, then approval. `onCharge` gets the refund, which is due if the call is not sent after all. */
export async function admitToolCall(
  deps: AdmissionDeps,
  target: CallTarget,
  params: Fields,
  exchange: Exchange,
  event: AuditEvent,
  onCharge: (refund: () => Promise<void>) => void,
): Promise<Admission> {
  const { server, project } = target;
  const { user } = target.principal;
  const tool = String(params.name);
  const decision = await decideToolCall(deps, target, tool, exchange);
  const earlier = takeContinuation(target, params);

  const servers = server.profile ? [server.name, server.profile.server] : [server.name];
  const usage = { user, project, servers, tool };
  const ifUnlisted = quotasFor(deps.registry, { user, project, servers, tool: undefined });
  let quotas = ifUnlisted.length > 0 ? quotasFor(deps.registry, usage) : ifUnlisted;
  if (quotas.length < ifUnlisted.length && !(await isListed(deps, target, tool, exchange))) quotas = ifUnlisted;
  const charged = quotas.length > 0;
  if (charged && !earlier.charged) onCharge(await takeQuotas(deps.database, quotas, usage));
  if (decision.effect !== 'ask' || earlier.approved) return { ...earlier, charged };

  // Progress must rise, and the tool's own follows, so this stays just above zero.
  let progress = 0;
  const { progressToken } = metaOf(params);
  const remind = (message: string): unknown =>
    progressToken !== undefined &&
    exchange.notify(server.name, PROGRESS, { progressToken, progress: (progress += 1e-6), message });
  const request = { user, project, server: server.name, tool, arguments: shownArguments(params) };
  const hold = (): Promise<Approval> =>
    awaitApproval(deps, { ...request, timeoutMs: decision.timeoutMs }, toAbortSignal(exchange.signal), remind);
  const { editedArguments } = await deps.audit.around({ ...event, action: 'ask' }, hold, exchange.signal);
  return { approved: true, charged, wasHeld: true, editedArguments: editedArguments ?? undefined };
}
