import type { List } from '@mcpctl/shared/api';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { warn } from '../output/print';
import { connectToMcpd } from './connect';

/** An mcpd that is down refuses at once, so only a busy or silent one is waited for. */
const TIMEOUT_MS = 10_000;

/** By URL, so that a command waits only once for each. */
const timeouts = new Map<string, McpctlError>();

/**
 * For a command that works without mcpd too: starts nothing, and returns a failure in place of throwing it.
 * It warns of an mcpd that is too slow, since the user would take it that this one was asked.
 */
export async function askIfRunning<Reply>(home: Home, path: string, mcpdUrl?: string): Promise<Reply | McpctlError> {
  let url = mcpdUrl;
  try {
    url ??= mcpdUrlOf(await readConfig(home));
    return (
      timeouts.get(url) ?? (await requestJson<Reply>(await connectToMcpd(home, url), { path, timeoutMs: TIMEOUT_MS }))
    );
  } catch (error) {
    const failure = McpctlError.from(error);
    if (url && failure.code === 'timeout' && !timeouts.has(url)) {
      timeouts.set(url, failure);
      warn(`${failure.message}, so its servers, projects and tool names were not checked. Run this again later`);
    }
    return failure;
  }
}

/** Undefined where mcpd cannot be asked. */
export async function listIfRunning<Item>(home: Home, path: string, mcpdUrl?: string): Promise<Item[] | undefined> {
  const reply = await askIfRunning<List<Item>>(home, path, mcpdUrl);
  return reply instanceof McpctlError ? undefined : reply.items;
}
