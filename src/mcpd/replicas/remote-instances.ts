import type { InstanceInfo } from '@mcpctl/shared/api';
import type { Peer } from './peer';
import type { InstanceReport } from './protocol';
import { listingOf, type Listing } from '../upstream/catalogues';

/** An instance as another replica has reported it. */
export interface RemoteInstanceState {
  peer: Peer;
  info: InstanceInfo;
  startingSince: number;
  listing: Listing | undefined;
}

export type RemoteInstances = Map<string, RemoteInstanceState & { serverId: string }>;

/** By the name of the instance. A catalogue that a report leaves out is that of the last. */
export function remoteInstancesOf(
  peer: Peer,
  reports: InstanceReport[],
  last: RemoteInstances | undefined,
): RemoteInstances {
  return new Map(
    reports.map(({ serverId, info, startingSince, digest, catalogue }) => {
      const listing = catalogue ? listingOf(catalogue) : digest ? last?.get(info.name)?.listing : undefined;
      return [info.name, { peer, serverId, info, startingSince, listing }];
    }),
  );
}
