import { z } from 'zod';
import type { InstanceHealth, Overview, RuntimesReply } from '@mcpctl/shared/api';
import type { EngineHealth } from '@mcpctl/shared/call-api';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import { VERSION } from '@mcpctl/shared/version';
import { may } from '../../policy/access';
import { infoFor } from '../../policy/withheld';
import type { Instance } from '../../replicas/instance';
import { parseInput } from '../../resources/validation';
import { hasEngine, probeEngine, processAllowed } from '../../runtimes';
import { flag } from '../../input-fields';
import type { RouteContext, RouteTable } from '../route';
import { visibleInstances } from './instances';

const overviewQuery = z.strictObject({ probe: flag });

async function overview(context: RouteContext): Promise<Overview> {
  const { database, registry, instances, state: cluster } = context.services;
  const query = parseInput(overviewQuery, context.request.query);
  const startedAt = performance.now();
  await cluster.sync();
  const latencyMs = Math.round((performance.now() - startedAt) * 10) / 10;
  const servers = registry.runnables
    .filter(({ name }) => may(context.principal, 'get', 'instances', name))
    .map((server) => {
      const { state, message } = instances.statusOf(server, (info) => infoFor(context.principal, info));
      return { name: server.name, state, message };
    });
  const probe = async (instance: Instance): Promise<InstanceHealth> => {
    const health = await instance.probe();
    return { ...health, message: infoFor(context.principal, { ...instance.info, message: health.message }).message };
  };
  return {
    version: VERSION,
    database: { ok: true, embedded: database.embedded, latencyMs },
    servers,
    ...(query.probe && { instances: await Promise.all(visibleInstances(context).map(probe)) }),
  };
}

async function health({ services, reply }: RouteContext): Promise<object> {
  const [check] = await Promise.allSettled([services.state.current()]);
  if (check.status === 'fulfilled' && !services.drain.hasBegun) return { status: 'ok' };
  reply.status(503);
  const error = services.drain.hasBegun ? 'mcpd is shutting down' : 'mcpd cannot use its database';
  return { status: 'unavailable', error, code: 'unreachable', hint: "See mcpd's log." };
}

async function engineHealth({ services, principal }: RouteContext): Promise<EngineHealth> {
  const servers = services.registry.runnables.filter(
    ({ name, spec }) => runtimeOf(spec) === 'container' && may(principal, 'get', 'instances', name),
  ).length;
  return servers === 0 ? { servers } : { servers, engine: await probeEngine(process.env) };
}

function metrics({ services, reply }: RouteContext): Promise<string> {
  reply.type(services.metrics.registry.contentType);
  return services.metrics.registry.metrics();
}

export const observeRoutes: RouteTable = {
  'GET runtimes': {
    access: { verb: 'create', kind: 'servers' },
    summary: 'Whether there is a container engine, and whether processes are allowed',
    handle: (): RuntimesReply => ({ container: hasEngine(process.env), process: processAllowed(process.env) }),
  },
  'GET health/overview': {
    summary: 'Show the health of the database and of each server',
    access: 'user',
    query: overviewQuery,
    handle: overview,
  },
  'GET health/engine': {
    summary: 'Ask the container engine for a sign of life, if a Server needs it',
    access: 'user',
    handle: engineHealth,
  },
  'GET metrics': {
    summary: 'Show metrics for Prometheus',
    access: { verb: 'get', kind: 'metrics' },
    produces: ['text/plain'],
    handle: metrics,
  },
  'GET /healthz': { summary: 'Say whether mcpd can take requests', access: 'public', handle: health },
  'GET /livez': {
    summary: 'Say that the process answers, with or without its database',
    access: 'public',
    handle: () => ({ status: 'ok' }),
  },
};
