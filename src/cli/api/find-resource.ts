import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Kind, Resource } from '@mcpctl/shared/resources/types';

/** Undefined where there is none, or none that the user may see. */
export async function findResource<Spec>(
  api: Endpoint,
  kind: Kind<Spec>,
  name: string,
): Promise<Resource<Spec> | undefined> {
  try {
    return await requestJson<Resource<Spec>>(api, { path: route`${kind.plural}/${name}` });
  } catch (error) {
    if (['not_found', 'forbidden'].includes(McpctlError.from(error).code)) return undefined;
    throw error;
  }
}
