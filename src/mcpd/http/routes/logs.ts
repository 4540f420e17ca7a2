import { PassThrough } from 'node:stream';
import { z } from 'zod';
import type { LogLine } from '@mcpctl/shared/api';
import { JSON_LINES, KEEP_ALIVE_MS } from '@mcpctl/shared/call-api';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { assertMay, may } from '../../policy/access';
import { parseInput } from '../../resources/validation';
import type { StoredServer } from '../../resources/server-config';
import { wholeNumber, flag, moment } from '../../input-fields';
import type { RouteContext, RouteTable } from '../route';
import { findInstance } from './instances';
import type { Work } from '../../auth/open-work';

const logQuery = z.strictObject({ tail: wholeNumber.optional(), since: moment.optional(), follow: flag });

function streamLogs(context: RouteContext, server: StoredServer, wanted: (line: LogLine) => boolean): PassThrough {
  const { services, request, reply, principal } = context;
  const { tail = Infinity, since = new Date(0), follow } = parseInput(logQuery, request.query);
  const logs = services.instances.logs.of(server.id);
  const stream = new PassThrough();
  const write = (line: LogLine): unknown => stream.write(`${JSON.stringify(line)}\n`);

  const past = logs.read().filter((line) => wanted(line) && new Date(line.time) >= since);
  past.slice(Math.max(0, past.length - tail)).forEach(write);
  reply.type(JSON_LINES).header('x-accel-buffering', 'no');
  if (!follow) return stream.end();

  // An empty line gets the headers out before the server has said anything, and keeps a reverse proxy waiting.
  stream.write('\n');
  const keepAlive = setInterval(() => stream.writableLength === 0 && stream.write('\n'), KEEP_ALIVE_MS);
  const unfollow = logs.follow((line) => wanted(line) && stream.writableLength < SLOW_READER_BYTES && write(line));
  const end = (): void => {
    unfollow();
    openWork.delete(work);
    clearInterval(keepAlive);
    stream.end();
  };
  const { openWork } = services.authenticator;
  const work: Work = {
    tokenHash: principal.tokenHash,
    check: (now) => (services.registry.findRunnable(server.id) ? assertMay(now, 'get', 'logs', server.name) : end()),
    stop: end,
  };
  openWork.add(work);
  stream.once('close', end);
  return stream;
}

function serverLogs(context: RouteContext): PassThrough {
  const { services, principal, name } = context;
  const server = services.registry.runnable(name);
  assertMay(principal, 'get', 'logs', server.name);
  const seesAll = may(principal, 'update', 'instances', server.name);
  const isOwn = ({ instance }: LogLine): boolean =>
    services.instances.named(instance)?.isolatedFor?.user === principal.user;
  return streamLogs(context, server, (line) => seesAll || line.instance === server.name || isOwn(line));
}

function instanceLogs(context: RouteContext): PassThrough {
  const instance = findInstance(context, 'get', 'logs');
  return streamLogs(context, instance.server, (line) => line.instance === instance.name);
}

export const logRoutes: RouteTable = {
  'GET servers/:name/logs': {
    summary: "Stream a server's log",
    query: logQuery,
    produces: [JSON_LINES],
    access: { verb: 'get', kind: 'logs' },
    handle: serverLogs,
  },
  'GET instances/:name/logs': {
    summary: "Stream an instance's log",
    query: logQuery,
    produces: [JSON_LINES],
    access: { verb: 'get', kind: 'logs' },
    handle: instanceLogs,
  },
};
