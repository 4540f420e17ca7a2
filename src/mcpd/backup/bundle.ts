// The file. A change to it needs a new VERSION, and the old ones must stay readable.
import { hash } from 'node:crypto';
import { z } from 'zod';
import { BACKUP_FORMAT } from '@mcpctl/shared/backup';
import { McpctlError } from '@mcpctl/shared/errors';
import { assertFormatVersion } from '@mcpctl/shared/local/files';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { VERSION as RELEASE } from '@mcpctl/shared/version';
import { describeFault, validate } from '../resources/validation';
import { credentials, NO_CREDENTIALS, readable, type Contents } from './contents';
import { decrypt, encrypt, encrypted } from './encryption';
import { withSortedKeys } from '../policy/pins';

const VERSION = 1;
const NOTES = {
  plain: 'Holds no credentials: no values of Secrets, no password hashes and no token hashes.',
  encrypted: 'The values of Secrets, password hashes and token hashes are in "credentials", under a password.',
};

const bundleSchema = z.strictObject({
  format: z.literal(BACKUP_FORMAT),
  version: z.literal(VERSION),
  release: z.string(),
  createdAt: z.string(),
  note: z.string(),
  ...readable.shape,
  credentials: encrypted.nullable(),
  checksum: z.string().optional(),
});
export type Bundle = z.infer<typeof bundleSchema>;

/** The same text however the file has been indented, encoded or ordered since. */
const canonical = (value: unknown): string => JSON.stringify(withSortedKeys(value));

/** Tells a damaged file from a wrong password. Only the password protects against tampering. */
const checksumOf = (rest: unknown): string => `sha256:${hash('sha256', canonical(rest))}`;

const refusal = (message: string, hint: string): McpctlError =>
  new McpctlError('invalid', message, `Nothing was changed. ${hint}`);

function parse<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const { value, faults } = validate(schema, input);
  if (value !== undefined) return value;
  throw refusal(`the backup is damaged: ${faults.slice(0, 5).map(describeFault).join('; ')}`, 'Use another copy.');
}

export async function packBundle(contents: Contents, password: string | undefined): Promise<Bundle> {
  const { items, pins, identities, ...secret } = contents;
  const head = {
    format: BACKUP_FORMAT,
    version: VERSION,
    release: RELEASE,
    createdAt: new Date().toISOString(),
    note: password === undefined ? NOTES.plain : NOTES.encrypted,
    items,
    pins,
    identities,
  } as const;
  const box = password === undefined ? null : await encrypt(JSON.stringify(secret), password, canonical(head));
  return { ...head, credentials: box, checksum: checksumOf({ ...head, credentials: box }) };
}

interface Unpacking {
  password?: string;
  /** Takes only the readable part, which is then not authenticated. */
  withoutCredentials?: boolean;
}

export async function unpackBundle(input: unknown, { password, withoutCredentials }: Unpacking): Promise<Contents> {
  const { checksum, credentials: given, ...head } = fieldsOf(input);
  if (head.format !== BACKUP_FORMAT) {
    throw refusal(
      'this is not a backup of mcpctl',
      'Give a file of "mcpctl backup". For manifests, use "mcpctl apply".',
    );
  }
  assertFormatVersion('the backup', head.version, VERSION);
  if (checksum !== undefined && checksum !== checksumOf({ ...head, credentials: given })) {
    throw refusal(
      'the backup is damaged or was edited: its checksum does not match',
      `Use another copy. If you edited it, remove its "checksum"${given ? ' and restore --without-credentials' : ''}.`,
    );
  }
  const { items, pins, identities, credentials: box } = parse(bundleSchema, input);
  if (password === undefined) {
    if (!box || withoutCredentials) return { items, pins, identities, ...NO_CREDENTIALS };
    const hint = 'Give it with --password-stdin, --password-file or --password-env, or restore --without-credentials.';
    throw refusal('the backup needs its password', hint);
  }
  // Otherwise an attacker could strip the encrypted part, and change the rest unnoticed.
  if (!box) throw refusal('a password was given, but the backup has none', 'If that is as expected, leave it out.');
  const plain = await decrypt(box, password, canonical(head));
  if (plain !== undefined) return { items, pins, identities, ...parse(credentials, JSON.parse(plain)) };
  throw refusal(
    'the password is wrong, or the backup was altered on purpose',
    'Try again. If the password is lost, restore --without-credentials.',
  );
}
