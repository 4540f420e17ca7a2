import { hash as digest, randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Invitation, LoginReply } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { duration } from '@mcpctl/shared/resources/fields';
import { userKind } from '@mcpctl/shared/resources/user';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { parseDuration } from '@mcpctl/shared/units';
import { assertMayActFor } from '../../apply/change-rights';
import { hashPassword, newPassword } from '../../auth/passwords';
import { issueToken } from '../../auth/tokens';
import { parseInput } from '../../resources/validation';
import type { RouteContext, RouteTable } from '../route';
import { writeRecorded } from '../../audit/recorded-write';

const MAX_LIFETIME_MS = 30 * 86_400_000;
/** An invitation is a row among the tokens, so it expires, is listed, is revoked and goes with its user like one. */
const TOKEN_NAME = 'invitation';
/** They tell it from an API token to which its user gave the same name. */
const CLAIMS = { invitation: true };

/** Not the SHA-256 of a token, so that a code never works as one, nor a token as a code. */
const hashCode = (code: string): string => digest('sha512', code).slice(0, 64);

const inviteBody = z.strictObject({
  expiresIn: duration
    .refine((text) => (parseDuration(text) ?? 0) <= MAX_LIFETIME_MS, 'must be at most 30d')
    .default('7d'),
});
const joinBody = z.strictObject({ code: z.string().max(200).trim().toLowerCase(), password: newPassword });

async function invite(context: RouteContext): Promise<Invitation> {
  const { services, request, reply, principal, name } = context;
  assertMayActFor(services.registry, principal, 'update', 'passwords', name);
  const { id: userId, name: user } = services.registry.get(userKind, name);
  // Or a leaked token could give itself a password.
  if (userId === principal.userId)
    throw new McpctlError('forbidden', 'nobody can invite themselves', 'Run: mcpctl passwd');
  const { expiresIn } = parseInput(inviteBody, request.body);
  // 160 random bits, with no character that a shell or a chat program would change.
  const code = randomBytes(20).toString('hex');
  const createdAt = new Date();
  const expiresAt = new Date(createdAt.getTime() + parseDuration(expiresIn)!);
  await writeRecorded(
    context,
    { action: 'invite', target: `user/${user}`, arguments: { expiresIn } },
    async (transaction) => {
      if ((await transaction.password.count({ where: { userId } })) > 0) {
        throw new McpctlError(
          'conflict',
          `user "${user}" already has a password`,
          `To set a new one: mcpctl passwd ${user}`,
        );
      }
      const former = await transaction.token.findFirst({ where: { userId, name: TOKEN_NAME } });
      if (former && !fieldsOf(former.claims).invitation) {
        throw new McpctlError(
          'conflict',
          `user "${user}" has an API token "${TOKEN_NAME}", and an invitation needs that name`,
          `Replace it with a token of another name, then run: mcpctl delete token ${TOKEN_NAME} --user ${user}`,
        );
      }
      if (former) await transaction.token.deleteMany({ where: { hash: former.hash } });
      await transaction.token.create({
        data: { hash: hashCode(code), userId, name: TOKEN_NAME, claims: CLAIMS, createdAt, expiresAt },
      });
    },
  );
  reply.status(201);
  return { user, code, expiresAt: expiresAt.toISOString() };
}

async function join(context: RouteContext): Promise<LoginReply> {
  const { database, authenticator, settings } = context.services;
  const { code, password } = parseInput(joinBody, context.request.body);
  const refusal = new McpctlError(
    'unauthenticated',
    'this code is wrong, used or expired',
    'Ask your admin to run "mcpctl invite" again.',
  );
  const where = { hash: hashCode(code), expiresAt: { gt: new Date() } };
  // The slow hash of the password comes only after this, so that a stranger cannot keep mcpd busy with it.
  const invitation = await database.prisma.token.findFirst({ where, include: { user: { select: { name: true } } } });
  if (!invitation) throw refusal;
  const { userId } = invitation;
  context.actor.user = invitation.user.name;
  const hash = await hashPassword(password);
  const token = await writeRecorded(context, { action: 'join' }, async (transaction) => {
    // Of two who present one code at once, only one deletes its row.
    const { count } = await transaction.token.deleteMany({ where });
    if (count === 0 || (await transaction.password.count({ where: { userId } })) > 0) throw refusal;
    await transaction.password.create({ data: { userId, hash } });
    return issueToken(transaction, userId, settings.sessionTtlMs);
  });
  return authenticator.loginReply(token);
}

export const invitationRoutes: RouteTable = {
  'POST users/:name/invitation': {
    summary: 'Make a one-time code with which a user chooses their first password',
    body: inviteBody,
    access: 'user',
    action: 'invite',
    target: 'user',
    handle: invite,
  },
  'POST auth/join': {
    summary: "Choose a password with an invitation's code, and log in",
    body: joinBody,
    access: 'public',
    action: 'join',
    handle: join,
  },
};
