import type { Database } from '@mcpctl/db/database';
import { McpctlError } from '@mcpctl/shared/errors';
import { matchesAny, matchesGlob, splitItem } from '@mcpctl/shared/glob';
import { quotaKind } from '@mcpctl/shared/resources/quota';
import type { QuotaSpec } from '@mcpctl/shared/resources/quota-spec';
import { formatDuration, parseDuration } from '@mcpctl/shared/units';
import type { Stored } from '../resources/records';
import type { Registry } from '../resources/registry';

// Counts one call unless the window is full. The row lock makes that exact across replicas.
const TAKE = `
  INSERT INTO quota_usage AS usage (quota_id, subject, window_start, used) SELECT $1, $2, $3, 1 WHERE $4::int > 0
  ON CONFLICT (quota_id, subject) DO UPDATE
  SET window_start = $3, used = CASE WHEN usage.window_start = $3 THEN usage.used + 1 ELSE 1 END
  WHERE usage.window_start <> $3 OR usage.used < $4`;
const REFUND = 'UPDATE quota_usage SET used = used - 1 WHERE quota_id = $1 AND subject = $2 AND window_start = $3';

export interface Usage {
  user: string;
  project?: string;
  /** The name that was called and, for a Profile, that of its Server. */
  servers: string[];
  /** Undefined for a name that the server does not list: it may be another spelling of any tool. */
  tool: string | undefined;
}

function applies({ users, projects, tools }: QuotaSpec, { user, project, servers, tool }: Usage): boolean {
  if (projects && (project === undefined || !matchesAny(projects, project))) return false;
  const covers = (pattern: string): boolean => {
    const [serverPattern, toolPattern] = splitItem(pattern);
    return (
      servers.some((server) => matchesGlob(serverPattern, server)) &&
      (tool === undefined || matchesGlob(toolPattern, tool))
    );
  };
  return (!users || matchesAny(users, user)) && (!tools || tools.some(covers));
}

export function quotasFor(registry: Registry, usage: Usage): Stored<QuotaSpec>[] {
  return registry.list(quotaKind).filter(({ spec }) => applies(spec, usage));
}

function subjectOf({ each = 'user' }: QuotaSpec, usage: Usage): string {
  if (each === 'all') return 'everybody';
  return usage[each] === undefined ? 'the work outside projects' : `${each} "${usage[each]}"`;
}

/**
 * Counts a call against each quota, or against none where one is used up. Windows are fixed, from midnight UTC on.
 * Returns the function that refunds the call.
 */
export async function takeQuotas(
  { pool }: Database,
  quotas: Stored<QuotaSpec>[],
  usage: Usage,
): Promise<() => Promise<void>> {
  const taken: unknown[][] = [];
  const refund = async (): Promise<void> => {
    for (const values of taken.splice(0)) await pool.query(REFUND, values);
  };
  for (const { id, name, spec } of quotas) {
    const now = Date.now();
    const windowMs = parseDuration(spec.per)!;
    const subject = subjectOf(spec, usage);
    const key = [id, subject, new Date(now - (now % windowMs))];
    const { rowCount } = await pool.query({ name: 'quota-take', text: TAKE, values: [...key, spec.calls] });
    if (rowCount === 1) {
      taken.push(key);
      continue;
    }
    await refund();
    const message = `${subject} has used the ${spec.calls} calls per ${spec.per} of quota "${name}"`;
    throw new McpctlError(
      'rate_limited',
      message,
      `The call did not run. It renews in ${formatDuration(windowMs - (now % windowMs))}.`,
    );
  }
  return refund;
}
