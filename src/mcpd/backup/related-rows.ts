// The rows that go with a restored resource: pins, passwords, API tokens and links to an identity provider.
import type { Prisma } from '@mcpctl/db/database';
import { userKind } from '@mcpctl/shared/resources/user';
import type { Transaction } from '../cluster-state';
import type { ApplyPlan } from '../apply/plan';
import type { Principal } from '../policy/access';
import type { Stored } from '../resources/records';
import { runnablesOf } from '../resources/runnables';
import type { Contents } from './contents';
import { isFirstAdmin } from './plan-restore';
import { storePassword } from '../auth/passwords';

export interface RelatedRow {
  kind: 'pins' | 'password' | 'token' | 'identity';
  name: string;
  /** What the database has in its place. */
  found: 'nothing' | 'same' | 'other';
  /** Replacing it could lock the operator out. */
  isGuarded: boolean;
  save(): Promise<unknown>;
}

const compare = (stored: string | undefined, wanted: string): RelatedRow['found'] =>
  stored === undefined ? 'nothing' : stored === wanted ? 'same' : 'other';

/** Only of what the plan takes: a user who was skipped may have other rights, or be somebody else. */
export async function relatedRowsOf(
  client: Transaction,
  contents: Contents,
  { steps, after }: ApplyPlan,
  operator: Principal,
): Promise<RelatedRow[]> {
  const taken = new Set(steps.map(({ record }) => record.id));
  const byName = (records: Stored[]): Map<string, Stored> =>
    new Map(records.filter(({ id }) => taken.has(id)).map((record) => [record.name, record]));
  const pinned = byName(runnablesOf(after).filter(({ spec }) => spec.pinned));
  const users = byName([...after.values()].filter(({ kind }) => kind === userKind.kind));
  const ofUsers = <Row extends { user: string }>(rows: Row[]): (Row & { userId: string })[] =>
    rows.flatMap((row) => (users.has(row.user) ? { ...row, userId: users.get(row.user)!.id } : []));

  const pins = new Map((await client.pin.findMany()).map((row) => [row.serverId, row.tools]));
  const passwords = new Map((await client.password.findMany()).map((row) => [row.userId, row.hash]));
  const tokens = await client.token.findMany({ where: { name: { not: null } } });
  const identities = await client.oidcIdentity.findMany();

  return [
    ...contents.pins.flatMap(({ server, tools }): RelatedRow[] => {
      const serverId = pinned.get(server)?.id;
      if (!serverId) return [];
      const save = (): Promise<unknown> =>
        client.pin.upsert({ where: { serverId }, create: { serverId, tools }, update: { tools } });
      return [{ kind: 'pins', name: server, found: compare(pins.get(serverId), tools), isGuarded: false, save }];
    }),
    ...ofUsers(contents.passwords).map(({ user, userId, hash }): RelatedRow => ({
      kind: 'password',
      name: user,
      found: compare(passwords.get(userId), hash),
      // `mcpctl up` logs in with the first admin's password.
      isGuarded: userId === operator.userId || isFirstAdmin(users.get(user)!),
      save: () => storePassword(client, userId, hash, operator.tokenHash),
    })),
    ...ofUsers(contents.tokens).map(({ user, claims, ...token }): RelatedRow => {
      const hasSameName = (row: (typeof tokens)[number]): boolean =>
        row.userId === token.userId && row.name === token.name;
      const conflicting = tokens.filter((row) => hasSameName(row) || row.hash === token.hash);
      const isSame = conflicting.every((row) => hasSameName(row) && row.hash === token.hash);
      return {
        kind: 'token',
        name: `${user}/${token.name}`,
        found: conflicting.length === 0 ? 'nothing' : isSame ? 'same' : 'other',
        isGuarded: conflicting.some(({ userId }) => userId === operator.userId),
        async save() {
          await client.token.deleteMany({ where: { hash: { in: conflicting.map(({ hash }) => hash) } } });
          await client.token.create({ data: { ...token, claims: claims as Prisma.InputJsonObject } });
        },
      };
    }),
    ...ofUsers(contents.identities).map(({ user, userId, issuer, subject }): RelatedRow => {
      const isAccount = (row: (typeof identities)[number]): boolean => row.issuer === issuer && row.subject === subject;
      const conflicting = identities.filter((row) => isAccount(row) || row.userId === userId);
      const isSame = conflicting.every((row) => isAccount(row) && row.userId === userId);
      return {
        kind: 'identity',
        name: user,
        found: conflicting.length === 0 ? 'nothing' : isSame ? 'same' : 'other',
        isGuarded: conflicting.some((row) => row.userId === operator.userId),
        async save() {
          await client.oidcIdentity.deleteMany({ where: { OR: [{ userId }, { issuer, subject }] } });
          await client.oidcIdentity.create({ data: { userId, issuer, subject } });
        },
      };
    }),
  ];
}
