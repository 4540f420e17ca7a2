import { z } from 'zod';
import type { List } from '@mcpctl/shared/api';
import type { ChangedDefinition } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { assertMay, may } from '../../policy/access';
import type { Runnable } from '../../resources/runnables';
import { parseInput } from '../../resources/validation';
import type { Services } from '../../services';
import { serverQuery, serversAskedFor, type RouteContext, type RouteTable } from '../route';
import { writeRecorded } from '../../audit/recorded-write';

const acceptBody = z.strictObject({ server: z.string(), hashes: z.array(z.string()).min(1) });

/** In the stored catalogue and in each running instance, since an isolated one can differ. */
async function changesOf(
  { catalogues, instances, pins }: Pick<Services, 'catalogues' | 'instances' | 'pins'>,
  server: Runnable,
): Promise<ChangedDefinition[]> {
  const stored = catalogues.get(server);
  if (stored) await pins.trustFirst(server, stored.catalogue.tools);
  const listings = [stored, ...instances.all(server).map((instance) => instance.listing)];
  const changes = listings.flatMap(
    (listing) => listing?.catalogue.tools.flatMap((tool) => pins.changeIn(server, tool) ?? []) ?? [],
  );
  return [...new Map(changes.map((change) => [change.hash, change])).values()];
}

async function listChanges(context: RouteContext): Promise<List<ChangedDefinition>> {
  const { services, principal } = context;
  const changes = (await Promise.all(serversAskedFor(context).map((each) => changesOf(services, each)))).flat();
  return { items: changes.filter((change) => may(principal, 'get', 'definitions', `${change.server}/${change.tool}`)) };
}

async function accept(context: RouteContext): Promise<List<ChangedDefinition>> {
  const { services, request, principal } = context;
  const body = parseInput(acceptBody, request.body);
  const server = services.registry.runnable(body.server);
  const items = (await changesOf(services, server)).filter(({ hash }) => body.hashes.includes(hash));
  if (items.length !== new Set(body.hashes).size) {
    throw new McpctlError(
      'conflict',
      `server "${server.name}" no longer offers what was shown`,
      `Look again: mcpctl accept ${server.name}`,
    );
  }
  for (const { tool } of items) assertMay(principal, 'approve', 'definitions', `${server.name}/${tool}`);
  const events = items.map(({ tool, hash, change }) => ({
    action: 'accept',
    server: server.name,
    target: tool,
    arguments: { change, hash },
  }));
  const tools = items.map(({ offered }) => offered);
  await writeRecorded(context, events, (transaction) => services.pins.accept(transaction, server.id, tools));
  return { items };
}

export const definitionRoutes: RouteTable = {
  'GET definitions': {
    summary: 'List the tools that are withheld since their server was pinned',
    query: serverQuery,
    access: { verb: 'get', kind: 'definitions' },
    handle: listChanges,
  },
  'POST definitions/accept': {
    summary: 'Accept changed tools',
    body: acceptBody,
    access: { verb: 'approve', kind: 'definitions' },
    action: 'accept',
    handle: accept,
  },
};
