// mcpd as an OAuth client. This module and the libraries behind it are loaded on first use.
import { randomBytes } from 'node:crypto';
import {
  ClientCredentialsProvider,
  exchangeAuthorization,
  fetchToken,
  OAuthError,
  refreshAuthorization,
  selectClientAuthMethod,
  startAuthorization,
  type OAuthTokens,
} from '@modelcontextprotocol/client';
import * as openid from 'openid-client';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Callback } from '@mcpctl/shared/oauth-api';
import type { Registry } from '../resources/registry';
import { Masker } from '../secrets/masker';
import { clientSecretOf, type StoredServer } from '../resources/server-config';
import { outboundOf } from '../resources/server-outbound';
import { declaredAddresses, discover, register } from './discovery';
import { connectHint, secretsOf, type Authority, type GrantContents, type Flow, type Tokens } from './grant';
import { assertMayVisit, providerFetch, type ProviderFetch } from './provider-fetch';

const MAX_REFRESH_MARGIN_MS = 5 * 60_000;
const MAX_LIFETIME_S = 10 * 365 * 86_400;
const MAX_TOKEN_LENGTH = 16_384;
const MAX_QUOTED_LENGTH = 300;
/** The standard's code, and those of GitHub and Slack. */
const DEAD_TOKEN_CODES = ['invalid_grant', 'bad_refresh_token', 'invalid_refresh_token'];

type ClientInformation = NonNullable<Authority['registered']>;

/** The provider will not honour this grant again. */
export class GrantEnded extends McpctlError {}

function tokensOf({ access_token: access, refresh_token: refresh, expires_in: seconds, scope }: OAuthTokens): Tokens {
  if (!/^[!-~]+$/.test(access) || Math.max(access.length, refresh?.length ?? 0) > MAX_TOKEN_LENGTH)
    throw new Error(`the token is not 1 to ${MAX_TOKEN_LENGTH} printable characters`);
  if (!seconds || seconds < 0 || seconds > MAX_LIFETIME_S) return { access, refresh, scope };
  const expiresAt = Date.now() + seconds * 1000;
  return { access, refresh, scope, expiresAt, refreshAt: expiresAt - Math.min(seconds * 250, MAX_REFRESH_MARGIN_MS) };
}

export class OAuthClient {
  constructor(
    private readonly registry: Registry,
    private readonly server: StoredServer,
  ) {}

  /** The page to send a person to, and what must be kept until they are back. */
  begin(redirectUri: string): Promise<{ url: string; authority: Authority; flow: Flow }> {
    return this.attempt('starting the authorization', {}, async () => {
      const authority = await discover(this.server, this.fetch());
      const { metadata, scope, resource } = authority;
      assertMayVisit(metadata.authorization_endpoint, declaredAddresses(this.server));
      if (!this.server.spec.oauth!.clientId)
        authority.registered = await register(this.fetch(), authority, redirectUri);
      const state = randomBytes(24).toString('base64url');
      const { authorizationUrl, codeVerifier } = await startAuthorization(metadata.issuer, {
        metadata,
        clientInformation: this.credentials(authority),
        redirectUrl: redirectUri,
        scope,
        state,
        resource,
      });
      return { url: authorizationUrl.href, authority, flow: { state, verifier: codeVerifier, redirectUri } };
    });
  }

  exchange(authority: Authority, { verifier, redirectUri }: Flow, { code = '', iss }: Callback): Promise<Tokens> {
    const request = { authorizationCode: code, iss, codeVerifier: verifier, redirectUri };
    return this.attempt('exchanging the code', { authority }, async () =>
      tokensOf(await exchangeAuthorization(authority.metadata.issuer, { ...this.options(authority), ...request })),
    );
  }

  refresh(authority: Authority, tokens: Tokens): Promise<Tokens> {
    return this.attempt('refreshing the token', { authority, tokens }, async () => {
      const options = { ...this.options(authority), refreshToken: tokens.refresh! };
      return tokensOf({ scope: tokens.scope, ...(await refreshAuthorization(authority.metadata.issuer, options)) });
    });
  }

