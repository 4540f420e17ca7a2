import type { PrismaClient } from '@mcpctl/db/database';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import { serverKind } from '@mcpctl/shared/resources/server';
import type { Kind } from '@mcpctl/shared/resources/types';
import type { Masker } from '../secrets/masker';
import type { MasterKey } from '../secrets/master-key';
import { applyUndeclaredOAuth } from './undeclared-oauth';
import { keyOf, notFound, readRecords, recordsOf, type Records, type Stored } from './records';
import { runnablesOf, type Runnable } from './runnables';
import { proxyValuesOf, secretValuesOf } from './secret-values';

/** This mcpd's copy of all resources, so that a call reads none from the database. */
export class Registry {
  records: Records = new Map();
  runnables: Runnable[] = [];
  private runnablesByName = new Map<string, Runnable>();
  private byKind = new Map<Kind, Stored[]>();

  constructor(
    private readonly prisma: PrismaClient,
    private readonly key: MasterKey,
    private readonly masker: Masker,
  ) {}

  async reload(): Promise<void> {
    const records = await readRecords(this.prisma, this.key);
    this.runnables = await applyUndeclaredOAuth(this.prisma, runnablesOf(records));
    this.runnablesByName = new Map(this.runnables.map((runnable) => [runnable.name, runnable]));
    this.records = records;
    this.byKind = new Map(KINDS.map((kind) => [kind, recordsOf(this.records, kind)]));
    this.masker.setSecrets([
      ...secretValuesOf(this.records.values(), this.runnables),
      ...proxyValuesOf(process.env, this.runnables),
    ]);
  }

  list<Spec>(kind: Kind<Spec>): Stored<Spec>[] {
    return (this.byKind.get(kind) ?? []) as Stored<Spec>[];
  }

  findRunnable(nameOrId: string): Runnable | undefined {
    return this.runnablesByName.get(nameOrId) ?? this.runnables.find(({ id }) => id === nameOrId);
  }

  /** A Server or a Profile. */
  runnable(nameOrId: string): Runnable {
    return this.findRunnable(nameOrId) ?? this.get(serverKind, nameOrId);
  }

  find<Spec>(kind: Kind<Spec>, nameOrId: string): Stored<Spec> | undefined {
    const named = this.records.get(keyOf({ kind: kind.kind, name: nameOrId })) as Stored<Spec> | undefined;
    return named ?? this.list(kind).find((record) => record.id === nameOrId);
  }

  get<Spec>(kind: Kind<Spec>, nameOrId: string): Stored<Spec> {
    const record = this.find(kind, nameOrId);
    if (!record) throw notFound(this.records, kind, nameOrId);
    return record;
  }
}
