import { createHash, randomBytes } from 'node:crypto';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { errnoOf, McpctlError } from '@mcpctl/shared/errors';
import { readOrCreate, readOwnFile, syncFolder, writeFileAtomic } from '@mcpctl/shared/local/files';
import { secretSetting } from '../settings';

const MIN_KEY_LENGTH = 32;

export const generateKey = (): string => randomBytes(32).toString('base64');

const readKey = (path: string): string | undefined => readOwnFile(path)?.trim() || undefined;

export function longEnough(material: string, what: string): string {
  if (material.length >= MIN_KEY_LENGTH) return material;
  const hint = 'Make one with: openssl rand -base64 32';
  throw new McpctlError('invalid', `${what} is shorter than ${MIN_KEY_LENGTH} characters`, hint);
}

/**
 * Where the master key comes from: the operator, or a file of mcpd's own. A rotation puts the next key beside that
 * file before it touches the database, so that one of the two works wherever it is cut off.
 */
export class KeySource {
  readonly file: string;
  /** The operator gives the key, and mcpd writes none. */
  readonly isGiven: boolean;
  private readonly nextFile: string;

  constructor(
    private readonly stateDir: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    this.file = join(stateDir, 'master-key');
    this.nextFile = `${this.file}.next`;
    this.isGiven = secretSetting(env, 'MCPD_MASTER_KEY') !== undefined;
  }

  /** Read anew each time. The next key comes first, or a rename between the two reads would hide it. */
  candidates(): string[] {
    const found = this.isGiven ? [secretSetting(this.env, 'MCPD_MASTER_KEY')] : [this.nextFile, this.file].map(readKey);
    return found.filter((material) => material !== undefined);
  }

  /** The key for a new database. */
  first(): string {
    const material = secretSetting(this.env, 'MCPD_MASTER_KEY') ?? readOrCreate(this.file, generateKey);
    return longEnough(material, 'the master key');
  }

  /** Puts the next key on the disk, so that it outlasts a power cut. */
  stage(material: string): void {
    if (this.isGiven) return;
    writeFileAtomic(this.nextFile, `${material}\n`);
  }

  /** Moves the next key into place if it is the working one. Returns the file that then keeps the old one. */
  settle(working: string): string | undefined {
    if (this.isGiven || readKey(this.nextFile) !== working) return undefined;
    const old = readKey(this.file);
    let retired: string | undefined;
    if (old !== undefined && old !== working) {
      retired = `${this.file}.retired-${createHash('sha256').update(old).digest('hex').slice(0, 8)}`;
      writeFileAtomic(retired, `${old}\n`);
    }
    try {
      renameSync(this.nextFile, this.file);
    } catch (error) {
      // An mcpd that started just now has done it.
      if (errnoOf(error) !== 'ENOENT') throw error;
    }
    syncFolder(this.stateDir);
    return retired;
  }
}
