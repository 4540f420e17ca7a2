import type { Prisma } from '@mcpctl/db/database';
import { McpctlError } from '@mcpctl/shared/errors';
import { API_VERSION, type Kind, type Metadata, type Reference, type Resource } from '@mcpctl/shared/resources/types';
import { didYouMean } from '@mcpctl/shared/suggest';
import { findKind } from '@mcpctl/shared/resources/kinds';
import type { MasterKey } from '../secrets/master-key';
import { BUILT_IN_ROLES } from './built-in';

/** A resource as mcpd holds it. */
export interface Stored<Spec = unknown> {
  id: string;
  kind: string;
  name: string;
  metadata: Pick<Metadata, 'labels' | 'annotations'>;
  spec: Spec;
  /** A Secret's values; empty where they cannot be decrypted. */
  values?: ReadonlyMap<string, string>;
  version: number;
  createdAt: Date;
  updatedAt: Date;
}

/** All resources at one moment, by `keyOf`. */
export type Records = Map<string, Stored>;

export const keyOf = ({ kind, name }: { kind: string; name: string }): string => `${kind.toLowerCase()}/${name}`;

export const labelOf = ({ kind, name }: { kind: string; name: string }): string => `${kind.toLowerCase()} "${name}"`;

function openValues(key: MasterKey, sealed: Uint8Array, id: string): Map<string, string> {
  try {
    return new Map(JSON.parse(key.open(sealed, id)) as [string, string][]);
  } catch (error) {
    if (error instanceof McpctlError) throw error;
    // One damaged row must not stop mcpd. Its Secret shows no keys, and each Server that needs one says so.
    return new Map();
  }
}

export async function readRecords(client: Prisma.TransactionClient, key: MasterKey): Promise<Records> {
  const rows = await client.resource.findMany();
  // After the read, so that rows which a rotation has just re-sealed are not taken for damaged.
  await key.confirm(client);
  const all = [...rows, ...BUILT_IN_ROLES.map((role) => ({ ...role, sealed: null }))];
  all.sort((a, b) => (a.name < b.name ? -1 : 1));
  return new Map(
    all.map(({ sealed, metadata, ...row }) => [
      keyOf(row),
      { ...row, metadata: metadata as Stored['metadata'], ...(sealed && { values: openValues(key, sealed, row.id) }) },
    ]),
  );
}

export function recordsOf<Spec>(records: Records, kind: Kind<Spec>): Stored<Spec>[] {
  return [...records.values()].filter((record) => record.kind === kind.kind) as Stored<Spec>[];
}

export function notFound(records: Records, kind: Kind, name: string): McpctlError {
  const names = recordsOf(records, kind).map((record) => record.name);
  const label = labelOf({ kind: kind.kind, name: name.slice(0, 100) });
  return new McpctlError('not_found', `${label} not found${didYouMean(name, names)}`, `Try: mcpctl get ${kind.plural}`);
}

/** The manifest that the API returns. It never holds a Secret's values. */
export function toManifest(record: Stored, status?: unknown): Resource {
  return {
    apiVersion: API_VERSION,
    kind: record.kind,
    metadata: {
      name: record.name,
      ...record.metadata,
      id: record.id,
      resourceVersion: String(record.version),
      createdAt: record.createdAt.toISOString(),
      updatedAt: record.updatedAt.toISOString(),
    },
    spec: record.spec,
    status: record.values ? { keys: [...record.values.keys()] } : status,
  };
}

export const pluralOf = ({ kind }: { kind: string }): string => findKind(kind)!.plural;

export const referencesOf = ({ kind, spec }: Pick<Stored, 'kind' | 'spec'>): Reference[] =>
  findKind(kind)?.references(spec) ?? [];

/**
 * Marks what a user who is no admin has chosen, and is trusted less: a Server's addresses, and a Secret's values. It is
 * an annotation, so that it shows in the manifest and goes into backups. Resources of 0.1.0 have none.
 */
export const RESTRICTED = 'mcpctl/restricted';

export const isRestricted = ({ metadata }: Pick<Stored, 'metadata'>): boolean =>
  metadata.annotations?.[RESTRICTED] === 'true';
