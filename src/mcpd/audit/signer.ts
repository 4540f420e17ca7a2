import { createHmac, createSecretKey, randomBytes } from 'node:crypto';
import type { Database } from '@mcpctl/db/database';
import { McpctlError } from '@mcpctl/shared/errors';
import { assertFormatVersion } from '@mcpctl/shared/local/files';
import type { MasterKey } from '../secrets/master-key';
import { preallocated } from './preallocate';

const KEY_SETTING = 'sealed:audit-key';
const FORMAT = 1;
/** 132 bits, in base64url. */
const DIGEST_LENGTH = 22;
/** What follows the header of a row's MAC: a mark, and the digest. */
export const MAC_TAIL_LENGTH = DIGEST_LENGTH + 1;
const [AS_WRITTEN, WITH_OUTCOME] = ['=', '!'];

export type Row = (string | number | null)[];

/** The columns that a row's MAC covers, in its order. */
export const SIGNED_COLUMNS =
  'time, duration_ms, outcome, error, node, user_name, action, target, server, project, connection, address, arguments, request_id';

/** How a row names a seal. */
export const witnessOf = (seal: { number: number; mac: string }): string => `${seal.number}.${seal.mac.slice(0, 8)}`;

/**
 * Makes and checks the MACs of the audit log. A row's starts with `FORMAT.SEAL.SEALMAC.NONCE`. The nonce gives a copy
 * away. The seal is the newest that the writer knew, so that seals cannot be made anew while later rows remain.
 */
export class Signer {
  witness = '0.';
  private readonly newHmac: () => ReturnType<typeof createHmac>;
  private readonly run = randomBytes(6).toString('base64url');
  private count = 0;

  constructor(
    key: Buffer,
    /** Rows up to this id were there before the key, and have no MAC. */
    readonly unsignedThrough: number,
  ) {
    const secret = createSecretKey(key);
    this.newHmac = preallocated(() => createHmac('sha256', secret));
  }

  /** Not JSON, which would spell out the lone surrogates that PostgreSQL gets as U+FFFD. No value holds a NUL. */
  digest(purpose: string, values: Row): string {
    let text = purpose;
    for (const value of values) text += value === null ? '\0' : `\0=${value}`;
    return this.newHmac().update(text).digest('base64url').slice(0, DIGEST_LENGTH);
  }

  sign(row: Row, header = `${FORMAT}.${this.witness}.${this.run}${(this.count++).toString(36)}`): string {
    return header + AS_WRITTEN + this.digest(`row ${header}`, row);
  }

  /** The MAC that replaces a pending row's. It vouches for the old one, and so for no field that was changed since. */
  signOutcome(pendingMac: string, id: string, ending: [number | null, string, string | null]): string {
    return pendingMac.slice(0, -MAC_TAIL_LENGTH) + WITH_OUTCOME + this.digest('outcome', [pendingMac, id, ...ending]);
  }

  /** `first` is the MAC that the row had when it was inserted. */
  check(id: string, row: Row, mac: string): { valid: boolean; first: string; witness: string } {
    const header = mac.slice(0, -MAC_TAIL_LENGTH);
    const witness = header.split('.').slice(1, 3).join('.');
    if (mac[header.length] !== WITH_OUTCOME) return { valid: this.sign(row, header) === mac, first: mac, witness };
    const [time = null, duration, outcome, error, ...rest] = row;
    const first = this.sign([time, null, 'pending', null, ...rest], header);
    const ending = [duration, outcome, error] as [number | null, string, string | null];
    return { valid: this.signOutcome(first, id, ending) === mac, first, witness };
  }
}

/** The key is random, and sealed under the master key, so that it outlives a change of that. */
export async function loadSigner({ prisma }: Database, masterKey: MasterKey): Promise<Signer> {
  const find = (): Promise<{ value: string } | null> => prisma.setting.findUnique({ where: { key: KEY_SETTING } });
  if (!(await find())) {
    const { _max: last } = await prisma.auditEntry.aggregate({ _max: { id: true }, where: { mac: null } });
    const made = { version: FORMAT, key: randomBytes(32).toString('base64'), unsignedThrough: Number(last.id ?? 0) };
    const value = Buffer.from(masterKey.seal(JSON.stringify(made), KEY_SETTING)).toString('base64');
    await prisma.setting.createMany({ data: [{ key: KEY_SETTING, value }], skipDuplicates: true });
  }
  const sealed = Buffer.from((await find())!.value, 'base64');
  let opened: string;
  try {
    opened = masterKey.open(sealed, KEY_SETTING);
  } catch (error) {
    if (error instanceof McpctlError) throw error;
    const message = `the audit log's key does not open: the row "${KEY_SETTING}" of the table settings was changed`;
    throw new McpctlError('invalid', message, 'Put it back from a copy of the database.');
  }
  const { version, key, unsignedThrough } = JSON.parse(opened) as Record<'version' | 'unsignedThrough', number> & {
    key: string;
  };
  assertFormatVersion("the audit log's key", version, FORMAT);
  return new Signer(Buffer.from(key, 'base64'), unsignedThrough);
}
