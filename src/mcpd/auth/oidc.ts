// mcpd as an OpenID Connect relying party. This module and its library are loaded on first use.
import { LRUCache } from 'lru-cache';
import * as openid from 'openid-client';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Callback } from '@mcpctl/shared/oauth-api';
import { assertMayVisit, providerFetch } from '../oauth/provider-fetch';
import type { Registry } from '../resources/registry';
import { clientSecretOf } from '../resources/server-config';
import { OIDC_DEFAULTS, type Provider } from './oidc-account';
import { isFromEntra, type Claims } from './oidc-entra';
import type { OidcAttempt } from './oidc-ticket';

const configurations = new LRUCache<string, Promise<openid.Configuration>>({ max: 50, ttl: 10 * 60_000 });

/** The secret goes in the body where the provider takes that, since providers disagree on how a Basic header is encoded. */
function authentication(secret: string | undefined): openid.ClientAuth {
  if (secret === undefined) return openid.None();
  return (server, ...rest) => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (takesPost ? openid.ClientSecretPost : openid.ClientSecretBasic)(secret)(server, ...rest);
  };
}

async function withProvider<Result>(
  registry: Registry,
  { name, spec }: Provider,
  work: (config: openid.Configuration) => Promise<Result>,
): Promise<Result> {
  const secret = clientSecretOf(registry, spec.clientSecret);
  const key = JSON.stringify([spec.issuer, spec.clientId, secret]);
  const discovered =
    configurations.get(key) ??
    openid.discovery(new URL(spec.issuer), spec.clientId, {}, authentication(secret), {
      [openid.customFetch]: providerFetch([spec.issuer]),
      // Our fetch decides on plain HTTP. The second has the ID token's signature checked.
      execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks],
    });
  if (!configurations.has(key)) configurations.set(key, discovered);
  let config: openid.Configuration | undefined;
  try {
    config = await discovered;
    return await work(config);
  } catch (error) {
    if (!config) configurations.delete(key);
    const said =
      error instanceof openid.ResponseBodyError ? [error.error, error.error_description] : [messageOf(error)];
    const message = `identityprovider "${name}": ${said.filter(Boolean).join(': ')}`;
    throw new McpctlError(
      config ? 'unauthenticated' : 'unreachable',
      message,
      'Try again, or ask an admin to check its settings.',
    );
  }
}

export function authorizationUrl(registry: Registry, provider: Provider, attempt: OidcAttempt): Promise<string> {
  const { scopes = OIDC_DEFAULTS.scopes, issuer } = provider.spec;
  return withProvider(registry, provider, async (config) => {
    const url = openid.buildAuthorizationUrl(config, {
      redirect_uri: attempt.redirectUri,
      scope: [...new Set(['openid', ...scopes])].join(' '),
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await openid.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
    });
    assertMayVisit(url, [issuer]);
    return url.href;
  });
}

/** Exchanges the code, and returns what the provider vouches for. */
export function verifiedClaims(
  registry: Registry,
  provider: Provider,
  attempt: OidcAttempt,
  callback: Callback,
): Promise<Claims> {
  const { usernameClaim, groupsClaim } = { ...OIDC_DEFAULTS, ...provider.spec };
  return withProvider(registry, provider, async (config) => {
    const answer = new URL(`${attempt.redirectUri}?${new URLSearchParams(callback)}`);
    const checks = { expectedState: attempt.state, expectedNonce: attempt.nonce, pkceCodeVerifier: attempt.verifier };
    const tokens = await openid.authorizationCodeGrant(config, answer, checks);
    const claims = tokens.claims()!;
    const isComplete = [usernameClaim, groupsClaim, 'email', 'email_verified'].every((claim) => claim in claims);
    // Entra ID's userinfo has less than its ID token, and an address from there is not the one that it vouched for.
    if (isComplete || isFromEntra(claims) || !config.serverMetadata().userinfo_endpoint) return claims;
    const more = await openid.fetchUserInfo(config, tokens.access_token, claims.sub);
    // An address counts as verified only by the source that names that address.
    const { email, email_verified } =
      'email' in claims && 'email_verified' in claims ? claims : 'email' in more ? more : claims;
    return { ...more, ...claims, email, email_verified };
  });
}
