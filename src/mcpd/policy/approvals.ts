import { randomBytes } from 'node:crypto';
import type { EventEmitter } from 'node:events';
import { coalesced, deferred, settlesWithin, unlessAborted } from '@mcpctl/shared/async';
import type { Approval } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { formatDuration, formatSize, MAX_TIMER_MS } from '@mcpctl/shared/units';
import type { Prisma, Database } from '@mcpctl/db/database';
import type { Drain } from '../drain';
import type { Masker } from '../secrets/masker';

const MAX_ARGUMENTS_BYTES = 1024 * 1024;
const MAX_PENDING_PER_USER = 50;
const REMINDER_MS = 5000;
const KEPT_MS = 7 * 86_400_000;

type Row = Prisma.ApprovalGetPayload<object>;

export interface ApprovalDeps {
  nodeId: string;
  database: Database;
  masker: Masker;
  events: EventEmitter<{ changed: [] }>;
  drain: Drain;
}

interface ApprovalRequest extends Pick<Approval, 'user' | 'server' | 'tool' | 'arguments'> {
  project?: string;
  timeoutMs: number;
}

export function toApproval({ node: _node, ...row }: Row): Approval {
  const overdue = row.state === 'pending' && row.expiresAt <= new Date();
  return {
    ...row,
    state: overdue ? 'expired' : (row.state as Approval['state']),
    arguments: parseJson(row.arguments) as Fields,
    editedArguments: row.editedArguments === null ? null : (parseJson(row.editedArguments) as Fields),
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt.toISOString(),
  };
}

/** The arguments as an approver sees them: masked, and whole, since what is not shown cannot be judged. */
export function storableArguments(masker: Masker, server: string, args: Fields): string {
  const text = stringifyJson(masker.forArguments(server).value(args));
  if (Buffer.byteLength(text) <= MAX_ARGUMENTS_BYTES) return text;
  throw new McpctlError(
    'too_large',
    `a call that needs an approval takes at most ${formatSize(MAX_ARGUMENTS_BYTES)} of arguments`,
    'Send less.',
  );
}

async function open(deps: ApprovalDeps, { timeoutMs, ...request }: ApprovalRequest): Promise<string> {
  const { approval } = deps.database.prisma;
  const now = Date.now();
  await approval.deleteMany({ where: { expiresAt: { lt: new Date(now - KEPT_MS) } } });
  if (
    (await approval.count({ where: { user: request.user, state: 'pending', expiresAt: { gt: new Date(now) } } })) >=
    MAX_PENDING_PER_USER
  ) {
    throw new McpctlError(
      'rate_limited',
      `${MAX_PENDING_PER_USER} calls of this user already wait for an approval`,
      'Try: mcpctl get approvals',
    );
  }
  const id = `a-${randomBytes(5).toString('hex')}`;
  const times = { createdAt: new Date(now), expiresAt: new Date(now + Math.min(timeoutMs, MAX_TIMER_MS)) };
  await approval.create({
    data: {
      ...request,
      ...times,
      id,
      node: deps.nodeId,
      state: 'pending',
      arguments: storableArguments(deps.masker, request.server, request.arguments),
    },
  });
  return id;
}

/**
 * Holds a call until somebody decides, on any replica, and returns the approval. Anything else rejects: silence
 * denies. `remind` is called at once and every few seconds, which keeps the caller from timing out.
 */
export async function awaitApproval(
  deps: ApprovalDeps,
  request: ApprovalRequest,
  signal: AbortSignal,
  remind: (message: string) => void,
): Promise<Approval> {
  const { approval: table } = deps.database.prisma;
  const id = await open(deps, request);
  const decided = deferred();
  const reload = coalesced(async () => {
    if ((await table.count({ where: { id, state: 'pending' } })) === 0) decided.resolve();
  });
  // If a query fails, the next reminder repeats it.
  const check = (): void => void Promise.allSettled([reload()]);
  const tick = (): void => {
    remind(`waiting for approval: mcpctl approve ${id}`);
    check();
  };
  const reminder = setInterval(tick, REMINDER_MS);
  deps.events.on('changed', check);
  tick();
  const { signal: stopping } = deps.drain;
  await settlesWithin(
    unlessAborted(decided.promise, AbortSignal.any([signal, stopping])),
    Math.min(request.timeoutMs, MAX_TIMER_MS),
  );
  clearInterval(reminder);
  deps.events.off('changed', check);

  await table.updateMany({
    where: { id, state: 'pending' },
    data: { state: signal.aborted || stopping.aborted ? 'cancelled' : 'expired' },
  });
  signal.throwIfAborted();
  const approval = toApproval(await table.findUniqueOrThrow({ where: { id } }));
  if (approval.state === 'approved') return approval;
  if (approval.state === 'cancelled')
    throw new McpctlError(
      'unreachable',
      'mcpd stopped while the call waited for an approval',
      'It did not run. Call again.',
    );
  const why =
    approval.state === 'rejected'
      ? `${approval.decidedBy} rejected the call${approval.reason ? `: ${approval.reason}` : ''}`
      : `the call needs an approval, and nobody gave one in ${formatDuration(request.timeoutMs)}`;
  throw new McpctlError('forbidden', why, 'It did not run.');
}
