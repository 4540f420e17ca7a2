import { z } from 'zod';
import { MASK, type List } from '@mcpctl/shared/api';
import { APPROVAL_STATES, type Approval, type PassphraseState } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { text } from '@mcpctl/shared/resources/fields';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { assertApprovalPassphrase, hasApprovalPassphrase, setApprovalPassphrase } from '../../auth/approval-passphrase';
import { anyPassword, newPassword } from '../../auth/passwords';
import { assertMay, isOwnCall, may } from '../../policy/access';
import { storableArguments, toApproval } from '../../policy/approvals';
import { parseInput } from '../../resources/validation';
import { anyObject } from '../../input-fields';
import type { RouteContext, RouteTable } from '../route';
import { writeRecorded } from '../../audit/recorded-write';

const MAX_LISTED = 500;
const listQuery = z.strictObject({ state: z.enum([...APPROVAL_STATES, 'all']).default('pending') });
const rejection = z.strictObject({ reason: text.pipe(z.string().max(1000)).optional() });
const approval = rejection.extend({ arguments: anyObject.optional(), passphrase: anyPassword.optional() });
const passphraseChange = z.strictObject({
  passphrase: newPassword.nullable(),
  currentPassphrase: anyPassword.optional(),
});

const toolOf = ({ server, tool }: Approval): string => `${server}/${tool}`;

function maySee({ principal }: RouteContext, request: Approval): boolean {
  return (
    isOwnCall(principal, request, { verb: 'get', kind: 'approvals', name: toolOf(request) }) ||
    ['get', 'approve'].some((verb) => may(principal, verb, 'approvals', toolOf(request)))
  );
}

async function listApprovals(context: RouteContext): Promise<List<Approval>> {
  const { state } = parseInput(listQuery, context.request.query);
  const rows = await context.services.database.prisma.approval.findMany({
    where: state === 'all' ? {} : { state: { in: [state, 'pending'] } },
    orderBy: { createdAt: 'desc' },
    take: MAX_LISTED,
  });
  return {
    items: rows.map(toApproval).filter((item) => (state === 'all' || item.state === state) && maySee(context, item)),
  };
}

async function findApproval(context: RouteContext): Promise<Approval> {
  const { services, name: id } = context;
  const row = /^[\w-]+$/.test(id) ? await services.database.prisma.approval.findUnique({ where: { id } }) : null;
  if (row && maySee(context, toApproval(row))) return toApproval(row);
  throw new McpctlError('not_found', `approval "${id}" not found`, 'Try: mcpctl get approvals');
}

async function decide(context: RouteContext, action: 'approve' | 'reject'): Promise<Approval> {
  const { services, request, principal } = context;
  const body = parseInput<z.infer<typeof approval>>(action === 'approve' ? approval : rejection, request.body);
  const { arguments: edited, reason, passphrase } = body;
  const held = await findApproval(context);
  assertMay(principal, 'approve', 'approvals', toolOf(held));
  if (action === 'approve') await assertApprovalPassphrase(services.database, passphrase);
  const editedArguments = edited && storableArguments(services.masker, held.server, edited);
  if (edited && (editedArguments !== stringifyJson(edited) || editedArguments.includes(MASK))) {
    throw new McpctlError(
      'invalid',
      `the edited arguments hold a secret or ${MASK}`,
      'Take it out, or approve without an edit.',
    );
  }
  const details = { id: held.id, user: held.user, reason, arguments: edited };
  const event = {
    action,
    target: held.tool,
    server: held.server,
    project: held.project ?? undefined,
    arguments: details,
  };
  await writeRecorded(context, event, async (transaction) => {
    const { count } = await transaction.approval.updateMany({
      where: { id: held.id, state: 'pending', expiresAt: { gt: new Date() } },
      data: {
        state: action === 'approve' ? 'approved' : 'rejected',
        decidedBy: principal.user,
        editedArguments,
        reason: reason && services.masker.text(reason),
      },
    });
    if (count === 0)
      throw new McpctlError('conflict', `the call is not waiting any more`, `Try: mcpctl get approval ${held.id}`);
  });
  return findApproval(context);
}

async function changePassphrase(context: RouteContext): Promise<PassphraseState> {
  const { passphrase, currentPassphrase } = parseInput(passphraseChange, context.request.body);
  await assertApprovalPassphrase(context.services.database, currentPassphrase);
  await setApprovalPassphrase(context, passphrase);
  return { isSet: passphrase !== null };
}

const decisionRoute = (action: 'approve' | 'reject'): RouteTable[string] => ({
  summary: `Decide to ${action} a held call`,
  body: action === 'approve' ? approval : rejection,
  access: { verb: 'approve', kind: 'approvals' },
  action,
  target: 'approval',
  handle: (context) => decide(context, action),
});

export const approvalRoutes: RouteTable = {
  'GET approval-passphrase': {
    summary: 'Say whether approving needs a passphrase',
    access: 'user',
    handle: async ({ services }): Promise<PassphraseState> => ({
      isSet: await hasApprovalPassphrase(services.database),
    }),
  },
  'PUT approval-passphrase': {
    summary: 'Set the approval passphrase, or remove it with null',
    body: passphraseChange,
    access: 'admin',
    action: 'set-password',
    target: 'approval-passphrase',
    handle: changePassphrase,
  },
  'GET approvals': { summary: 'List held calls', query: listQuery, access: 'user', handle: listApprovals },
  'GET approvals/:name': { summary: 'Show a held call', access: 'user', handle: findApproval },
  'POST approvals/:name/approve': decisionRoute('approve'),
  'POST approvals/:name/reject': decisionRoute('reject'),
};
