import { z } from 'zod';
import type { LoginReply } from '@mcpctl/shared/api';
import { userKind } from '@mcpctl/shared/resources/user';
import { anyPassword, hashPassword, newPassword, storePassword } from '../../auth/passwords';
import { identityOf, issueToken } from '../../auth/tokens';
import { assertMayActFor } from '../../apply/change-rights';
import { parseInput } from '../../resources/validation';
import type { RouteContext, RouteTable } from '../route';
import { assertInScope } from '../../policy/access';
import { writeRecorded } from '../../audit/recorded-write';

const loginBody = z.strictObject({ username: z.string().max(200).trim().toLowerCase(), password: anyPassword });
const ownPasswordBody = z.strictObject({ password: newPassword, currentPassword: anyPassword });
const otherPasswordBody = ownPasswordBody.partial({ currentPassword: true });

async function login(context: RouteContext): Promise<LoginReply> {
  const { request, actor } = context;
  const { state, registry, passwords, authenticator, settings } = context.services;
  const { username, password } = parseInput(loginBody, request.body);
  await state.current();
  const user = registry.find(userKind, username);
  // An unknown name stays out of the audit log: it is often a password typed into the wrong field.
  actor.user = user?.name;
  await passwords.assertCorrect({ address: request.ip, username: user?.name ?? username, userId: user?.id, password });
  const token = await writeRecorded(context, { action: 'login' }, (transaction) =>
    issueToken(transaction, user!.id, settings.sessionTtlMs),
  );
  return authenticator.loginReply(token);
}

async function logout(context: RouteContext): Promise<object> {
  const where = { hash: context.principal.tokenHash, name: null };
  await writeRecorded(context, { action: 'logout' }, (transaction) => transaction.token.deleteMany({ where }));
  return {};
}

async function setPassword(context: RouteContext): Promise<object> {
  const { services, request, principal, name } = context;
  const isOwn = name === principal.user || name === principal.userId;
  if (isOwn) assertInScope(principal, 'update', 'passwords', principal.user);
  else assertMayActFor(services.registry, principal, 'update', 'passwords', name);
  const { id: userId, name: username } = services.registry.get(userKind, name);
  const { password, currentPassword = '' } = parseInput(isOwn ? ownPasswordBody : otherPasswordBody, request.body);
  if (isOwn)
    await services.passwords.assertCorrect({ address: request.ip, username, userId, password: currentPassword });
  const hash = await hashPassword(password);
  await writeRecorded(context, { action: 'set-password', target: `user/${username}` }, (transaction) =>
    storePassword(transaction, userId, hash, principal.tokenHash),
  );
  return {};
}

export const authRoutes: RouteTable = {
  'POST auth/login': {
    summary: 'Log in with a password',
    body: loginBody,
    access: 'public',
    action: 'login',
    handle: login,
  },
  'POST auth/logout': { summary: 'End this session', access: 'user', action: 'logout', handle: logout },
  'GET auth/whoami': {
    summary: 'Show whose token this is',
    access: 'user',
    handle: ({ principal }) => identityOf(principal),
  },
  'PUT users/:name/password': {
    summary: "Set a password; one's own needs the current one",
    body: otherPasswordBody,
    access: 'user',
    action: 'set-password',
    target: 'user',
    handle: setPassword,
  },
};
