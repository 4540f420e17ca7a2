import type { List } from '@mcpctl/shared/api';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { connectToMcpd } from './connect';

const TIMEOUT_MS = 2000;

/** For a command that works without mcpd too: starts nothing, and returns a failure in place of throwing it. */
export async function askIfRunning<Reply>(home: Home, path: string, mcpdUrl?: string): Promise<Reply | McpctlError> {
  try {
    const api = await connectToMcpd(home, mcpdUrl ?? mcpdUrlOf(await readConfig(home)));
    return await requestJson<Reply>(api, { path, timeoutMs: TIMEOUT_MS });
  } catch (error) {
    return McpctlError.from(error);
  }
}

/** Undefined where mcpd cannot be asked. */
export async function listIfRunning<Item>(home: Home, path: string, mcpdUrl?: string): Promise<Item[] | undefined> {
  const reply = await askIfRunning<List<Item>>(home, path, mcpdUrl);
  return reply instanceof McpctlError ? undefined : reply.items;
}
