import { hash } from 'node:crypto';
import type { PrismaClient } from '@mcpctl/db/database';
import type { ChangedDefinition } from '@mcpctl/shared/control-api';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { ExactInteger, parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { isFields } from '@mcpctl/shared/rpc/messages';
import type { ClusterState, Transaction } from '../cluster-state';
import type { Runnable } from '../resources/runnables';

const hashes = new WeakMap<Tool, string>();

export function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isFields(value) || value instanceof ExactInteger) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, withSortedKeys(value[key])]),
  );
}

/** Of the whole definition, whatever the order of its keys. */
export function hashOf(tool: Tool): string {
  if (!hashes.has(tool)) hashes.set(tool, hash('sha256', stringifyJson(withSortedKeys(tool))));
  return hashes.get(tool)!;
}

const byName = (tools: Tool[]): Map<string, Tool> => new Map(tools.map((tool) => [tool.name, tool]));

/** The accepted tool definitions of pinned servers. */
export class Pins {
  private accepted = new Map<string, { text: string; tools: Map<string, Tool> }>();

  constructor(
    private readonly prisma: PrismaClient,
    private readonly state: ClusterState,
  ) {}

  async reload(): Promise<void> {
    const rows = await this.prisma.pin.findMany();
    const entry = ({ serverId, tools: text }: (typeof rows)[number]): { text: string; tools: Map<string, Tool> } => {
      const known = this.accepted.get(serverId);
      return known?.text === text ? known : { text, tools: byName(parseJson(text) as Tool[]) };
    };
    this.accepted = new Map(rows.map((row) => [row.serverId, entry(row)]));
  }

  /** A pinned server that has nothing accepted yet is trusted with the first list that it gives. */
  async trustFirst(server: Runnable, tools: Tool[]): Promise<void> {
    if (!server.spec.pinned || this.accepted.has(server.id)) return;
    const data = [{ serverId: server.id, tools: stringifyJson(tools) }];
    await this.state.write((transaction) => transaction.pin.createMany({ data, skipDuplicates: true }));
  }

  /** What is wrong with a definition, if it is withheld. */
  changeIn(server: Runnable, offered: Tool): ChangedDefinition | undefined {
    if (!server.spec.pinned) return undefined;
    const accepted = this.accepted.get(server.id)?.tools.get(offered.name) ?? null;
    if (accepted && hashOf(accepted) === hashOf(offered)) return undefined;
    return {
      server: server.name,
      tool: offered.name,
      change: accepted ? 'changed' : 'new',
      hash: hashOf(offered),
      accepted,
      offered,
    };
  }

  async accept(transaction: Transaction, serverId: string, tools: Tool[]): Promise<void> {
    const stored = await transaction.pin.findUnique({ where: { serverId } });
    const text = stringifyJson([...byName([...(parseJson(stored?.tools ?? '[]') as Tool[]), ...tools]).values()]);
    await transaction.pin.upsert({ where: { serverId }, create: { serverId, tools: text }, update: { tools: text } });
  }
}

/** In the transaction of a change: pinning accepts what the server offered until then, and unpinning forgets it. */
export async function followPinning(transaction: Transaction, before: Runnable[], after: Runnable[]): Promise<void> {
  const wasPinned = new Set(before.filter(({ spec }) => spec.pinned).map(({ id }) => id));
  for (const { id: serverId, spec } of after) {
    if (Boolean(spec.pinned) === wasPinned.has(serverId)) continue;
    await transaction.pin.deleteMany({ where: { serverId } });
    const stored = spec.pinned && (await transaction.catalogue.findUnique({ where: { serverId } }));
    if (stored)
      await transaction.pin.create({
        data: { serverId, tools: stringifyJson((parseJson(stored.content) as { tools: Tool[] }).tools) },
      });
  }
}