  withClientCredentials(): Promise<{ authority: Authority; tokens: Tokens }> {
    return this.attempt('getting a token', {}, async () => {
      const authority = await discover(this.server, this.fetch());
      const { clientInformation, ...options } = this.options(authority);
      const { issuer } = authority.metadata;
      const { client_id: clientId, client_secret: clientSecret = '' } = clientInformation;
      const provider = new ClientCredentialsProvider({ clientId, clientSecret, expectedIssuer: issuer });
      provider.clientInformation = () => ({ ...clientInformation, issuer });
      return {
        authority,
        tokens: tokensOf(await fetchToken(provider, issuer, { ...options, scope: authority.scope })),
      };
    });
  }

  revoke(authority: Authority, tokens: Tokens): Promise<void> {
    return this.attempt('revoking the tokens', { authority, tokens }, async () => {
      const { clientInformation, fetchFn } = this.options(authority);
      const { client_id: clientId, client_secret: secret } = this.credentials(authority);
      const isBasic = clientInformation.token_endpoint_auth_method === 'client_secret_basic';
      const send = secret ? (isBasic ? openid.ClientSecretBasic : openid.ClientSecretPost)(secret) : openid.None();
      const metadata = authority.metadata as openid.ServerMetadata;
      // The SDK drops this endpoint from the metadata of an OpenID provider, so that is read again.
      const config =
        !metadata.revocation_endpoint && metadata.id_token_signing_alg_values_supported
          ? await openid.discovery(new URL(metadata.issuer), clientId, {}, send, {
              [openid.customFetch]: fetchFn,
              execute: [openid.allowInsecureRequests],
            })
          : new openid.Configuration(metadata, clientId, {}, send);
      if (!config.serverMetadata().revocation_endpoint) throw new Error(`${metadata.issuer} does not offer that`);
      config[openid.customFetch] = fetchFn;
      // Our fetch decides on plain HTTP.
      openid.allowInsecureRequests(config);
      await openid.tokenRevocation(config, tokens.refresh ?? tokens.access);
    });
  }

  private fetch(): ProviderFetch {
    return providerFetch(declaredAddresses(this.server), outboundOf(this.registry, this.server));
  }

  private credentials({ registered }: Authority): ClientInformation {
    const { clientId, clientSecret } = this.server.spec.oauth!;
    return registered ?? { client_id: clientId!, client_secret: clientSecretOf(this.registry, clientSecret) };
  }

  /** Providers disagree on whether the parts of a Basic header are form-encoded, so that is avoided where it matters. */
  private identity(authority: Authority): ClientInformation {
    const client = this.credentials(authority);
    const methods = authority.metadata.token_endpoint_auth_methods_supported ?? [];
    const method = selectClientAuthMethod(client, methods);
    if (method !== 'client_secret_basic') return { ...client, token_endpoint_auth_method: method };
    const id = encodeURIComponent(client.client_id);
    const secret = encodeURIComponent(client.client_secret ?? '');
    const isPlain = id === client.client_id && secret === client.client_secret;
    return isPlain || authority.registered || !methods.includes('client_secret_post')
      ? { client_id: id, client_secret: secret, token_endpoint_auth_method: method }
      : { ...client, token_endpoint_auth_method: 'client_secret_post' };
  }

  private options(
    authority: Authority,
  ): Pick<Authority, 'metadata' | 'resource'> & { clientInformation: ClientInformation; fetchFn: ProviderFetch } {
    const { metadata, resource } = authority;
    const fetchFn = this.fetch();
    return { metadata, resource, clientInformation: this.identity(authority), fetchFn };
  }

  /** `sent` is what the provider could quote in its complaint. */
  private async attempt<Result>(what: string, sent: GrantContents, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof McpctlError) throw error;
      const masker = new Masker();
      masker.setValues([...secretsOf(sent), clientSecretOf(this.registry, this.server.spec.oauth!.clientSecret) ?? '']);
      const code = error instanceof OAuthError ? String(error.code) : '';
      const cause = [...new Set([code, messageOf(error)])].filter(Boolean).join(': ');
      const message = `${what} failed: ${masker.text(cause).replace(/\s+/g, ' ').slice(0, MAX_QUOTED_LENGTH)}`;
      if (DEAD_TOKEN_CODES.includes(code) || (code === 'invalid_client' && sent.authority?.registered))
        throw new GrantEnded('unreachable', message, connectHint(this.server));
      throw new McpctlError('unreachable', message, 'Check the provider and the oauth settings, and try again.');
    }
  }
}
