import { McpctlError } from '@mcpctl/shared/errors';
import { API_VERSION, type Kind } from '@mcpctl/shared/resources/types';
import type { Transaction } from '../cluster-state';
import { isBuiltIn } from '../resources/built-in';
import { keyOf, labelOf, pluralOf, recordsOf, referencesOf, type Records, type Stored } from '../resources/records';
import type { Masker } from '../secrets/masker';
import { MAX_BACKUP_RESOURCES, type Contents } from './contents';

export const chosenFrom = (records: Records, kinds: Kind[]): Stored[] =>
  kinds.flatMap((kind) => recordsOf(records, kind)).filter((record) => !isBuiltIn(record));

/** Without ids, versions and times, which belong to one database. A Secret names its keys. */
function toItem({ kind, name, metadata, spec, values }: Stored): object {
  const status = values && { status: { keys: [...values.keys()] } };
  return { apiVersion: API_VERSION, kind, metadata: { name, ...metadata }, spec, ...status };
}

/** These resources, and what goes with them. Logins, expired tokens and OAuth grants do not. */
export async function collect(client: Transaction, chosen: Stored[]): Promise<Contents> {
  if (chosen.length > MAX_BACKUP_RESOURCES) {
    const message = `${chosen.length} resources are over a backup's limit of ${MAX_BACKUP_RESOURCES}`;
    throw new McpctlError('too_large', message, 'Make several, with --resources.');
  }
  const names = new Map(chosen.map(({ id, name }) => [id, name]));
  const ofUsers = <Row extends { userId: string }>(rows: Row[]): (Omit<Row, 'userId'> & { user: string })[] =>
    rows.flatMap(({ userId, ...row }) => (names.has(userId) ? { user: names.get(userId)!, ...row } : []));
  const tokens = await client.token.findMany({
    where: { name: { not: null }, OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] },
  });
  return {
    items: chosen.map(toItem),
    pins: (await client.pin.findMany({ orderBy: { serverId: 'asc' } })).flatMap(({ serverId, tools }) =>
      names.has(serverId) ? { server: names.get(serverId)!, tools } : [],
    ),
    identities: ofUsers(await client.oidcIdentity.findMany({ orderBy: { userId: 'asc' } })),
    secrets: chosen.flatMap(({ name, values }) => (values?.size ? { name, values: [...values] } : [])),
    passwords: ofUsers(await client.password.findMany()),
    tokens: ofUsers(tokens).map(({ user, name, hash, claims, createdAt, expiresAt }) => ({
      user,
      name: name!,
      hash,
      claims: (claims ?? {}) as Contents['tokens'][number]['claims'],
      createdAt: createdAt.toISOString(),
      expiresAt: expiresAt?.toISOString() ?? null,
    })),
  };
}

/** What would surprise the operator later. */
export function warningsAbout(chosen: Stored[], records: Records, masker: Masker): string[] {
  const included = new Set(chosen.map(keyOf));
  const needed = chosen
    .flatMap(referencesOf)
    .filter((to) => !included.has(keyOf(to)) && !isBuiltIn(records.get(keyOf(to)) ?? { id: '' }));
  const kinds = [...new Set(needed.map(pluralOf))];
  return [
    ...(kinds.length > 0 ? [`it refers to ${kinds.join(' and ')} that it does not hold; a restore needs them`] : []),
    ...chosen.flatMap((record) => {
      if (record.values?.size === 0) return `${labelOf(record)} has no values that mcpd can read`;
      const written = JSON.stringify([record.metadata, record.spec]);
      return masker.forServer(record.name).text(written) === written
        ? []
        : `${labelOf(record)} has a Secret's value written into its manifest, which anybody with the file can read`;
    }),
  ];
}
