import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { diskHint, McpctlError } from '@mcpctl/shared/errors';
import { damaged, readOwnFile, syncFolder, writeFileAtomic } from '@mcpctl/shared/local/files';
import { dataPathFor, chownTo, type Account } from './account';
import { EXTERNAL_HINT, type Binaries } from './binaries';

const DRAFT_PREFIX = 'postgres-draft-';

/** Keeps the user's PG* variables away, and the messages in English. */
export const POSTGRES_ENV = { LC_ALL: 'C', TZ: 'UTC' };

export const dataDirOf = (stateDir: string): string => join(stateDir, 'postgres');
const passwordPath = (stateDir: string): string => join(stateDir, 'postgres-password');

export function clusterUrl(stateDir: string, port: number): string {
  const password = encodeURIComponent(readOwnFile(passwordPath(stateDir))?.trim() ?? '');
  // Said outright, or a PGSSLMODE meant for another database would apply.
  return `postgresql://mcpctl:${password}@127.0.0.1:${port}/mcpctl?sslmode=disable`;
}

interface Tools {
  binaries: Binaries;
  account: Account;
}

async function run(
  { binaries, account }: Tools,
  folder: string,
  program: string,
  args: string[],
  input = '',
): Promise<void> {
  const child = spawn(join(binaries.bin, program), args, {
    ...account,
    cwd: folder,
    env: { ...POSTGRES_ENV, PGDATA: dataPathFor(folder, account) },
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  // A program that stops reading has failed, which its exit code tells.
  child.stdin.on('error', () => {}).end(input);
  const [output, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  if (code !== 0) {
    throw new McpctlError(
      'failed',
      `cannot set up the embedded database: ${output.trim()}`,
      diskHint(output) ?? EXTERNAL_HINT,
    );
  }
}

/** Single-user mode needs no login, and takes the password on stdin, where no other user sees it. */
async function setPassword(tools: Tools, folder: string, stateDir: string, moreSql = ''): Promise<void> {
  const password = randomBytes(24).toString('hex');
  const args = ['--single', '-c', 'exit_on_error=on', '-c', 'log_min_error_statement=panic', 'postgres'];
  await run(tools, folder, 'postgres', args, `ALTER ROLE mcpctl PASSWORD '${password}'\n${moreSql}\n`);
  writeFileAtomic(passwordPath(stateDir), `${password}\n`);
}

async function create(tools: Tools, stateDir: string): Promise<void> {
  for (const name of readdirSync(stateDir)) {
    if (name.startsWith(DRAFT_PREFIX)) rmSync(join(stateDir, name), { recursive: true, force: true, maxRetries: 5 });
  }
  const draft = mkdtempSync(join(stateDir, DRAFT_PREFIX));
  try {
    chownTo(draft, tools.account);
    await run(tools, draft, 'initdb', ['--username=mcpctl', '--encoding=UTF8', '--locale=C', '--auth=reject']);
    // initdb would write this only if given the password, in a file that it can read.
    writeFileSync(
      join(draft, 'pg_hba.conf'),
      'local all all scram-sha-256\nhost all all 127.0.0.1/32 scram-sha-256\n',
      { flush: true },
    );
    await setPassword(tools, draft, stateDir, 'CREATE DATABASE mcpctl');
    renameSync(draft, dataDirOf(stateDir));
    syncFolder(stateDir);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** Leaves a data folder that these binaries can start on, and its password. No server may be running on it. */
export async function prepareCluster(tools: Tools, stateDir: string): Promise<void> {
  const dataDir = dataDirOf(stateDir);
  if (!existsSync(dataDir) || readdirSync(dataDir).length === 0) return create(tools, stateDir);

  const major = readOwnFile(join(dataDir, 'PG_VERSION'))?.trim();
  if (!major) {
    throw new McpctlError('invalid', `${dataDir} holds no PostgreSQL database`, 'Restore it, or move it away.');
  }
  if (!/^[\d.]+$/.test(major))
    throw damaged(join(dataDir, 'PG_VERSION'), 'Other files beside it may be too. Restore the folder from a copy.');
  if (major !== tools.binaries.major) {
    throw new McpctlError(
      'invalid',
      `${dataDir} was written by PostgreSQL ${major}, and this release embeds ${tools.binaries.major}`,
      `Use the mcpctl release that wrote it, or serve the folder with PostgreSQL ${major} and set DATABASE_URL.`,
    );
  }
  chownTo(dataDir, tools.account);
  // A copy often loses the mode, and PostgreSQL insists on it.
  chmodSync(dataDir, 0o700);
  if (!/^[!-~]+$/.test(readOwnFile(passwordPath(stateDir))?.trim() ?? '')) await setPassword(tools, dataDir, stateDir);
}
