// A remote server can be redeployed with other tools and tell nobody. An agent that connected to it directly would read
// its lists anew, so mcpd does too. That starts no process, and no agent waits long for it.
import { settlesWithin } from '@mcpctl/shared/async';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import type { Grants } from '../oauth/grants';
import type { Instance } from '../replicas/instance';
import type { Instances } from '../replicas/instances';
import type { StoredServer } from '../resources/server-config';
import type { Caller } from '../upstream/caller';

/** Counted from the start of a check, so that a server which hangs holds up no later list. */
const WAIT_MS = 1000;

const underWay = new WeakMap<Instance, Promise<unknown>>();

function check(instance: Instance): Promise<unknown> {
  if (!underWay.has(instance)) {
    const reading = instance.info.state === 'running' ? instance.refresh() : instance.start();
    const done = Promise.allSettled([reading]).then(() => underWay.delete(instance));
    underWay.set(instance, settlesWithin(done, WAIT_MS));
  }
  return underWay.get(instance)!;
}

/** Never rejects: where a server cannot be asked, its stored lists stand. What comes late is announced as a change. */
export async function recheckRemoteServers(
  { instances, grants }: { instances: Instances; grants: Grants },
  servers: StoredServer[],
  caller: Caller,
): Promise<void> {
  const reachable = servers.filter(
    (server) => runtimeOf(server.spec) === 'remote' && !grants.connectionError(server, caller.user),
  );
  await Promise.allSettled(reachable.map(async (server) => check(instances.for(server, caller))));
}
