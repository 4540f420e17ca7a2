import { once } from 'node:events';
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Config } from '@mcpctl/shared/local/config';
import { contextAt } from '@mcpctl/shared/local/contexts';
import { newRequestId } from '@mcpctl/shared/request-id';
import { check, type Tier } from './tiers';

const TIMEOUT_MS = 15_000;
const ADVICE =
  'Calls work, and are quicker over a WebSocket. Turn that on in the reverse proxy: see "Behind a reverse proxy" in docs/compose.md.';

/** Opens the link that carries agents' calls, as mcplocal does, and sends a ping over it. */
export async function checkLink(api: Endpoint, config: Config): Promise<Tier> {
  const { openLink } = await import('@mcpctl/shared/link/open-link');
  let advice: string | undefined;
  const tier = await check('link', async () => {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const mcpd = { ...api, via: contextAt(config, api.url) };
    const { webSocket, fallback } = await openLink(mcpd, newRequestId(), signal, (opened, _socket, why) => ({
      webSocket: opened,
      fallback: why,
    }));
    try {
      webSocket.ping();
      await once(webSocket, 'pong', { signal });
    } catch {
      const hint = 'Check what stands between this machine and mcpd, such as a reverse proxy.';
      throw new McpctlError('unreachable', `the link to ${api.url} opens, and nothing comes back over it`, hint);
    } finally {
      webSocket.terminate();
    }
    advice = fallback && ADVICE;
    return fallback ? `plain HTTP, because ${fallback}` : 'WebSocket';
  });
  return { ...tier, advice };
}
