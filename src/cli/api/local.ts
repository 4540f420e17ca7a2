import { readConfig } from '@mcpctl/shared/local/config';
import type { Context } from '../command';
import { connectToMcplocal } from './connect';
import { requestJson, type Endpoint, type Request } from '@mcpctl/shared/api-client/http';

/** For what only mcplocal knows, so that `--direct` has no bearing. */
export async function connectLocally({ home }: Context): Promise<Endpoint> {
  return connectToMcplocal(home, await readConfig(home));
}

export async function askMcplocal<Reply>(context: Context, request: Request): Promise<Reply> {
  return requestJson(await connectLocally(context), request);
}
