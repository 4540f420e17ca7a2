// mcpd as an OAuth client. This module and the libraries behind it are loaded on first use.
import { randomBytes } from 'node:crypto';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Callback } from '@mcpctl/shared/oauth-api';
import type { Registry } from '../resources/registry';
import { Masker } from '../secrets/masker';
import { clientSecretOf, type StoredServer } from '../resources/server-config';
import { outboundOf } from '../resources/server-outbound';
import { postAsClient, type Form } from './client-request';
import { declaredAddresses, discover, readProtection, type Protection } from './discovery';
import {
  connectHint,
  secretsOf,
  type Authority,
  type ClientIdentity,
  type Flow,
  type GrantContents,
  type Tokens,
} from './grant';
import { assertAnswerFrom } from './issuer';
import { knownProviderOf } from './known-providers';
import { loginPageOf } from './login-page';
import { readProviderMetadata } from './metadata';
import { ProviderRefusal, refusalHint, refusalIn, type ProviderAnswer } from './provider-answer';
import { assertMayVisit, providerFetch, type ProviderFetch } from './provider-fetch';
import { register } from './registration';
import { endsGrant, tokensIn } from './token-answer';

const MAX_QUOTED_LENGTH = 300;

/** The provider will not honour this grant again. */
export class GrantEnded extends McpctlError {}

export class OAuthClient {
  constructor(
    private readonly registry: Registry,
    private readonly server: StoredServer,
  ) {}

  protection(): Promise<Protection> {
    return readProtection(this.server, this.fetch());
  }

  /** The page to send a person to, and what must be kept until they are back. */
  begin(
    redirectUri: string,
    clientDocumentUrl?: string,
    isReconnect = false,
  ): Promise<{ url: string; authority: Authority; flow: Flow }> {
    return this.attempt('starting the authorization', {}, async () => {
      const { clientId, authorizeParams } = this.server.spec.oauth!;
      const authority = await discover(this.server, this.fetch());
      if (!clientId) authority.registered = await register(this.fetch(), authority, redirectUri, clientDocumentUrl);
      const state = randomBytes(24).toString('base64url');
      const flow = { state, verifier: randomBytes(32).toString('base64url'), redirectUri };
      const url = loginPageOf(authority, this.identity(authority).client_id, flow, authorizeParams, isReconnect);
      assertMayVisit(url, declaredAddresses(this.server));
      return { url: url.href, authority, flow };
    });
  }

  exchange(authority: Authority, { verifier, redirectUri }: Flow, { code, iss }: Callback): Promise<Tokens> {
    return this.attempt('exchanging the code', { authority }, async () => {
      assertAnswerFrom(authority, iss);
      const form = { grant_type: 'authorization_code', code, code_verifier: verifier, redirect_uri: redirectUri };
      return this.requestTokens(authority, form);
    });
  }

  refresh(authority: Authority, tokens: Tokens): Promise<Tokens> {
    const form = { grant_type: 'refresh_token', refresh_token: tokens.refresh };
    return this.attempt('refreshing the token', { authority, tokens }, () =>
      this.requestTokens(authority, form, tokens),
    );
  }

  withClientCredentials(): Promise<{ authority: Authority; tokens: Tokens }> {
    return this.attempt('getting a token', {}, async () => {
      const authority = await discover(this.server, this.fetch());
      const form = { grant_type: 'client_credentials', scope: authority.scope };
      return { authority, tokens: await this.requestTokens(authority, form) };
    });
  }

  revoke(authority: Authority, tokens: Tokens): Promise<void> {
    return this.attempt('revoking the tokens', { authority, tokens }, async () => {
      const { metadata } = authority;
      // Release 0.1.0 stored no `issuers`, and did not keep this endpoint of an OpenID provider.
      const current =
        metadata.revocation_endpoint || authority.issuers
          ? metadata
          : await readProviderMetadata(this.fetch(), metadata.issuer);
      if (!current?.revocation_endpoint) throw new Error(`${metadata.issuer} does not offer that`);
      const form = { token: tokens.refresh ?? tokens.access };
      const answer = await this.post(authority, current.revocation_endpoint, form);
      if (!answer.ok) throw refusalIn(answer);
    });
  }

  private async requestTokens(authority: Authority, form: Form, before?: Tokens): Promise<Tokens> {
    const { metadata, resource, scope } = authority;
    const all = { ...(knownProviderOf(metadata)?.scopesNameResource && { scope }), ...form, resource };
    return tokensIn(await this.post(authority, metadata.token_endpoint, all), before);
  }

  private post(authority: Authority, address: string, form: Form): Promise<ProviderAnswer> {
    return postAsClient(this.fetch(), address, form, this.identity(authority), authority.metadata);
  }

  private fetch(): ProviderFetch {
    return providerFetch(declaredAddresses(this.server), outboundOf(this.registry, this.server));
  }

  private identity({ registered }: Authority): ClientIdentity {
    const { clientId, clientSecret } = this.server.spec.oauth!;
    return registered ?? { client_id: clientId!, client_secret: clientSecretOf(this.registry, clientSecret) };
  }

  /** `sent` is what the provider could quote in its complaint. */
  private async attempt<Result>(what: string, sent: GrantContents, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof McpctlError) throw error;
      const masker = new Masker();
      masker.setValues([...secretsOf(sent), clientSecretOf(this.registry, this.server.spec.oauth!.clientSecret) ?? '']);
      const cause = messageOf(error);
      const message = `${what} failed: ${masker.text(cause).replace(/\s+/g, ' ').slice(0, MAX_QUOTED_LENGTH)}`;
      const isRefusal = error instanceof ProviderRefusal;
      if (isRefusal && (endsGrant(error) || (error.code === 'invalid_client' && sent.authority?.registered)))
        throw new GrantEnded('unreachable', message, connectHint(this.server));
      throw new McpctlError(
        'unreachable',
        message,
        refusalHint(cause) ?? 'Check the provider and the oauth settings, and try again.',
      );
    }
  }
}
