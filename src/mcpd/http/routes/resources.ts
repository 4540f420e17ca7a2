import { z } from 'zod';
import type { ApplyReply } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_DOCUMENTS_PER_APPLY } from '@mcpctl/shared/limits';
import { findKind, KINDS } from '@mcpctl/shared/resources/kinds';
import { containerWarnings } from '@mcpctl/shared/resources/container-warnings';
import { runtimeOf, serverKind } from '@mcpctl/shared/resources/server';
import type { Kind, Resource } from '@mcpctl/shared/resources/types';
import { userKind } from '@mcpctl/shared/resources/user';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { assertMay, may, type Access } from '../../policy/access';
import { infoFor } from '../../policy/withheld';
import { assertMayApply, assertMayChange } from '../../apply/change-rights';
import { asksForApproval, assertKeepsAsking } from '../../apply/keep-asking';
import { hasApprovalPassphrase } from '../../auth/approval-passphrase';
import { parseManifests } from '../../resources/manifest';
import { planApply, planDelete, type ApplyMode, type ApplyPlan } from '../../apply/plan';
import { labelOf, pluralOf, recordsOf, toManifest, type Records, type Stored } from '../../resources/records';
import { parseSelector } from '../../resources/selector';
import { withRestrictions } from '../../apply/restrict';
import { changeResources } from '../../apply/store';
import { parseInput } from '../../resources/validation';
import { processAllowed } from '../../runtimes';
import type { StoredServer } from '../../resources/server-config';
import { flag } from '../../input-fields';
import type { RouteContext, RouteTable } from '../route';

const writeQuery = z.strictObject({ dryRun: flag });
const listQuery = z.strictObject({ labelSelector: z.string().max(2000).default('') });
const applyBody = z.strictObject({ items: z.array(z.unknown()) });
const knownKind = z.string().transform(findKind).pipe(z.custom<Kind>(Boolean, 'is not a kind of resource'));
const deleteBody = z.strictObject({
  items: z.array(z.strictObject({ kind: knownKind, name: z.string() })).max(MAX_DOCUMENTS_PER_APPLY),
});

const isServer = (record: Stored): record is StoredServer => record.kind === serverKind.kind;

function present({ services: { instances, registry }, principal }: RouteContext, record: Stored): Resource {
  const runnable = registry.runnables.find(({ id }) => id === record.id);
  return toManifest(record, runnable && instances.statusOf(runnable, (info) => infoFor(principal, info)));
}

const SELF_APPROVAL_WARNING =
  'an agent with a shell has your login, and so can approve its own calls. To stop that: mcpctl passwd --approvals';

/** Whether an `ask` policy is being set where there is nobody else to approve. */
function isSoleApprover({ steps, after }: ApplyPlan): boolean {
  const asks = steps.some(
    ({ action, record }) => ['created', 'configured'].includes(action) && asksForApproval(record),
  );
  return asks && recordsOf(after, userKind).length === 1;
}

async function change(
  { services, request, actor, principal }: RouteContext,
  makePlan: (before: Records) => ApplyPlan,
): Promise<ApplyPlan> {
  const hasPassphrase = await hasApprovalPassphrase(services.database);
  const plan = await changeResources(services, actor, parseInput(writeQuery, request.query).dryRun, (before) => {
    const intended = makePlan(before);
    assertMayChange(principal, before, intended);
    if (hasPassphrase) assertKeepsAsking(before, intended);
    else if (isSoleApprover(intended)) intended.warnings.push(SELF_APPROVAL_WARNING);
    return intended;
  });
  // When a delete returns, what it deleted has stopped.
  await services.instances.settled();
  return plan;
}

async function apply(context: RouteContext, documents: unknown[], mode: ApplyMode): Promise<ApplyPlan> {
  const wanted = await parseManifests(documents);
  return change(context, (before) => {
    assertMayApply(context.principal, before, wanted);
    return planApply(before, withRestrictions(before, wanted, context.principal.rights.isAdmin), mode);
  });
}

async function remove(context: RouteContext, targets: { kind: Kind; name: string }[]): Promise<ApplyReply> {
  for (const { kind, name } of targets) assertMay(context.principal, 'delete', kind.plural, name);
  const maySee = (record: Stored): boolean => may(context.principal, 'get', pluralOf(record), record.name);
  return toReply(await change(context, (before) => planDelete(before, targets, maySee)));
}

