import { loginHint } from '@mcpctl/shared/api-client/failures';
import { McpctlError } from '@mcpctl/shared/errors';
import { openLink, type LinkOpened } from '@mcpctl/shared/link/open-link';
import type { Account } from './local-state';

/** Opens the link. `opened` runs before any message can arrive, and its result is returned. `signal` ends only the dial. */
export async function dial<Link>(
  { url, token, via }: Account,
  linkId: string,
  signal: AbortSignal,
  opened: LinkOpened<Link>,
): Promise<Link> {
  if (!token) throw new McpctlError('unauthenticated', `not logged in to mcpd at ${url}`, loginHint(url));
  return openLink({ daemon: 'mcpd', url, token, via }, linkId, signal, opened);
}
