import { setFlagsFromString } from 'node:v8';
import { McpctlError, errnoOf, messageOf } from '@mcpctl/shared/errors';
import pg from 'pg';
import { Connections } from './connections';
import { startEmbedded } from './embedded/postgres';
import { createPrisma, reportingFaults } from './faults';
import type { PrismaClient } from './generated/client';
import { HotConnection } from './hot-connection';
import { migrate } from './migrate';

export { Prisma, PrismaClient } from './generated/client';

export interface Database {
  prisma: PrismaClient;
  /** The connections that Prisma uses, for SQL that it cannot express. */
  pool: pg.Pool;
  hot: HotConnection;
  /** One connection for short statements that must not wait behind a full pool. */
  reserve: pg.Pool;
  /** Holds the password. */
  url: string;
  embedded: boolean;
  /** For a process that is about to exit: no query waits for a database that has gone. */
  failWhileGone(): void;
  close(): Promise<void>;
}

interface DatabaseOptions {
  /** Without it, an embedded PostgreSQL runs under `stateDir`. */
  url?: string;
  stateDir: string;
  /** What PostgreSQL lists the connections as. */
  name?: string;
  /** Takes the faults that no query is waiting for, such as a lost connection. */
  onError(error: Error): void;
}

const CONNECT_TIMEOUT_S = 10;
const HINTS: Record<string, string> = {
  '28P01': 'Check the user and the password in DATABASE_URL.',
  '28000': "Check the user and sslmode in DATABASE_URL, and the server's pg_hba.conf.",
  '3D000': 'Create the database, or correct its name in DATABASE_URL.',
};

function parseUrl(url: string): URL {
  const parsed = URL.parse(url);
  // An "@" after the host is the end of a password with a bare "/", "?" or "#", whose parts errors would then show.
  const split = parsed && [parsed.pathname, parsed.hash, ...parsed.searchParams.keys()].join().includes('@');
  if (!parsed || split || !/^postgres(ql)?:$/.test(parsed.protocol)) {
    throw new McpctlError(
      'invalid',
      'DATABASE_URL is not a PostgreSQL URL',
      'Write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with special characters percent-encoded.',
    );
  }
  return parsed;
}

function createPool(url: string, onError: DatabaseOptions['onError'], settings: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: 1000 * (Number(parseUrl(url).searchParams.get('connect_timeout')) || CONNECT_TIMEOUT_S),
    keepAlive: true,
    ...settings,
    // Prisma's adapter writes and reads times without their offset.
    onConnect: (client) => client.query("SET TIME ZONE 'UTC'"),
  });
  // A connection that is checked out has no listener of the pool's, and its loss would end the process.
  pool.on('connect', (client) =>
    client.on('error', (error) =>
      onError(new McpctlError('unreachable', `lost a database connection: ${messageOf(error)}`)),
    ),
  );
  // The pool repeats the errors of idle connections, which the listener above has reported.
  pool.on('error', () => {});
  return pool;
}

/** Makes the first connection, checks that the database can hold mcpd's data, and returns the schema in use. */
async function inspect(pool: pg.Pool, url: URL, embedded: boolean): Promise<string> {
  const name = embedded ? 'the embedded database' : `the database at ${url.host}${url.pathname}`;
  const { rows } = await pool
    .query<{ encoding: string; schema: string | null }>(
      "SELECT current_setting('server_encoding') AS encoding, current_schema() AS schema",
    )
    .catch((error: unknown) => {
      const hint = embedded
        ? "Remove the file postgres-password in mcpd's state folder, and a new password is set."
        : (HINTS[errnoOf(error) ?? ''] ?? 'Check DATABASE_URL, and that PostgreSQL is running.');
      throw new McpctlError('unreachable', `cannot connect to ${name}: ${messageOf(error)}`, hint);
    });
  const { encoding, schema } = rows[0]!;
  if (encoding !== 'UTF8') {
    throw new McpctlError(
      'invalid',
      `${name} has the encoding ${encoding}, and mcpd needs UTF8`,
      "Make one with: CREATE DATABASE mcpctl ENCODING 'UTF8' TEMPLATE template0",
    );
  }
  const wanted = url.searchParams.get('schema') ?? schema;
  if (!schema || wanted !== schema) {
    throw new McpctlError(
      'invalid',
      `${name} has no schema ${wanted ? `"${wanted}" first ` : ''}on its search path`,
      'Create the schema, and name it in DATABASE_URL with ?options=-csearch_path%3DNAME',
    );
  }
  return schema;
}

/** Connects to the database and brings its tables up to date. */
export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  const server = options.url ? undefined : await startEmbedded(options.stateDir, options.onError);
  const url = server?.url ?? options.url!;
  const viaSocket = server?.socketFolder && `${url}&host=${encodeURIComponent(server.socketFolder)}`;
  // The pool's end does not wait for its sockets, so the embedded server's shutdown notice may still reach them.
  const onError = (error: Error): void => void (pool.ending || options.onError(error));
  const connections = new Connections();
  const common = { fallback_application_name: options.name ?? 'mcpd', stream: connections.open };
  const pool = createPool(viaSocket ?? url, onError, common);
  const reserve = createPool(viaSocket ?? url, onError, { ...common, max: 1, query_timeout: 5000 });
  let closed: Promise<void> | undefined;
  const hot = new HotConnection(pool);
  const close = (): Promise<void> => {
    hot.close();
    return (closed ??= Promise.all([pool.end(), reserve.end()])
      .then(() => undefined)
      .finally(() => server?.stop()));
  };
  try {
    const embedded = server !== undefined;
    const schema = await inspect(pool, parseUrl(url), embedded);
    await migrate(pool);
    // Prisma's query compiler is WebAssembly. Optimising it costs time and memory, and no call waits for it.
    setFlagsFromString('--liftoff-only');
    const reporting = reportingFaults(pool);
    return {
      prisma: createPrisma(reporting, schema),
      pool: reporting,
      hot,
      reserve: reportingFaults(reserve),
      url,
      embedded,
      // mcpd stops the embedded database itself, and last.
      failWhileGone: () => void (embedded || connections.failWhileGone(url)),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
