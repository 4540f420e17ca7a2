// An agent with a shell has its user's login. A passphrase that is on no disk is something that only the person has.
import type { Database } from '@mcpctl/db/database';
import { McpctlError } from '@mcpctl/shared/errors';
import type { StoreDeps } from '../apply/store';
import { RateLimit } from '../rate-limit';
import { hashPassword, matchesHash } from './passwords';
import { writeRecorded, type WriteRequest } from '../audit/recorded-write';

const where = { key: 'approval-passphrase' };
/** One count for all users, since an admin's login can make more of them. */
const failures = new RateLimit(10, 5 * 60_000);

async function storedHash({ prisma }: Database): Promise<string | undefined> {
  return (await prisma.setting.findUnique({ where }))?.value;
}

export const hasApprovalPassphrase = async (database: Database): Promise<boolean> =>
  (await storedHash(database)) !== undefined;

/** Passes where none is set. */
export async function assertApprovalPassphrase(database: Database, given: string | undefined): Promise<void> {
  const hash = await storedHash(database);
  if (hash === undefined) return;
  if (!given) {
    const hint = 'A person types it at a terminal or in the console. An agent should ask its user to do that.';
    throw new McpctlError('forbidden', 'this needs the approval passphrase', hint);
  }
  failures.assertAllowed(where.key, 'too many wrong approval passphrases');
  if (!(await matchesHash(given, hash))) throw new McpctlError('forbidden', 'wrong approval passphrase', 'Try again.');
  failures.refund(where.key);
}

/** Null removes it. */
export async function setApprovalPassphrase(request: WriteRequest, passphrase: string | null): Promise<void> {
  const value = passphrase === null ? null : await hashPassword(passphrase);
  const action = value === null ? 'delete' : 'set-password';
  await writeRecorded(request, { action, target: where.key }, async ({ setting }) => {
    if (value === null) await setting.deleteMany({ where });
    else await setting.upsert({ where, create: { ...where, value }, update: { value } });
  });
}

/** For a passphrase that was forgotten. It takes control of mcpd's start, which no login gives. */
export async function resetApprovalPassphrase(deps: StoreDeps, env: NodeJS.ProcessEnv): Promise<void> {
  if (env.MCPD_RESET_APPROVAL_PASSPHRASE === 'true' && (await hasApprovalPassphrase(deps.database)))
    await setApprovalPassphrase({ services: deps, actor: {}, startedAt: performance.now() }, null);
}
