import type { InstanceInfo, List, UpdateReply } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { assertMay, may } from '../../policy/access';
import { infoFor, maySeeInstance } from '../../policy/withheld';
import type { Instance } from '../../replicas/instance';
import type { Launch } from '../../runtimes/runtime';
import { closeSignal, serverQuery, serversAskedFor, type RouteContext, type RouteTable } from '../route';
import { fetchUpdate } from '../../upstream/launch-server';

const OPERATE = { access: { verb: 'update', kind: 'instances' }, target: 'instance' };

/** Rights on instances and their logs go by the name of the server. */
export function findInstance(context: RouteContext, verb: string, kind = 'instances'): Instance {
  const { services, principal, name } = context;
  assertMay(principal, verb, kind, services.registry.findRunnable(name)?.name ?? name.split(':')[0]);
  const instance = services.instances.named(name);
  if (instance && maySeeInstance(context.principal, instance.info)) return instance;
  if (name.includes(':'))
    throw new McpctlError('not_found', `instance "${name}" not found`, 'Try: mcpctl instance list');
  return services.instances.for(services.registry.runnable(name));
}

export function visibleInstances(
  { services, principal }: RouteContext,
  servers = services.registry.runnables,
): Instance[] {
  return servers
    .filter(({ name }) => may(principal, 'get', 'instances', name))
    .flatMap((each) => services.instances.all(each))
    .filter((instance) => maySeeInstance(principal, instance.info));
}

function listInstances(context: RouteContext): List<InstanceInfo> {
  const instances = visibleInstances(context, serversAskedFor(context));
  return { items: instances.map((instance) => infoFor(context.principal, instance.info)) };
}

/** The record comes first, as for a call: what happens to a process cannot be part of a transaction. */
async function recorded<Result>(
  context: RouteContext,
  action: string,
  work: (instance: Instance) => Promise<Result>,
): Promise<Result> {
  const instance = findInstance(context, 'update');
  const event = { ...context.actor, action, target: `instance/${context.name}`, server: instance.server.name };
  return context.services.audit.around(event, () => {
    context.recorded = true;
    return work(instance);
  });
}

function control(action: 'start' | 'stop' | 'restart'): RouteTable[string] {
  const handle = (context: RouteContext): Promise<InstanceInfo> =>
    recorded(context, action, async (instance) => {
      if (action !== 'start') await instance.stop(`${context.principal.user} asked for it`);
      if (action !== 'stop') await instance.start(true);
      return infoFor(context.principal, instance.info);
    });
  return { ...OPERATE, summary: `Make an instance ${action}, and wait for that`, action, handle };
}

/** The new version is fetched while the old one serves. Then the instances that are out of date stop, and this one starts. */
function update(context: RouteContext): Promise<UpdateReply> {
  const { services, principal } = context;
  return recorded(context, 'update', async (instance) => {
    const { server } = instance;
    const logs = services.instances.logs.of(server.id);
    const log: Launch['log'] = (stream, text) => logs.add(server.name, stream, text);
    const { before, after, changed } = await fetchUpdate(services, server, { log, signal: closeSignal(context) });
    const outdated = services.instances
      .all(server)
      .filter(({ info }) => info.state !== 'stopped' && (changed || info.details.version !== after));
    const running = instance.info.details.version?.toString();
    await Promise.all(outdated.map((each) => each.stop(`${principal.user} updated it`)));
    await instance.start(true);
    const { details, node } = instance.info;
    if (details.version !== undefined && details.version !== after) {
      const message = `${after} was fetched here, but the mcpd "${node}" runs the server, with ${details.version}`;
      throw new McpctlError('conflict', message, 'Send the update to that mcpd, or name the new version in the spec.');
    }
    return { name: instance.name, before: running ?? before, after };
  });
}

function removeInstance(context: RouteContext): Promise<object> {
  const { instances } = context.services;
  return recorded(context, 'remove', async (instance) => {
    await instances.erase(instance, `${context.principal.user} removed it`);
    return {};
  });
}

export const instanceRoutes: RouteTable = {
  'GET instances': {
    summary: 'List instances',
    query: serverQuery,
    access: { verb: 'get', kind: 'instances' },
    handle: listInstances,
  },
  'GET instances/:name': {
    summary: 'Show an instance',
    access: { verb: 'get', kind: 'instances' },
    handle: (context) => infoFor(context.principal, findInstance(context, 'get').info),
  },
  'POST instances/:name/start': control('start'),
  'POST instances/:name/stop': control('stop'),
  'POST instances/:name/restart': control('restart'),
  'POST instances/:name/update': {
    summary: "Fetch the newest image or package that the Server's spec allows, and run it",
    ...OPERATE,
    action: 'update',
    handle: update,
  },
  'DELETE instances/:name': {
    summary: 'Stop an instance, and forget its logs and failures',
    ...OPERATE,
    action: 'remove',
    handle: removeInstance,
  },
};
