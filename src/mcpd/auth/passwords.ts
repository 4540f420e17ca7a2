import { createHash } from 'node:crypto';
import bcrypt from 'bcrypt';
import { z } from 'zod';
import type { PrismaClient } from '@mcpctl/db/database';

const COST = 12;
const DECOY_HASH = `${bcrypt.genSaltSync(COST)}${'.'.repeat(31)}`;

export const anyPassword = z.string().max(1024, 'must be at most 1024 characters');
export const newPassword = anyPassword.min(8, 'must be at least 8 characters');

// bcrypt reads only 72 bytes, so it gets a digest of the whole password.
const digest = (password: string): string => createHash('sha256').update(password.normalize('NFC')).digest('base64');

export function hashPassword(password: string): Promise<string> {
  return bcrypt.hash(digest(password), COST);
}

export const matchesHash = (password: string, hash: string): Promise<boolean> => bcrypt.compare(digest(password), hash);

/** Takes as long for an unknown user as for a known one, so that the time gives no names away. */
export async function verifyPassword(
  prisma: PrismaClient,
  userId: string | undefined,
  password: string,
): Promise<boolean> {
  const stored = userId === undefined ? null : await prisma.password.findUnique({ where: { userId } });
  return (await matchesHash(password, stored?.hash ?? DECOY_HASH)) && stored !== null;
}
