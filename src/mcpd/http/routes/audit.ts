import { Readable } from 'node:stream';
import { z } from 'zod';
import type { AuditEntry, List } from '@mcpctl/shared/api';
import { settlesWithin } from '@mcpctl/shared/async';
import { EXPORT_FORMATS, type AgentConnection } from '@mcpctl/shared/audit-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { JSON_LINES } from '@mcpctl/shared/call-api';
import { endingOf, type Ending } from '../../audit/events';
import { toCsv, toJsonLines } from '../../audit/export';
import { followAudit } from '../../audit/follow';
import { auditFilter, listConnections, queryAudit, scanAudit, type AuditFilter } from '../../audit/query';
import { newestId } from '../../audit/settled';
import { verifyChain } from '../../audit/verify';
import { assertInScope, assertMay, may, type Principal } from '../../policy/access';
import { parseInput } from '../../resources/validation';
import { closeSignal, failureFor, type RouteContext, type RouteTable } from '../route';

/** A reverse proxy ends a response that stays silent. */
const KEEP_ALIVE_MS = 10_000;
const MAX_STREAMS_PER_USER = 10;

const followQuery = auditFilter.omit({ until: true, before: true });
const exportQuery = auditFilter
  .omit({ before: true, limit: true })
  .extend({ format: z.enum(EXPORT_FORMATS).default('jsonl') });
const connectionsQuery = auditFilter.omit({ server: true, action: true, target: true, outcome: true, requestId: true });
const verifyQuery = z.strictObject({
  head: z
    .string()
    .trim()
    .regex(/^\d{1,10}:[\w-]{22}$/, 'must be a head as verify prints it')
    .optional(),
});

const streams = new Map<string, number>();
let isVerifying = false;

function assertMayRead(principal: Principal, user: string | undefined): void {
  if (user === principal.user) assertInScope(principal, 'get', 'audit', user);
  else assertMay(principal, 'get', 'audit', user);
}

/** Without the right to all entries, a filter that names no user means one's own. */
async function readFilter<Filter extends AuditFilter>(
  context: RouteContext,
  schema: z.ZodType<Filter>,
): Promise<Filter> {
  const { services, request, principal } = context;
  const filter = parseInput(schema, request.query);
  if (!may(principal, 'get', 'audit')) filter.user ??= principal.user;
  assertMayRead(principal, filter.user);
  await services.audit.flush();
  return filter;
}

/** Passes batches on for as long as the token and its right hold. */
async function* whileAllowed(
  context: RouteContext,
  { user }: AuditFilter,
  batches: AsyncGenerator<AuditEntry[]>,
): AsyncGenerator<AuditEntry[]> {
  for await (const batch of batches) {
    if (context.reply.raw.destroyed) return;
    assertMayRead(await context.services.authenticator.authenticate(context.principal.tokenHash), user);
    yield batch;
  }
}

function respond({ reply, principal: { user } }: RouteContext, type: string, text: AsyncGenerator<string>): Readable {
  if ((streams.get(user) ?? 0) >= MAX_STREAMS_PER_USER) {
    const message = `user "${user}" is at the limit of ${MAX_STREAMS_PER_USER} open streams of the audit log`;
    throw new McpctlError('rate_limited', message, 'End one.');
  }
  const count = (change: number): unknown => streams.set(user, (streams.get(user) ?? 0) + change);
  count(1);
  reply.type(type).header('x-accel-buffering', 'no');
  return Readable.from(text, { objectMode: false }).once('close', () => count(-1));
}

/** The status line has gone out, so a failure can only be the last line. */
const failureLine = ({ services, principal }: RouteContext, error: unknown): string =>
  toJsonLines([failureFor(services.masker, principal, error).toBody()]);

