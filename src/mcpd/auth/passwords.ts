import { createHash } from 'node:crypto';
import bcrypt from 'bcrypt';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Transaction } from '../cluster-state';

const COST = 12;
const DECOY_HASH = `${bcrypt.genSaltSync(COST)}${'.'.repeat(31)}`;

export const anyPassword = z.string().max(1024, 'must be at most 1024 characters');
export const newPassword = anyPassword.min(8, 'must be at least 8 characters');

// bcrypt reads only 72 bytes, so it gets a digest of the whole password.
const digest = (password: string): string => createHash('sha256').update(password.normalize('NFC')).digest('base64');

// bcrypt runs on Node's four pool threads, as do file access, DNS and the login to PostgreSQL. A burst of logins that took
// all four would hold up every other request.
const twoAtATime = pLimit(2);

export const hashPassword = (password: string): Promise<string> =>
  twoAtATime(() => bcrypt.hash(digest(password), COST));

/** Takes as long without a hash as with one, so that the time gives no user names away. */
export const matchesHash = (password: string, hash = DECOY_HASH): Promise<boolean> =>
  twoAtATime(() => bcrypt.compare(digest(password), hash));

/** Sets a user's password, and ends their logins but for that of `keptTokenHash`. */
export async function storePassword(
  transaction: Transaction,
  userId: string,
  hash: string,
  keptTokenHash: string,
): Promise<void> {
  await transaction.password.upsert({ where: { userId }, create: { userId, hash }, update: { hash } });
  await transaction.token.deleteMany({ where: { userId, name: null, hash: { not: keptTokenHash } } });
}
