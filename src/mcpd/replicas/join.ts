// Opens this mcpd to the other replicas.
import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import type { Database } from '@mcpctl/db/database';
import { settlesWithin } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { runtimeOf, type RuntimeName } from '@mcpctl/shared/resources/server';
import type { Runtime } from '../runtimes/runtime';
import type { Services } from '../services';
import { createPeerServer, dialPeer } from './channel';
import { InboundPeer } from './inbound-peer';

const EVICTION_WAIT_MS = 5000;

/** A second mcpd under a running one's name would take that for its own earlier run, and wind it up. */
export async function assertNodeIdIsFree({ database, replicas, nodeId: node }: Services): Promise<void> {
  for (const member of await database.prisma.replica.findMany({ where: { node } })) {
    const [attempt] = await Promise.allSettled([dialPeer(member, replicas.keyOf(member.id))]);
    if (attempt.status === 'rejected') continue;
    attempt.value.destroy();
    const message = `an mcpd with the id "${node}" is running on this database already, at ${member.host}`;
    throw new McpctlError(
      'conflict',
      message,
      'Give this one another MCPD_NODE_ID, or wait until that one has stopped.',
    );
  }
}

/** Ends the records of what an mcpd had under way when it died. */
export async function closeRecordsOf({ audit, jobs, database }: Services, node: string): Promise<void> {
  await audit.closeInterrupted(node);
  await jobs.interrupt(node);
  await database.prisma.approval.updateMany({ where: { node, state: 'pending' }, data: { state: 'cancelled' } });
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
  services: Services,
  runtimes: Record<RuntimeName, Runtime>,
): Promise<() => Promise<void>> {
  const { replicas, instances, settings, database, log } = services;
  const { host } = settings.listen;
  const server = createPeerServer(replicas.keyOf(replicas.id), (socket) => new InboundPeer(services, socket));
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
      hear: (peer, news) => instances.hear(peer, news),
      expelled: () => instances.disown('another mcpd has taken over'),
      async bury({ node }) {
        await closeRecordsOf(services, node);
        // A container engine is contacted only where a Server needs one.
        const inUse = new Set(services.registry.runnables.map(({ spec }) => runtimeOf(spec)));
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
