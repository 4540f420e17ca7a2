import { isDeepStrictEqual } from 'node:util';
import type { ApplyReply } from '@mcpctl/shared/api';
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { findKind } from '@mcpctl/shared/resources/kinds';
import type { Resource } from '@mcpctl/shared/resources/types';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { applyItems } from '../api/requests';

/** A resource without what mcpd filled in. */
export function writablePart({ apiVersion, kind, metadata: { name, labels, annotations }, spec }: Resource): Fields {
  return { apiVersion, kind, metadata: { name, ...(labels && { labels }), ...(annotations && { annotations }) }, spec };
}

/** The keys of a Secret. */
export const storedKeys = ({ status }: Resource): string[] => (fieldsOf(status).keys as string[] | undefined) ?? [];

/** In an edit or a patch, a key that is left out stays, and `null` removes one. */
function changedValues(live: Resource, { stringData, keepKeys = storedKeys(live) }: Fields): Fields {
  if (live.kind !== 'Secret' || !Array.isArray(keepKeys)) return {};
  // Keeping keys by name needs a right that a change of the description does not.
  if (!isFields(stringData)) return isDeepStrictEqual(keepKeys, storedKeys(live)) ? { keepKeys: undefined } : {};
  const kept = keepKeys.filter((key: string) => !Object.hasOwn(stringData, key));
  return {
    stringData: Object.fromEntries(Object.entries(stringData).filter(([, value]) => value !== null)),
    keepKeys: kept.length > 0 ? kept : undefined,
  };
}

/** Replaces a resource, unless it has changed or gone since `live` was read. */
export async function replace(api: Endpoint, live: Resource, wanted: unknown, dryRun = false): Promise<ApplyReply> {
  const { kind, metadata } = fieldsOf(wanted);
  const { name, resourceVersion } = live.metadata;
  const own = findKind(live.kind)!;
  if (findKind(String(kind)) !== own || fieldsOf(metadata).name !== name) {
    const hint = `Keep "kind: ${live.kind}" and "name: ${name}". A copy is made with: mcpctl apply -f FILE`;
    throw new McpctlError('invalid', 'the kind and the name cannot be changed', hint);
  }
  const body = {
    ...fieldsOf(wanted),
    metadata: { ...fieldsOf(metadata), resourceVersion: fieldsOf(metadata).resourceVersion ?? resourceVersion },
    ...changedValues(live, fieldsOf(wanted)),
  };
  // The dry run gives the warnings, and PUT does not bring back what was deleted in the meantime.
  const reply = await applyItems(api, [body], true);
  if (!dryRun && reply.items[0]?.action !== 'unchanged')
    await requestJson(api, { method: 'PUT', path: route`${own.plural}/${name}`, body });
  return reply;
}
