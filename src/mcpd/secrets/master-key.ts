import type { PrismaClient } from '@mcpctl/db/database';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Transaction } from '../cluster-state';
import { KeySource } from './key-source';
import { Sealer } from './sealing';

/** The setting that tells which key the database is under. */
export const CHECK_SETTING = 'master-key-check';

export const checkOf = (material: string): string => new Sealer(material).digest(CHECK_SETTING);

export async function storedCheck(client: Transaction): Promise<string | undefined> {
  return (await client.setting.findUnique({ where: { key: CHECK_SETTING } }))?.value;
}

/** The key that protects secrets at rest. It never enters the database. */
export class MasterKey {
  #current: Sealer;
  /** For rows that were read just before a rotation. */
  #former: Sealer | undefined;

  constructor(
    material: string,
    private readonly source?: KeySource,
  ) {
    this.#current = new Sealer(material);
  }

  /** What is sealed must be stored in a transaction that has called `confirm`, and in a place that rotation knows. */
  seal(plain: string, owner: string): Uint8Array<ArrayBuffer> {
    return this.#current.seal(plain, owner);
  }

  open(sealed: Uint8Array, owner: string): string {
    try {
      return this.#current.open(sealed, owner);
    } catch (error) {
      if (!this.#former) throw error;
      return this.#former.open(sealed, owner);
    }
  }

  digest(text: string): string {
    return this.#current.digest(text);
  }

  /**
   * Makes sure that this is still the database's key. After a rotation it takes up the new one from its file, or else
   * refuses. Called in a transaction, it holds rotations off until that ends.
   */
  async confirm(client: Transaction): Promise<void> {
    const rows = await client.$queryRaw<{ value: string }[]>`
      SELECT value FROM settings WHERE key = ${CHECK_SETTING} FOR SHARE`;
    const check = rows[0]?.value;
    if (check === this.digest(CHECK_SETTING)) return;
    const material = this.source?.candidates().find((candidate) => checkOf(candidate) === check);
    if (material === undefined) {
      const hint =
        'Give it the new key: in the file that it read the old one from, or in MCPD_MASTER_KEY at a restart.';
      throw new McpctlError('unreachable', 'the master key was rotated, and this mcpd still has the old one', hint);
    }
    this.#former = this.#current;
    this.#current = new Sealer(material);
  }
}

/** Of the keys at hand, the one that the database is under. */
export function workingKey(source: KeySource, check: string | undefined): string {
  const candidates = source.candidates();
  const material = candidates.find((candidate) => checkOf(candidate) === check);
  if (material !== undefined) return material;
  const message =
    candidates.length === 0
      ? 'this database was set up with a master key, and none is given'
      : 'the master key is not the one that this database was set up with, or last rotated to';
  const hint = `Put the key back at ${source.file}, or give it in MCPD_MASTER_KEY or MCPD_MASTER_KEY_FILE.`;
  throw new McpctlError('invalid', message, hint);
}

/** The configured key, else one generated into `stateDir`. Refuses a key other than the database's own. */
export async function loadMasterKey(
  prisma: PrismaClient,
  stateDir: string,
  env: NodeJS.ProcessEnv,
): Promise<MasterKey> {
  const source = new KeySource(stateDir, env);
  if (!(await storedCheck(prisma))) {
    const data = [{ key: CHECK_SETTING, value: checkOf(source.first()) }];
    await prisma.setting.createMany({ data, skipDuplicates: true });
  }
  const material = workingKey(source, await storedCheck(prisma));
  source.settle(material);
  return new MasterKey(material, source);
}
