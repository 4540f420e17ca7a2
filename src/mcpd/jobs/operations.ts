// What users can do with jobs, over REST and as tools.
import type { Prisma } from '@mcpctl/db/database';
import { poll } from '@mcpctl/shared/async';
import type { Job } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { PROGRESS } from '@mcpctl/shared/mcp/protocol';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { parseLargeJson } from '@mcpctl/shared/rpc/large-parse';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { endingOf } from '../audit/events';
import { performCall, type CallDeps } from '../calls/call';
import { realToolName } from '../resources/tool-overrides';
import { CallTarget } from '../calls/target';
import type { ClusterState } from '../cluster-state';
import { isOwnCall, may, permissionToCall, type Principal } from '../policy/access';
import { textFor } from '../policy/withheld';
import { unattendedExchange, type Listener } from '../upstream/caller';
import type { Jobs } from './jobs';

const DEFAULT_TTL_MS = 86_400_000;
const WAIT_POLL_MS = 100;
const MAX_LISTED = 1000;

export interface JobDeps extends CallDeps {
  state: ClusterState;
  jobs: Jobs;
}

export interface Requester {
  deps: JobDeps;
  principal: Principal;
  address: string;
  requestId: string;
}

interface JobRequest {
  server: string;
  tool: string;
  arguments: Fields;
  project?: string;
  ttlMs?: number;
}

const SHOWN = {
  omit: { result: true, node: true, heartbeatAt: true },
  include: { user: { select: { name: true } } },
} as const;
type Row = Prisma.JobGetPayload<typeof SHOWN>;

function toJob({ principal }: Requester, { userId: _id, user, ...row }: Row): Job {
  const times = {
    createdAt: row.createdAt.toISOString(),
    finishedAt: row.finishedAt?.toISOString() ?? null,
    expiresAt: row.expiresAt.toISOString(),
  };
  const error = row.error && textFor(principal, row.error);
  return { ...row, ...times, error, state: row.state as Job['state'], user: user.name };
}

function mayTouch({ principal }: Requester, row: Row, verb: string): boolean {
  const { name: user } = row.user;
  return (
    isOwnCall(principal, { ...row, user }, { verb, kind: 'jobs', name: user }) || may(principal, verb, 'jobs', user)
  );
}

/** Another user's job does not exist, for all but those with a right to it. */
async function findRow(requester: Requester, id: string, verb: string): Promise<Row> {
  const { prisma } = requester.deps.database;
  const row = /^[\w-]+$/.test(id)
    ? await prisma.job.findFirst({ ...SHOWN, where: { id, expiresAt: { gt: new Date() } } })
    : null;
  if (row && mayTouch(requester, row, verb)) return row;
  throw new McpctlError('not_found', `job "${id.slice(0, 100)}" not found, or expired`, 'Try: mcpctl get jobs');
}

export async function startJob(
  requester: Requester,
  { server, tool, project, ttlMs = DEFAULT_TTL_MS, ...request }: JobRequest,
): Promise<Job> {
  const { deps, principal, address, requestId } = requester;
  const params = { name: tool, arguments: request.arguments, _meta: { progressToken: 0 } };
  let target: CallTarget;
  try {
    // The call checks this again; here it spares the caller a job that can only fail.
    target = new CallTarget(deps, principal, server, project);
    target.assertMayRequest('tools/call', params);
  } catch (error) {
    const event = { user: principal.user, address, requestId, server, project, action: 'tools/call', target: tool };
    await deps.audit.record(event, endingOf(error), performance.now());
    throw error;
  }

  const job = {
    userId: principal.userId,
    server: target.server.name,
    project: target.project,
    tool: realToolName(target.server.spec, tool),
    ttlMs,
  };
  const id = await deps.jobs.start(job, async (signal, report, stop) => {
    const notify: Listener['notify'] = (_server, method, { message, progress, total }) => {
      if (method === PROGRESS)
        report(String(message ?? [progress, total].filter((part) => part !== undefined).join('/')));
    };
    const exchange = unattendedExchange(principal.user, signal, notify);
    const { tokenHash } = principal;
    const call = { tokenHash, address, requestId, project, server, method: 'tools/call', params, exchange, stop };
    return (await performCall(deps, call).finally(() => deps.instances.release(exchange.caller))) as ToolResult;
  });
  return toJob(requester, await findRow(requester, id, 'get'));
}

/** Waits up to `waitMs` for its end. Only its owner gets the result, and only while they may still call the tool. */
export async function getJob(requester: Requester, id: string, waitMs: number, signal: AbortSignal): Promise<Job> {
  let row!: Row;
  const hasEnded = async (): Promise<boolean> => {
    row = await findRow(requester, id, 'get');
    return row.state !== 'running';
  };
  await poll(hasEnded, { intervalMs: WAIT_POLL_MS, timeoutMs: waitMs, signal }).catch((error: unknown) => {
    throw signal.aborted ? signal.reason : error;
  });
  const { authenticator, database } = requester.deps;
  const { rights } = await authenticator.authenticate(requester.principal.tokenHash);

  const stored =
    row.userId === requester.principal.userId && rights.allows(permissionToCall(row))
      ? await database.prisma.job.findUnique({ where: { id }, select: { result: true } })
      : null;
  if (!stored?.result) return toJob(requester, row);
  const result = await parseLargeJson(Buffer.from(stored.result), { what: 'the result', maxValues: Infinity });
  return { ...toJob(requester, row), result: result as ToolResult };
}

/** Newest first. */
export async function listJobs(requester: Requester, everybody: boolean): Promise<Job[]> {
  const { deps, principal } = requester;
  const userId = everybody && principal.rights.allowsSome('get', 'jobs') ? undefined : principal.userId;
  const rows = await deps.database.prisma.job.findMany({
    ...SHOWN,
    where: { userId, expiresAt: { gt: new Date() } },
    orderBy: { createdAt: 'desc' },
    take: MAX_LISTED,
  });
  return rows.filter((row) => mayTouch(requester, row, 'get')).map((row) => toJob(requester, row));
}

/** A job that has ended stays as it is. */
export async function cancelJob(requester: Requester, id: string): Promise<Job> {
  const { deps, principal, address, requestId } = requester;
  const { server } = await findRow(requester, id, 'delete');
  const startedAt = performance.now();
  await deps.state.write(async (transaction) => {
    const { count } = await transaction.job.updateMany({
      where: { id, state: 'running' },
      data: { state: 'cancelled', finishedAt: new Date() },
    });
    const event = { user: principal.user, address, requestId, server, action: 'cancel', target: `job/${id}` };
    if (count > 0) await deps.audit.recordIn(transaction, [event], startedAt);
  });
  return toJob(requester, await findRow(requester, id, 'delete'));
}
