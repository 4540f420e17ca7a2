import { route } from '@mcpctl/shared/api-client/http';
import type { Approval } from '@mcpctl/shared/control-api';
import { safeLine } from '@mcpctl/shared/terminal';
import { connect } from '../api/connect';
import { askMcpd, hasApprovalPassphrase } from '../api/requests';
import type { CommandSpec, Context } from '../command';
import { readSecretLines } from '../input/passwords';
import { ask } from '../input/prompt';
import { readArguments } from '../input/tool-arguments';
import { printDone } from '../output/print';

const REASON = { flags: '--reason <text>', help: 'goes into the audit log, and with a rejection to the caller' };

async function decide(context: Context, id: string, action: string, body: object): Promise<void> {
  const approval = await askMcpd<Approval>(context, { path: route`approvals/${id}/${action}`, body });
  await printDone(context.format, approval, [
    `${approval.user}'s call of ${approval.server}/${approval.tool} is ${approval.state}`,
  ]);
}

async function readPassphrase(context: Context, id: string, fromStdin = false): Promise<string | undefined> {
  if (fromStdin) return (await readSecretLines('the approval passphrase'))[0];
  if (!process.stdin.isTTY) return undefined;
  if (!(await hasApprovalPassphrase(await connect(context)))) return undefined;
  const { server, tool } = await askMcpd<Approval>(context, { path: route`approvals/${id}` });
  return ask(`Approval passphrase, to run ${safeLine(`${server}/${tool}`)}: `, { hidden: true });
}

export const approve: CommandSpec<{ argsJson?: string; reason?: string; passphraseStdin?: boolean }> = {
  arguments: '<id>',
  completes: 'approvals',
  summary: 'Let a call run that waits for an approval',
  details: '"mcpctl get approvals" lists them, and "mcpctl describe approval ID" shows all of the arguments.',
  examples: ['mcpctl approve a-1f2e3d4c5b', `mcpctl approve a-1f2e3d4c5b --args-json '{"channel": "drafts"}'`],
  options: [
    { flags: '--args-json <json>', help: 'run it with these arguments instead: a JSON object, @FILE, or - for stdin' },
    REASON,
    { flags: '--passphrase-stdin', help: 'read the approval passphrase from stdin, where one is set' },
  ],
  run: async (context, [id = ''], { argsJson, reason, passphraseStdin }) =>
    decide(context, id, 'approve', {
      reason,
      arguments: argsJson === undefined ? undefined : await readArguments(argsJson),
      passphrase: await readPassphrase(context, id, passphraseStdin),
    }),
};

export const reject: CommandSpec<{ reason?: string }> = {
  arguments: '<id>',
  completes: 'approvals',
  summary: 'Refuse a call that waits for an approval',
  examples: ['mcpctl reject a-1f2e3d4c5b --reason "not in production"'],
  options: [REASON],
  run: (context, [id = ''], { reason }) => decide(context, id, 'reject', { reason }),
};
