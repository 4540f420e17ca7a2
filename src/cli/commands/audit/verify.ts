import type { ChainReport } from '@mcpctl/shared/audit-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { askMcpd } from '../../api/requests';
import type { CommandSpec } from '../../command';
import { printResult } from '../../output/print';

function describe(report: ChainReport): string[] {
  const { ok, entries, unsealed, unsigned, expiredThrough, givenHead, head, problems, problemCount } = report;
  return [
    ...problems.map(({ message }) => message),
    problemCount > problems.length && `... and ${problemCount - problems.length} more`,
    `${entries} entries checked${ok ? ', and all are intact' : ''}.`,
    unsealed > 0 && `${unsealed} of them are not sealed yet.`,
    unsigned > 0 && `${unsigned} more are older than the chain's key, and cannot be checked.`,
    expiredThrough !== null && `Retention has removed the entries up to ${expiredThrough}.`,
    givenHead === 'found' && 'The given head is in the chain.',
    givenHead === 'expired' && 'The given head is older than what retention has kept, and proves nothing.',
    ok && head !== null && `head: ${head}`,
  ].filter((line) => line !== false);
}

export const verify: CommandSpec<{ head?: string }> = {
  summary: 'Check that no entry was altered, added or deleted',
  details:
    'Keep the head that it prints away from the database. Passed back, it shows whether the log was cut short. Exits with 1 on a finding.',
  examples: ['mcpctl audit verify', 'mcpctl audit verify --head "$(cat audit-head)"'],
  options: [{ flags: '--head <head>', help: 'one from an earlier run, which must still be in the chain' }],
  async run(context, _args, { head }) {
    const report = await askMcpd<ChainReport>(context, {
      method: 'POST',
      path: 'audit/verify',
      query: { head },
      timeoutMs: Infinity,
    });
    await printResult(context.format, report, describe(report));
    if (report.ok) return;
    const message = `the audit log is not as mcpd wrote it: ${report.problemCount} finding(s)`;
    throw new McpctlError('failed', message, 'Compare it with an export, or a copy of the database.');
  },
};
