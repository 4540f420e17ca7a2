import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { fallbackOn } from '@mcpctl/shared/errors';
import type { Kind, Resource } from '@mcpctl/shared/resources/types';

/** Undefined where there is none, or none that the user may see. */
export async function findResource<Spec>(
  api: Endpoint,
  kind: Kind<Spec>,
  name: string,
): Promise<Resource<Spec> | undefined> {
  const request = { path: route`${kind.plural}/${name}` };
  return requestJson<Resource<Spec>>(api, request).catch(fallbackOn(['not_found', 'forbidden'], undefined));
}
