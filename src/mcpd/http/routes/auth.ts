import { z } from 'zod';
import type { LoginReply } from '@mcpctl/shared/api';
import { userKind } from '@mcpctl/shared/resources/user';
import { anyPassword, hashPassword, newPassword } from '../../auth/passwords';
import { hashToken, identityOf, issueToken } from '../../auth/tokens';
import { assertMayActFor } from '../../apply/change-rights';
import { parseInput } from '../../resources/validation';
import type { Route, RouteContext } from '../route';
import { assertInScope } from '../../policy/access';

const loginBody = z.strictObject({ username: z.string().max(200).trim().toLowerCase(), password: anyPassword });
const ownPasswordBody = z.strictObject({ password: newPassword, currentPassword: anyPassword });
const otherPasswordBody = ownPasswordBody.partial({ currentPassword: true });

async function login({ services, request, actor, startedAt }: RouteContext): Promise<LoginReply> {
  const { state, registry, passwords, audit, authenticator, settings } = services;
  const { username, password } = parseInput(loginBody, request.body);
  await state.current();
  const user = registry.find(userKind, username);
  // An unknown name stays out of the audit log: it is often a password typed into the wrong field.
  actor.user = user?.name;
  await passwords.assertCorrect({ address: request.ip, username: user?.name ?? username, userId: user?.id, password });
  const token = await state.write(async (transaction) => {
    await audit.recordIn(transaction, [{ ...actor, action: 'login' }], startedAt);
    return issueToken(transaction, user!.id, settings.sessionTtlMs);
  });
  return { token, ...identityOf(await authenticator.authenticate(hashToken(token))) };
}

async function logout({ services, principal, actor, startedAt }: RouteContext): Promise<object> {
  await services.state.write(async (transaction) => {
    await transaction.token.deleteMany({ where: { hash: principal.tokenHash, name: null } });
    await services.audit.recordIn(transaction, [{ ...actor, action: 'logout' }], startedAt);
  });
  return {};
}

async function setPassword({ services, request, principal, actor, name, startedAt }: RouteContext): Promise<object> {
  const isOwn = name === principal.user || name === principal.userId;
  if (isOwn) assertInScope(principal, 'update', 'passwords', principal.user);
  else assertMayActFor(services.registry, principal, 'update', 'passwords', name);
  const { id: userId, name: username } = services.registry.get(userKind, name);
  const { password, currentPassword = '' } = parseInput(isOwn ? ownPasswordBody : otherPasswordBody, request.body);
  if (isOwn)
    await services.passwords.assertCorrect({ address: request.ip, username, userId, password: currentPassword });
  const hash = await hashPassword(password);
  await services.state.write(async (transaction) => {
    await transaction.password.upsert({ where: { userId }, create: { userId, hash }, update: { hash } });
    await transaction.token.deleteMany({ where: { userId, name: null, hash: { not: principal.tokenHash } } });
    await services.audit.recordIn(
      transaction,
      [{ ...actor, action: 'set-password', target: `user/${username}` }],
      startedAt,
    );
  });
  return {};
}

export const authRoutes: Route[] = [
  {
    method: 'POST',
    path: 'auth/login',
    summary: 'Log in with a password',
    body: loginBody,
    access: 'public',
    action: 'login',
    handle: login,
  },
  {
    method: 'POST',
    path: 'auth/logout',
    summary: 'End this session',
    access: 'user',
    action: 'logout',
    handle: logout,
  },
  {
    method: 'GET',
    path: 'auth/whoami',
    summary: 'Show whose token this is',
    access: 'user',
    handle: ({ principal }) => identityOf(principal),
  },
  {
    method: 'PUT',
    path: 'users/:name/password',
    summary: "Set a password; one's own needs the current one",
    body: otherPasswordBody,
    access: 'user',
    action: 'set-password',
    target: ({ name }) => `user/${name}`,
    handle: setPassword,
  },
];
