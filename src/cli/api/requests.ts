// The requests to mcpd that several commands make.
import type { ApplyReply, Change, List, ProxyReply } from '@mcpctl/shared/api';
import { requestJson, route, type Endpoint, type Query, type Request } from '@mcpctl/shared/api-client/http';
import type { PassphraseState } from '@mcpctl/shared/control-api';
import { fallbackOn, McpctlError } from '@mcpctl/shared/errors';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { API_VERSION, type Kind, type Metadata, type Resource } from '@mcpctl/shared/resources/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Context } from '../command';
import { connect } from './connect';

export type ResourceRef = Pick<Change, 'kind' | 'name'>;

/** A manifest that a command makes itself. */
export interface NewManifest {
  apiVersion: typeof API_VERSION;
  kind: string;
  metadata: Partial<Metadata> & { name: string };
  spec: Fields;
  stringData?: Record<string, string>;
}

export function newManifest(kind: string, metadata: NewManifest['metadata'], spec: Fields = {}): NewManifest {
  return { apiVersion: API_VERSION, kind, metadata, spec };
}

export const askMcpd = async <Reply>(context: Context, request: Request): Promise<Reply> =>
  requestJson(await connect(context), request);

export const listItems = async <Item>(api: Endpoint, path: string, query?: Query): Promise<Item[]> =>
  (await requestJson<List<Item>>(api, { path, query })).items;

export const fetchResource = <Spec>(api: Endpoint, kind: Kind<Spec>, name: string): Promise<Resource<Spec>> =>
  requestJson(api, { path: route`${kind.plural}/${name}` });

/** Undefined where there is none, or none that the user may see. */
export const findResource = <Spec>(
  api: Endpoint,
  kind: Kind<Spec>,
  name: string,
): Promise<Resource<Spec> | undefined> =>
  fetchResource(api, kind, name).catch(fallbackOn(['not_found', 'forbidden'], undefined));

export const applyItems = (api: Endpoint, items: unknown[], dryRun?: boolean): Promise<ApplyReply> =>
  requestJson(api, { path: 'apply', query: { dryRun }, body: { items } });

export const deleteItems = (api: Endpoint, items: ResourceRef[], dryRun?: boolean): Promise<ApplyReply> =>
  requestJson(api, { path: 'delete', query: { dryRun }, body: { items } });

/** It may start the server, which mcpd holds to its startTimeout. */
export async function listToolsOf(api: Endpoint, serverId: string): Promise<Tool[]> {
  const body = { serverId, method: 'tools/list' };
  const reply = await requestJson<ProxyReply>(api, { path: 'mcp/proxy', body, timeoutMs: Infinity });
  if ('error' in reply) throw new McpctlError('tool_failed', reply.error.message);
  return reply.result.tools as Tool[];
}

/** An mcpd of release 0.1.0 has no such route. */
export const hasApprovalPassphrase = (api: Endpoint): Promise<boolean> =>
  requestJson<PassphraseState>(api, { path: 'approval-passphrase' }).then(
    ({ isSet }) => isSet,
    fallbackOn('not_found', false),
  );
