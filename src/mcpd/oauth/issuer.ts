// Guards against a mix-up: a server's own provider poses as another one, to be handed the code that the other issues.
import { McpctlError } from '@mcpctl/shared/errors';
import { isSafeEndpoint } from '@mcpctl/shared/resources/oauth';
import type { Authority } from './grant';
import { isOneProvider } from './known-providers';
import { readProviderMetadata, type ProviderMetadata } from './metadata';
import type { ProviderFetch } from './provider-fetch';

const TENANT_PLACEHOLDER = /\{tenantid\}/i;

const normalized = (issuer: string): string => (URL.parse(issuer)?.href ?? issuer).replace(/\/+$/, '');

/** Entra ID's metadata for many tenants has a placeholder, which stands for any one of them. */
export function isSameIssuer(expected: string, given: string): boolean {
  const at = expected.split('/').findIndex((segment) => TENANT_PLACEHOLDER.test(segment));
  const tenant = given.split('/')[at];
  return (
    normalized(at > 2 && tenant ? expected.replace(TENANT_PLACEHOLDER, () => tenant) : expected) === normalized(given)
  );
}

export const isSameOrigin = (first: string, second: string): boolean =>
  URL.canParse(first) && new URL(first).origin === URL.parse(second)?.origin;

/** Whether the issuer that a document claims is shown to own the token endpoint, which gets the code and the tokens. */
export async function ownsTokenEndpoint(fetch: ProviderFetch, metadata: ProviderMetadata): Promise<boolean> {
  const { issuer, token_endpoint: tokenUrl } = metadata;
  if (!isSafeEndpoint(issuer)) return false;
  if (!new URL(tokenUrl).search && (isSameOrigin(issuer, tokenUrl) || isOneProvider(issuer, tokenUrl))) return true;
  const own = await readProviderMetadata(fetch, issuer).catch(() => undefined);
  return own?.token_endpoint === tokenUrl;
}

export function issuerMismatch(
  advertised: string,
  { issuer, token_endpoint: tokenUrl }: ProviderMetadata,
): McpctlError {
  const [at, claimed, endpoint] = [advertised, issuer, tokenUrl].map((text) => text.slice(0, 200));
  return new McpctlError(
    'unreachable',
    `the metadata at ${at} claims the issuer ${claimed}, which does not confirm its token endpoint ${endpoint}`,
    `If you trust that, set oauth.issuer to ${claimed}, or set oauth.authorizationUrl and oauth.tokenUrl.`,
  );
}

/** Checks the `iss` of a redirect (RFC 9207) before its code is sent anywhere. */
export function assertAnswerFrom({ metadata, issuers = [metadata.issuer] }: Authority, iss: string | undefined): void {
  if (issuers.length === 0) return;
  const fits =
    iss === undefined
      ? !metadata.authorization_response_iss_parameter_supported
      : issuers.some((issuer) => isSameIssuer(issuer, iss));
  if (fits) return;
  const message = `the answer names ${iss ? `the issuer ${iss.slice(0, 200)}` : 'no issuer'}, and not ${metadata.issuer.slice(0, 200)}`;
  throw new McpctlError(
    'forbidden',
    message,
    'If you trust that, set oauth.issuer, or oauth.authorizationUrl and oauth.tokenUrl.',
  );
}