async function follow(context: RouteContext): Promise<Readable> {
  const filter = await readFilter(context, followQuery);
  async function* lines(): AsyncGenerator<string> {
    let sentAt = 0;
    try {
      for await (const batch of whileAllowed(context, filter, followAudit(context.services.database, filter))) {
        if (batch.length === 0 && Date.now() - sentAt < KEEP_ALIVE_MS) continue;
        yield toJsonLines(batch) || '\n';
        sentAt = Date.now();
      }
    } catch (error) {
      yield failureLine(context, error);
    }
  }
  return respond(context, JSON_LINES, lines());
}

async function exportEntries(context: RouteContext): Promise<Readable> {
  const { services, actor, request } = context;
  const { format, ...filter } = await readFilter(context, exportQuery);
  const through = await newestId(services.database);
  const event = { ...actor, action: 'export', target: 'audit', arguments: request.query };
  // A failure half way breaks the connection, so that a part never passes for the whole.
  async function* text(): AsyncGenerator<string> {
    const recordEnding = await services.audit.begin(event);
    let ending: Ending = { outcome: 'cancelled' };
    try {
      if (format === 'csv') yield toCsv([], true);
      for await (const batch of whileAllowed(context, filter, scanAudit(services.database, { ...filter, through })))
        yield format === 'csv' ? toCsv(batch) : toJsonLines(batch);
      if (!context.reply.raw.destroyed) ending = { outcome: 'ok' };
    } catch (error) {
      if (!context.reply.raw.destroyed) ending = endingOf(error);
      throw error;
    } finally {
      recordEnding(ending);
    }
  }
  return respond(context, format === 'csv' ? 'text/csv; charset=utf-8' : JSON_LINES, text());
}

async function verify(context: RouteContext): Promise<Readable> {
  const { database, audit } = context.services;
  const { head } = parseInput(verifyQuery, context.request.query);
  const signal = closeSignal(context);
  async function* text(): AsyncGenerator<string> {
    if (isVerifying)
      throw new McpctlError('conflict', 'this mcpd is verifying the audit log already', 'Wait for that to end.');
    isVerifying = true;
    const work = audit
      .flush()
      .then(() => verifyChain(database, audit.signer, head, signal))
      .finally(() => (isVerifying = false));
    // White space before a JSON value changes nothing for its reader.
    while (!(await settlesWithin(work, KEEP_ALIVE_MS))) yield '\n';
    const event = { ...context.actor, action: 'verify', target: 'audit' };
    try {
      const report = await work;
      const error = report.problems[0]?.message;
      await audit.record(
        { ...event, arguments: { head: report.head } },
        { outcome: error ? 'error' : 'ok', error },
        context.startedAt,
      );
      yield toJsonLines([report]);
    } catch (error) {
      await audit.record(event, endingOf(error), context.startedAt);
      throw error;
    }
  }
  return respond(context, 'application/json; charset=utf-8', text());
}

export const auditRoutes: RouteTable = {
  'GET audit': {
    summary: 'List audit entries, newest first',
    access: 'user',
    query: auditFilter,
    handle: async (context): Promise<List<AuditEntry>> => ({
      items: await queryAudit(context.services.database, await readFilter(context, auditFilter)),
    }),
  },
  'GET audit/follow': {
    summary: 'Stream the newest audit entries, and then each new one',
    access: 'user',
    query: followQuery,
    produces: [JSON_LINES],
    handle: follow,
  },
  'GET audit/export': {
    summary: 'Stream all audit entries that fit, oldest first',
    access: 'user',
    query: exportQuery,
    produces: [JSON_LINES, 'text/csv'],
    handle: exportEntries,
  },
  'GET audit/connections': {
    summary: 'List agent connections, newest first',
    access: 'user',
    query: connectionsQuery,
    handle: async (context): Promise<List<AgentConnection>> => ({
      items: await listConnections(context.services.database, await readFilter(context, connectionsQuery)),
    }),
  },
  'POST audit/verify': { summary: "Check the audit log's chain", access: 'admin', query: verifyQuery, handle: verify },
};