function toReply({ steps, warnings }: ApplyPlan): ApplyReply {
  const servers = steps.flatMap(({ action, record }) => (action !== 'deleted' && isServer(record) ? record : []));
  const unable = servers.filter(({ spec }) => runtimeOf(spec) === 'process' && !processAllowed(process.env));
  return {
    items: steps.map(({ action, record }) => ({ kind: record.kind, name: record.name, action })),
    warnings: [
      ...warnings,
      ...servers.flatMap((server) => containerWarnings(server.spec).map((text) => `${labelOf(server)}: ${text}`)),
      ...unable.map((server) => `${labelOf(server)} will not start unless mcpd runs with MCPD_ALLOW_PROCESS=true`),
    ],
  };
}

function routesOf(kind: Kind): RouteTable {
  const collection = kind.plural;
  const item = `${kind.plural}/:name`;
  const target = kind.kind.toLowerCase();

  async function write(context: RouteContext, mode: ApplyMode, name?: string): Promise<Resource> {
    const manifest = fieldsOf(context.request.body);
    const givenName = fieldsOf(manifest.metadata).name;
    if (
      (findKind(String(manifest.kind)) ?? kind) !== kind ||
      (name !== undefined && givenName !== undefined && givenName !== name)
    ) {
      throw new McpctlError(
        'invalid',
        'the kind or name in the manifest is not that of the URL',
        'A resource cannot be renamed.',
      );
    }
    const { steps } = await apply(context, [manifest], mode);
    if (mode === 'create') context.reply.status(201);
    return present(context, steps[0]!.record);
  }
  const access = (verb: string): Access => ({ verb, kind: kind.plural });
  const stored = ({ services: { registry }, principal, name }: RouteContext, verb: string): Stored => {
    assertMay(principal, verb, kind.plural, registry.find(kind, name)?.name ?? name);
    return registry.get(kind, name);
  };

  return {
    [`GET ${collection}`]: {
      summary: `List ${kind.plural}`,
      query: listQuery,
      returns: [kind],
      access: access('get'),
      handle(context) {
        const { services, request, principal } = context;
        const matches = parseSelector(parseInput(listQuery, request.query).labelSelector);
        const records = services.registry
          .list(kind)
          .filter((record) => matches(record.metadata.labels) && may(principal, 'get', kind.plural, record.name));
        return { items: records.map((record) => present(context, record)) };
      },
    },
    [`GET ${item}`]: {
      summary: `Show one ${kind.kind}`,
      returns: kind,
      access: access('get'),
      handle: (context) => present(context, stored(context, 'get')),
    },
    [`POST ${collection}`]: {
      summary: `Create one ${kind.kind}`,
      query: writeQuery,
      body: kind,
      returns: kind,
      access: access('create'),
      action: 'create',
      target: collection,
      handle: (context) => write(context, 'create'),
    },
    [`PUT ${item}`]: {
      summary: `Replace one ${kind.kind}`,
      query: writeQuery,
      body: kind,
      returns: kind,
      access: access('update'),
      action: 'update',
      target,
      handle: (context) => write(context, 'update', stored(context, 'update').name),
    },
    [`DELETE ${item}`]: {
      summary: `Delete one ${kind.kind}`,
      query: writeQuery,
      access: access('delete'),
      action: 'delete',
      target,
      handle: async (context) => (await remove(context, [{ kind, name: stored(context, 'delete').name }])).items[0],
    },
  };
}

export const resourceRoutes: RouteTable = {
  ...Object.fromEntries(KINDS.flatMap((kind) => Object.entries(routesOf(kind)))),
  'POST apply': {
    summary: 'Create or update resources, all or none',
    query: writeQuery,
    body: [...KINDS],
    access: 'user',
    action: 'apply',
    target: 'resources',
    handle: async (context) =>
      toReply(await apply(context, parseInput(applyBody, context.request.body).items, 'apply')),
  },
  'POST delete': {
    summary: 'Delete resources, all or none',
    query: writeQuery,
    body: deleteBody,
    access: 'user',
    action: 'delete',
    target: 'resources',
    handle: (context) => remove(context, parseInput(deleteBody, context.request.body).items),
  },
};
