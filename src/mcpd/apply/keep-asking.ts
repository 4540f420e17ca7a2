// An approval passphrase would be no use if the login that it restrains could take `ask` out of the policy.
import { McpctlError } from '@mcpctl/shared/errors';
import type { Policy } from '@mcpctl/shared/resources/policy-spec';
import { keyOf, labelOf, type Records, type Stored } from '../resources/records';
import type { ApplyPlan } from './plan';

export const REMOVE_PASSPHRASE_HINT =
  'Remove it first, and set it again afterwards: mcpctl passwd --approvals --remove';

const policyOf = (record: Stored | undefined): Policy =>
  (record?.spec as { policy?: Policy } | undefined)?.policy ?? {};

export function asksForApproval(record: Stored): boolean {
  const policy = policyOf(record);
  return policy.default === 'ask' || Boolean(policy.ask?.length);
}

/** By the patterns as they are written, so a change that only rewords them counts too. */
function asksLess(before: Policy, after: Policy): boolean {
  const stopped = [...(after.ask ?? []), ...(after.deny ?? [])];
  if (before.ask?.some((pattern) => !stopped.includes(pattern))) return true;
  if (before.default !== 'ask') return false;
  const allowsMore = after.allow?.some((pattern) => !before.allow?.includes(pattern)) ?? false;
  return allowsMore || (after.default ?? 'allow') === 'allow';
}

export function assertKeepsAsking(before: Records, { steps, after }: ApplyPlan): void {
  for (const { record } of steps) {
    if (!asksLess(policyOf(before.get(keyOf(record))), policyOf(after.get(keyOf(record))))) continue;
    const message = `the "ask" policy of ${labelOf(record)} cannot be loosened or deleted while an approval passphrase is set`;
    throw new McpctlError('forbidden', message, REMOVE_PASSPHRASE_HINT);
  }
}
