// `mcpd rotate-key`. It is no route, because a master key must not travel.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { openDatabase, type Database } from '@mcpctl/db/database';
import { dataDirOf } from '@mcpctl/db/embedded/cluster';
import { embeddedUrl } from '@mcpctl/db/embedded/postgres';
import { createLogger } from '@mcpctl/shared/daemon/lifecycle';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { acquireLock } from '@mcpctl/shared/local/lock';
import { AuditLog } from './audit/log';
import { loadSigner } from './audit/signer';
import { ClusterState } from './cluster-state';
import { secretSetting } from './settings';
import { generateKey, KeySource, longEnough } from './secrets/key-source';
import { Masker } from './secrets/masker';
import { checkOf, MasterKey, storedCheck, workingKey } from './secrets/master-key';
import { reseal, type Resealed } from './secrets/reseal';
import { Sealer } from './secrets/sealing';

const nothingToRotate = (): McpctlError =>
  new McpctlError(
    'not_found',
    'no mcpd has run on this database, so there is no key to rotate',
    "Run this with mcpd's own DATABASE_URL and MCPCTL_HOME.",
  );

/** The database of mcpd, whether or not mcpd is running. */
function connect(home: Home, env: NodeJS.ProcessEnv): Promise<Database> {
  let url = secretSetting(env, 'DATABASE_URL');
  if (!url && !existsSync(dataDirOf(home.mcpd))) throw nothingToRotate();
  if (!url && !acquireLock(join(home.mcpd, 'lock'))) url = embeddedUrl(home.mcpd);
  return openDatabase({ url, stateDir: home.mcpd, onError: (error) => console.error(`mcpd: ${error.message}`) });
}

async function moveDatabase(database: Database, from: string, to: string): Promise<Resealed> {
  const startedAt = performance.now();
  const signer = await loadSigner(database, new MasterKey(from));
  const audit = new AuditLog(database, new Masker(), 'rotate-key', createLogger('MCPD_LOG_LEVEL'), signer);
  return new ClusterState(database).write(async (transaction) => {
    const result = await reseal(transaction, new Sealer(from), new Sealer(to));
    await audit.recordIn(transaction, [{ action: 'rotate', target: 'master-key', arguments: result }], startedAt);
    return result;
  });
}

async function rotate(database: Database, source: KeySource, given: string | undefined): Promise<string[]> {
  const check = await storedCheck(database.prisma);
  if (!check) throw nothingToRotate();
  if (given !== undefined && checkOf(given) === check) {
    source.settle(given);
    return ['The database is under the new key already.'];
  }
  const old = workingKey(source, check);
  // Where an earlier rotation was cut off after its commit, staging would overwrite the only working key.
  source.settle(old);
  const next = given ?? generateKey();
  source.stage(next);
  const { count, damaged } = await moveDatabase(database, old, next);
  const retired = source.settle(next);
  return [
    `Rotated the master key, and re-sealed ${count} value(s).`,
    ...damaged.map((row) => `warning: the old key could not open ${row}, so it was left as it is.`),
    source.isGiven
      ? 'Now give the new key to each mcpd. Until it has it, an mcpd refuses every request.'
      : `The new key is in ${source.file}. Back it up, and copy it to any replica with another home.`,
    ...(retired ? [`The old key is in ${retired}. Delete it once no dump of the database needs it.`] : []),
  ];
}

/** Returns what to tell the operator. */
export async function rotateKey(home: Home, env: NodeJS.ProcessEnv): Promise<string[]> {
  const source = new KeySource(home.mcpd, env);
  const given = secretSetting(env, 'MCPD_NEW_MASTER_KEY');
  if (given !== undefined) longEnough(given, 'the new master key');
  else if (source.isGiven) {
    throw new McpctlError(
      'usage',
      'the master key comes from the environment, so the new one must too',
      'Make one with "openssl rand -base64 32", store it safely, and give it in MCPD_NEW_MASTER_KEY or MCPD_NEW_MASTER_KEY_FILE.',
    );
  }
  if (!source.isGiven && !acquireLock(join(home.mcpd, 'rotation-lock'))) {
    throw new McpctlError('conflict', 'another rotation is running', 'Wait for it to end.');
  }
  const database = await connect(home, env);
  try {
    return await rotate(database, source, given);
  } finally {
    await database.close();
  }
}
