import { requestJson } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { connectToMcpd } from './connect';

const TIMEOUT_MS = 2000;

/** For a command that works without mcpd too: starts nothing, and returns a failure in place of throwing it. */
export async function askIfRunning<Reply>(
  { home }: { home: Home },
  path: string,
  mcpdUrl?: string,
): Promise<Reply | McpctlError> {
  try {
    const api = await connectToMcpd(home, mcpdUrl ?? mcpdUrlOf(await readConfig(home)));
    return await requestJson<Reply>(api, { path, timeoutMs: TIMEOUT_MS });
  } catch (error) {
    return McpctlError.from(error);
  }
}
