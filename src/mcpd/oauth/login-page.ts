import { hash } from 'node:crypto';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Authority, Flow, Tokens } from './grant';
import { knownProviderOf } from './known-providers';

/** The address to which a person is sent to allow the connection. `extra` is the manifest's authorizeParams. */
export function loginPageOf(
  authority: Authority,
  clientId: string,
  flow: Flow,
  extra: Record<string, string> = {},
  isReconnect = false,
): URL {
  const { metadata, scope, resource } = authority;
  if (!metadata.authorization_endpoint) {
    const hint = 'Set oauth.authorizationUrl, or oauth.grant to clientCredentials.';
    throw new McpctlError('unreachable', `${metadata.issuer} names no login page`, hint);
  }
  if (metadata.code_challenge_methods_supported?.includes('S256') === false)
    throw new McpctlError('unreachable', `${metadata.issuer} does not offer PKCE with S256`, 'Turn it on there.');

  const known = knownProviderOf(metadata);
  // OpenID Connect ignores offline_access without this prompt. Entra ID would send every user to an admin for it.
  const needsConsent = known
    ? known.refreshNeedsConsent && isReconnect
    : metadata.id_token_signing_alg_values_supported && scope?.split(' ').includes('offline_access');
  const parameters = {
    ...(needsConsent && { prompt: 'consent' }),
    ...known?.authorizeParams,
    ...extra,
    response_type: 'code',
    client_id: clientId,
    redirect_uri: flow.redirectUri,
    state: flow.state,
    code_challenge: hash('sha256', flow.verifier, 'base64url'),
    code_challenge_method: 'S256',
    scope: scope?.replaceAll(' ', known?.scopeSeparator ?? ' '),
    resource,
  };
  const url = new URL(metadata.authorization_endpoint);
  for (const [name, value] of Object.entries(parameters)) if (value) url.searchParams.set(name, value);
  return url;
}

/** Whether connecting again would bring the refresh token that these tokens lack. The manifest can rule that out. */
export function lacksConsent({ metadata }: Authority, tokens: Tokens, extra: Record<string, string> = {}): boolean {
  const isOverridden = 'prompt' in extra || (extra.access_type ?? 'offline') !== 'offline';
  return !tokens.refresh && !isOverridden && knownProviderOf(metadata)?.refreshNeedsConsent === true;
}
