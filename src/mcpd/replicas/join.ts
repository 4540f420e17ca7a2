// Opens this mcpd to the other replicas.
import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import type { Database } from '@mcpctl/db/database';
import { settlesWithin } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { runtimeOf, type RuntimeName } from '@mcpctl/shared/resources/server';
import type { Registry } from '../resources/registry';
import type { Runtime } from '../runtimes/runtime';
import type { Settings } from '../settings';
import { createPeerServer, dialPeer } from './channel';
import { InboundPeer, type InboundDeps } from './inbound-peer';
import type { Replicas, ReplicaDeps } from './replicas';

const EVICTION_WAIT_MS = 5000;

export interface JoinDeps extends InboundDeps, ReplicaDeps {
  settings: Settings;
  registry: Registry;
  replicas: Replicas;
}

/** A second mcpd with a running one's id would take it for its own crashed run, and clean it up. */
export async function assertNodeIdIsFree({ database, replicas, nodeId: node }: JoinDeps): Promise<void> {
  for (const row of await database.prisma.replica.findMany({ where: { node } })) {
    const [attempt] = await Promise.allSettled([dialPeer(row, replicas.keyOf(row.id))]);
    if (attempt.status === 'rejected') continue;
    attempt.value.destroy();
    const message = `an mcpd with the id "${node}" is running on this database already, at ${row.host}`;
    throw new McpctlError(
      'conflict',
      message,
      'Give this one another MCPD_NODE_ID, or wait until that one has stopped.',
    );
  }
}

/** All replicas reach the database, so the address from which this one does is likely to serve them too. */
async function addressTowards({ pool }: Database): Promise<string> {
  const client = await pool.connect();
  const { localAddress } = (client as unknown as { connection: { stream: Socket } }).connection.stream;
  client.release();
  return localAddress ?? '127.0.0.1';
}

/** Returns the function that leaves. */
export async function joinReplicas(
  deps: JoinDeps,
  runtimes: Record<RuntimeName, Runtime>,
  closeRecordsOf: (node: string) => Promise<void>,
): Promise<() => Promise<void>> {
  const { replicas, instances, settings, database, log } = deps;
  const { host } = settings.listen;
  const server = createPeerServer(replicas.keyOf(replicas.id), (socket) => new InboundPeer(deps, socket));
  await once(server.listen({ host, port: settings.peer.port }).unref(), 'listening').catch((error: unknown) => {
    const message = `cannot listen for other replicas on ${host}:${settings.peer.port}: ${messageOf(error)}`;
    throw new McpctlError('failed', message, 'Check MCPD_HOST, or set MCPD_PEER_PORT to a free port.');
  });
  const { address, port } = server.address() as AddressInfo;
  const reachedAt =
    settings.peer.host ?? (['0.0.0.0', '::'].includes(address) ? await addressTowards(database) : address);

  await replicas.join(
    { host: reachedAt, port },
    {
      onEvent: (peer, event) => instances.onEvent(peer, event),
      onDeclaredDead: () => instances.giveUpAll('another mcpd has taken over'),
      async cleanUpAfter({ node }) {
        await closeRecordsOf(node);
        // A container engine is contacted only where a Server needs one.
        const inUse = new Set(deps.registry.runnables.map(({ spec }) => runtimeOf(spec)));
        const evictions = [...inUse].map((name) =>
          runtimes[name]
            .evict?.(node)
            .catch((error: unknown) => log.warn(`cannot clean up after ${node}: ${messageOf(error)}`)),
        );
        await settlesWithin(Promise.all(evictions), EVICTION_WAIT_MS);
      },
    },
  );
  return () => replicas.leave().finally(() => server.close());
}
