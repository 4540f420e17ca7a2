import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { McpctlError } from '@mcpctl/shared/errors';
import { readOrCreate } from '@mcpctl/shared/local/files';
import { userKind } from '@mcpctl/shared/resources/user';
import { planApply } from '../apply/plan';
import { savePlan, type StoreDeps } from '../apply/store';
import type { Registry } from '../resources/registry';
import { secretSetting } from '../settings';
import { hashPassword, newPassword } from './passwords';

/**
 * Creates `admin` in a database with no users, before mcpd listens. The password comes from the operator or is
 * generated into a private file, so that reaching a new mcpd first gains a stranger nothing.
 */
export async function ensureFirstAdmin(
  deps: StoreDeps & { registry: Registry; log: Logger },
  passwordFile: string,
): Promise<void> {
  const { state, registry, masterKey, audit, log } = deps;
  if (registry.list(userKind).length > 0) return;
  const given = secretSetting(process.env, 'MCPD_ADMIN_PASSWORD');
  if (given !== undefined && !newPassword.safeParse(given).success) {
    throw new McpctlError('invalid', 'MCPD_ADMIN_PASSWORD is too short or too long', 'Use 8 to 1024 characters.');
  }
  const startedAt = performance.now();
  await state.write(async (transaction) => {
    if ((await transaction.resource.count({ where: { kind: userKind.kind } })) > 0) return;
    const hash = await hashPassword(given ?? readOrCreate(passwordFile, () => randomBytes(18).toString('base64url')));
    const admin = { kind: userKind.kind, name: 'admin', metadata: {}, spec: { role: 'admin' } };
    const plan = planApply(registry.records, [admin], 'create');
    const events = await savePlan(transaction, masterKey, registry.records, plan);
    await transaction.password.create({ data: { userId: plan.steps[0]!.record.id, hash } });
    await audit.recordIn(transaction, events, startedAt);
    log.info(`created the user "admin"${given ? '' : `; its password is in ${passwordFile}`}`);
  });
}
