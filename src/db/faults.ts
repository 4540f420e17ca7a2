// A database that cannot be reached fails every query with one error, whether Prisma or plain SQL made the query.
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { PrismaClient } from './generated/client';

const PREFIX = 'mcpd cannot use its database: ';
/** The SQLSTATEs of a failed connection or login, a missing database, too many connections, a shutdown and a start. */
const UNAVAILABLE_STATES = /^(08|28|3D|53300|57P)/;

export class DatabaseUnavailable extends McpctlError {}

export function databaseUnavailable(error: unknown): DatabaseUnavailable {
  // Prisma puts the query's place in the source before the cause.
  const cause = messageOf(error).trim().split('\n').at(-1)!.replace(PREFIX, '');
  return new DatabaseUnavailable('unreachable', PREFIX + cause, 'Try: mcpctl status');
}

/** pg gives most faults of a connection no code. They are all that neither PostgreSQL nor a wrong argument raised. */
function rethrow(error: unknown): never {
  const isConnectionFault =
    error instanceof pg.DatabaseError ? UNAVAILABLE_STATES.test(error.code ?? '') : !(error instanceof TypeError);
  throw isConnectionFault ? databaseUnavailable(error) : error;
}

/** The pool, with faults of its connections as `DatabaseUnavailable`. Its methods take no callbacks. */
export function reportingFaults<Target extends pg.Pool | pg.PoolClient>(target: Target): Target {
  const pool = target as pg.Pool;
  const methods = new Map<string | symbol, unknown>([
    ['query', (query: string, values?: unknown[]) => pool.query(query, values).catch(rethrow)],
    ['connect', () => pool.connect().then(reportingFaults, rethrow)],
  ]);
  return new Proxy(target, { get: (_target, name) => methods.get(name) ?? Reflect.get(target, name) });
}

/** Takes a pool of `reportingFaults`. */
export function createPrisma(pool: pg.Pool, schema: string): PrismaClient {
  // Prisma would give up on a transaction after 2 s, with an error of its own, while the pool is still connecting.
  const transactionOptions = { maxWait: 60_000, timeout: 60_000 };
  return new PrismaClient({ adapter: new PrismaPg(pool, { schema }), transactionOptions }).$extends({
    query: {
      // Prisma wraps a query's error in one of its own, and keeps only the code and the message.
      $allOperations: ({ args, query }) =>
        query(args).catch((error: unknown) => {
          throw errnoOf(error) === 'unreachable' ? databaseUnavailable(error) : error;
        }),
    },
  }) as unknown as PrismaClient;
}
