// Makes mcpd known to a provider for which the manifest names no client.
import { z } from 'zod';
import { McpctlError } from '@mcpctl/shared/errors';
import { CALLBACK_PATH, REDIRECT_HOSTS } from '@mcpctl/shared/oauth-api';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Authority, ClientIdentity } from './grant';
import { post, refusalIn } from './provider-answer';
import type { ProviderFetch } from './provider-fetch';

const CLIENT = {
  client_name: 'mcpctl',
  application_type: 'native',
  response_types: ['code'],
  grant_types: ['authorization_code', 'refresh_token'],
};

const optionalText = z.string().min(1).optional().catch(undefined);
const registered = z.object({
  client_id: z.union([z.string().min(1), z.int().transform(String)]),
  client_secret: optionalText,
  token_endpoint_auth_method: optionalText,
});

/** The client ID metadata document at `url`. A provider must accept any port of a loopback redirect (RFC 8252). */
export const clientDocument = (url: string): Fields => ({
  client_id: url,
  ...CLIENT,
  redirect_uris: REDIRECT_HOSTS.map((host) => `http://${host}${CALLBACK_PATH}`),
  token_endpoint_auth_method: 'none',
});

export async function register(
  fetch: ProviderFetch,
  { metadata, scope }: Authority,
  redirectUri: string,
  documentUrl: string | undefined,
): Promise<ClientIdentity> {
  const takesDocument = metadata.client_id_metadata_document_supported;
  if (takesDocument && documentUrl) return { client_id: documentUrl, token_endpoint_auth_method: 'none' };
  const hint =
    `Register a client there with the redirect URI ${redirectUri}, and set oauth.clientId and oauth.redirectPort.` +
    (takesDocument ? ' Or give mcpd a client ID metadata document, with MCPD_OAUTH_CLIENT_URL.' : '');
  if (!metadata.registration_endpoint)
    throw new McpctlError('invalid', `${metadata.issuer} does not register clients by itself`, hint);

  const methods = metadata.token_endpoint_auth_methods_supported ?? ['none'];
  const body = JSON.stringify({
    ...CLIENT,
    ...(metadata.grant_types_supported?.includes('refresh_token') === false && { grant_types: ['authorization_code'] }),
    // Some providers allow a client only the scopes that it registered. Others refuse those that they do not list.
    ...(scope?.split(' ').every((each) => metadata.scopes_supported?.includes(each)) && { scope }),
    redirect_uris: [redirectUri],
    token_endpoint_auth_method: ['none', 'client_secret_basic', 'client_secret_post'].find((method) =>
      methods.includes(method),
    ),
  });
  const answer = await post(fetch, metadata.registration_endpoint, body, { 'content-type': 'application/json' });
  const client = registered.safeParse(answer.fields);
  if (answer.ok && client.success) return client.data;
  const message = `${metadata.issuer} did not register mcpd as a client: ${refusalIn(answer).message.slice(0, 300)}`;
  throw new McpctlError('unreachable', message, `Check that the server uses OAuth. ${hint}`);
}
