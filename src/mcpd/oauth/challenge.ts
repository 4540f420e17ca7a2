// Leads from the HTTP 401 of a Server that declares no login to `mcpctl connect`.
import { McpctlError } from '@mcpctl/shared/errors';
import { HttpRefusal } from '@mcpctl/shared/mcp-client/channels/failures';
import type { Fetch } from '@mcpctl/shared/outbound/fetch';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { mayUseUndeclaredOAuth } from '../resources/undeclared-oauth';

interface Subject {
  server: string;
  spec: ServerSpec;
}

/** Some servers challenge only a tool call, so each request is watched. */
export function watchForChallenge({ server, spec }: Subject): ((fetch: Fetch) => Fetch) | undefined {
  if (!mayUseUndeclaredOAuth(spec)) return undefined;
  return (fetch) => async (url, init) => {
    const response = await fetch(url, init);
    if (response.status !== 401 || !response.headers.get('www-authenticate')?.includes('resource_metadata'))
      return response;
    await response.body?.cancel();
    throw new McpctlError('unreachable', 'it asks for an OAuth login (HTTP 401)', `Run: mcpctl connect ${server}`);
  };
}

/** Salesforce and servers of 2025-03-26 name no metadata in their 401, so it looks like that of a missing API key. */
export function withLoginHint({ server, spec }: Subject, error: unknown): unknown {
  if (!(error instanceof HttpRefusal && error.status === 401 && mayUseUndeclaredOAuth(spec))) return error;
  const hint = `Check the credentials in its headers. If it uses OAuth, run: mcpctl connect ${server}`;
  return new McpctlError(error.code, error.message, hint);
}
