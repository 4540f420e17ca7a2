import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import pLimit from 'p-limit';
import { z } from 'zod';

const CIPHER = 'aes-256-gcm';
/** 128 MiB of memory. */
const COST = { N: 2 ** 17, r: 8, p: 1 };
const MAX_MEMORY = 256 * 2 ** 20;

const bytes = (length: number): z.ZodType<string> =>
  z.base64().refine((text) => Buffer.byteLength(text, 'base64') === length, `must be ${length} bytes in base64`);

/** The bounds keep a file from taking mcpd's memory or time. */
const kdf = z
  .strictObject({
    name: z.literal('scrypt'),
    N: z.int().refine((n) => n >= 2 ** 14 && Number.isInteger(Math.log2(n)), 'must be a power of 2 from 16384'),
    r: z.int().min(8).max(32),
    p: z.int().min(1).max(4),
    salt: bytes(16),
  })
  .refine(({ N, r }) => 128 * N * r <= MAX_MEMORY, 'would take more than 256 MiB');

export const encrypted = z.strictObject({
  kdf,
  cipher: z.literal(CIPHER),
  nonce: bytes(12),
  tag: bytes(16),
  data: z.string(),
});
type Encrypted = z.infer<typeof encrypted>;

const oneAtATime = pLimit(1);
const scryptAsync = promisify<string, Buffer, number, object, Buffer>(scrypt);

function deriveKey(password: string, { N, r, p, salt }: Encrypted['kdf']): Promise<Buffer> {
  const options = { N, r, p, maxmem: 2 * MAX_MEMORY };
  // The same password is typed as other code points on another system.
  return oneAtATime(() => scryptAsync(password.normalize('NFC'), Buffer.from(salt, 'base64'), 32, options));
}

/** The result opens only together with the same `context`. */
export async function encrypt(plain: string, password: string, context: string): Promise<Encrypted> {
  const derivation = { name: 'scrypt', ...COST, salt: randomBytes(16).toString('base64') } as const;
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, await deriveKey(password, derivation), nonce).setAAD(Buffer.from(context));
  const data = Buffer.concat([cipher.update(plain), cipher.final()]).toString('base64');
  const tag = cipher.getAuthTag().toString('base64');
  return { kdf: derivation, cipher: CIPHER, nonce: nonce.toString('base64'), tag, data };
}

/** Undefined where the password, the context or the data is not the one that was used. */
export async function decrypt(box: Encrypted, password: string, context: string): Promise<string | undefined> {
  const decipher = createDecipheriv(CIPHER, await deriveKey(password, box.kdf), Buffer.from(box.nonce, 'base64'));
  decipher.setAAD(Buffer.from(context)).setAuthTag(Buffer.from(box.tag, 'base64'));
  const start = decipher.update(Buffer.from(box.data, 'base64'));
  try {
    return Buffer.concat([start, decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
