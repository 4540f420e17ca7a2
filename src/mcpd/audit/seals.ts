// A seal vouches for a block of entries and for the seal before it.
import { hash } from 'node:crypto';
import type { Database } from '@mcpctl/db/database';
import { settledId } from './settled';
import { witnessOf, type Signer } from './signer';

const BLOCK_ROWS = 1000;
/** "mcpaud" in ASCII. Every release must take the same lock. */
export const LOCK_CHAIN = `SELECT pg_advisory_xact_lock(${0x6d6370617564})::text`;
export const SELECT_SEALS = `SELECT number, sealed_at AS "sealedAt", last_id AS "lastId", ids, pending_ids AS "pendingIds",
  digest, previous, mac, expired FROM audit_seals`;

export interface Seal {
  number: number;
  sealedAt: Date;
  lastId: string;
  ids: string;
  /** Their outcome came later, and the seal covers their other fields. */
  pendingIds: string;
  digest: string;
  previous: string;
  mac: string;
  expired: string | null;
}

/** Ascending ids, as in "1-7,9". */
export function toRanges(ids: string[]): string {
  const ranges: [bigint, bigint][] = [];
  for (const id of ids.map(BigInt)) {
    const last = ranges.at(-1);
    if (last?.[1] === id - 1n) last[1] = id;
    else ranges.push([id, id]);
  }
  return ranges.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(',');
}

export function fromRanges(ranges: string): Set<string> {
  const ids = new Set<string>();
  for (const [, from = '', to = from] of ranges.matchAll(/(\d+)(?:-(\d+))?/g))
    for (let id = BigInt(from); id <= BigInt(to); id++) ids.add(String(id));
  return ids;
}

export const blockDigest = (rows: { id: string; mac: string | null }[]): string =>
  hash('sha256', rows.map(({ id, mac }) => `${id} ${mac}\n`).join(''), 'base64url');

export function macOf(signer: Signer, seal: Omit<Seal, 'mac' | 'expired'>): string {
  const { number, sealedAt, lastId, ids, pendingIds, digest, previous } = seal;
  return signer.digest('seal 1', [number, Number(sealedAt), lastId, ids, pendingIds, digest, previous]);
}

export const expiryMacOf = (signer: Signer, { mac }: Seal): string => signer.digest('expired 1', [mac]);

const NEWEST_SEAL = `${SELECT_SEALS} ORDER BY number DESC LIMIT 1`;

/** Returns whether more may be left. */
async function sealBlock({ pool }: Database, signer: Signer, through: string): Promise<boolean> {
  const client = await pool.connect();
  try {
    // The timeout frees the lock where this mcpd is cut off while it holds it.
    await client.query(`BEGIN; SET LOCAL idle_in_transaction_session_timeout = '30s'; ${LOCK_CHAIN}`);
    let newest: Pick<Seal, 'number' | 'lastId' | 'mac'> | undefined = (await client.query<Seal>(NEWEST_SEAL)).rows[0];
    const { rows } = await client.query<{ id: string; mac: string | null; outcome: string }>(
      `SELECT id, mac, outcome FROM audit_log WHERE id > $1 AND id <= $2 ORDER BY id LIMIT ${BLOCK_ROWS}`,
      [newest?.lastId ?? signer.unsignedThrough, through],
    );
    if (rows.length > 0) {
      const seal = {
        number: (newest?.number ?? 0) + 1,
        sealedAt: new Date(),
        lastId: rows.at(-1)!.id,
        ids: toRanges(rows.map(({ id }) => id)),
        pendingIds: toRanges(rows.filter(({ outcome }) => outcome === 'pending').map(({ id }) => id)),
        digest: blockDigest(rows),
        previous: newest?.mac ?? '',
      };
      newest = { ...seal, mac: macOf(signer, seal) };
      await client.query(
        `INSERT INTO audit_seals (number, sealed_at, last_id, ids, pending_ids, digest, previous, mac)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
        Object.values(newest),
      );
    }
    await client.query('COMMIT');
    client.release();
    if (newest) signer.witness = witnessOf(newest);
    return rows.length === BLOCK_ROWS;
  } catch (error) {
    // Closing the connection rolls back and frees the lock.
    client.release(true);
    throw error;
  }
}

/** Seals the entries of every replica, as far as none can still appear among them. */
export async function sealEntries(database: Database, signer: Signer): Promise<void> {
  const [newest] = (await database.pool.query<Seal>(NEWEST_SEAL)).rows;
  if (newest) signer.witness = witnessOf(newest);
  const through = await settledId(database, newest?.lastId ?? String(signer.unsignedThrough));
  for (let more = through !== undefined; more;) more = await sealBlock(database, signer, through!);
}
