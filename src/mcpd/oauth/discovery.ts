// Finds a server's authorization server, and what to ask it for.
import { checkResourceAllowed, extractWWWAuthenticateParams } from '@modelcontextprotocol/client';
import { McpctlError } from '@mcpctl/shared/errors';
import { callUrlOf } from '@mcpctl/shared/resources/api-source';
import type { StoredServer } from '../resources/server-config';
import { isClientCredentials, type Authority } from './grant';
import { isSameIssuer, isSameOrigin, issuerMismatch, ownsTokenEndpoint } from './issuer';
import { knownProviderOf, metadataAddressOf } from './known-providers';
import { readProviderMetadata, readResourceMetadata, type ProviderMetadata, type ResourceMetadata } from './metadata';
import type { ProviderFetch } from './provider-fetch';

/** What a server says to a client with no token. */
export interface Protection {
  refusesAnonymous: boolean;
  scope?: string;
  metadata?: ResourceMetadata;
}

type Provider = Pick<Authority, 'metadata' | 'issuers'>;

export function declaredAddresses({ spec }: StoredServer): string[] {
  const { issuer, authorizationUrl, tokenUrl } = spec.oauth!;
  return [callUrlOf(spec), issuer, authorizationUrl, tokenUrl].filter((address) => address !== undefined);
}

const noProviderAt = (address: string): McpctlError =>
  new McpctlError(
    'unreachable',
    `found no authorization server at ${address.slice(0, 200)}`,
    'Check that the server uses OAuth. Then set oauth.issuer, or oauth.authorizationUrl and oauth.tokenUrl.',
  );

export async function readProtection({ spec }: StoredServer, fetch: ProviderFetch): Promise<Protection> {
  const url = callUrlOf(spec)!;
  const headers = { accept: 'application/json, text/event-stream', 'content-type': 'application/json' };
  const ping = { method: 'POST', body: JSON.stringify({ jsonrpc: '2.0', id: 0, method: 'ping' }) };
  // To an API, a POST could be a write.
  const takesPing = spec.url && spec.transport !== 'sse';
  const response = await fetch(url, { headers, ...(takesPing && ping) });
  const { scope, resourceMetadataUrl } = extractWWWAuthenticateParams(response);
  const metadata = await readResourceMetadata(fetch, url, resourceMetadataUrl);
  return { refusesAnonymous: response.status === 401, scope, metadata };
}

/** The provider as it describes itself. Metadata at an address that the manifest gives is believed as it is. */
async function describedProvider(
  { spec }: StoredServer,
  advertised: string,
  fetch: ProviderFetch,
): Promise<Provider | undefined> {
  const { issuer, tokenUrl, clientSecret } = spec.oauth!;
  if (issuer) {
    const own = readProviderMetadata(fetch, metadataAddressOf(issuer, callUrlOf(spec)!));
    const metadata = await own.catch(() => undefined);
    if (metadata) return { metadata, issuers: [metadata.issuer, issuer] };
    // An issuer can be a mere name. A client's secret never goes where only the server says.
    const named = clientSecret ? undefined : await readProviderMetadata(fetch, advertised).catch(() => undefined);
    return named && isSameIssuer(named.issuer, issuer) ? { metadata: named } : own.then(() => undefined);
  }
  const metadata = await readProviderMetadata(fetch, advertised);
  if (!metadata) return undefined;
  const isShown =
    isSameIssuer(advertised, metadata.issuer) ||
    metadata.token_endpoint === tokenUrl ||
    (await ownsTokenEndpoint(fetch, metadata));
  if (!isShown) throw issuerMismatch(advertised, metadata);
  // The revocation endpoint gets the refresh token and the client's secret too.
  const { revocation_endpoint: revocation = '', ...rest } = metadata;
  const isOwn =
    (!tokenUrl && isSameIssuer(advertised, metadata.issuer)) ||
    isSameOrigin(revocation, tokenUrl ?? metadata.token_endpoint);
  return { metadata: isOwn ? metadata : rest, issuers: [metadata.issuer, advertised] };
}

/** Where a server of 2025-03-26 has its endpoints if it publishes no metadata. */
const defaultEndpoints = (origin: string): ProviderMetadata => ({
  issuer: origin,
  authorization_endpoint: `${origin}/authorize`,
  token_endpoint: `${origin}/token`,
  registration_endpoint: `${origin}/register`,
});

async function findProvider(server: StoredServer, protection: Protection, fetch: ProviderFetch): Promise<Provider> {
  const { issuer, clientId, authorizationUrl, tokenUrl } = server.spec.oauth!;
  const { origin } = new URL(callUrlOf(server.spec)!);
  const advertised = protection.metadata?.authorization_servers?.[0] ?? origin;
  const given = {
    ...(authorizationUrl && { authorization_endpoint: authorizationUrl }),
    ...(tokenUrl && { token_endpoint: tokenUrl }),
  };
  if (tokenUrl && (authorizationUrl || isClientCredentials(server))) {
    // The metadata only adds to these, and with both ends fixed by the manifest nothing can be mixed up.
    const described = await describedProvider(server, advertised, fetch).catch(() => undefined);
    const bare = { issuer: issuer ?? new URL(authorizationUrl ?? tokenUrl).origin, token_endpoint: tokenUrl };
    const fits = issuer || isSameOrigin(described?.metadata.token_endpoint ?? '', tokenUrl);
    return { metadata: { ...bare, ...(fits && described?.metadata), ...given }, issuers: [] };
  }
  const described = await describedProvider(server, advertised, fetch);
  if (described) return { ...described, metadata: { ...described.metadata, ...given } };
  const isOlder = protection.refusesAnonymous && !protection.metadata && !issuer && !clientId && !tokenUrl;
  if (isOlder) return { metadata: defaultEndpoints(origin) };
  throw noProviderAt(issuer ?? advertised);
}

/** The server's name for itself. It must cover the server's URL, or a server could ask for a token of another. */
function resourceOf(url: string, metadata: ResourceMetadata | undefined): string {
  const named = [metadata?.resource ?? url.split('#')[0]!].flat();
  const covers = (name: string): boolean =>
    URL.canParse(name) && checkResourceAllowed({ requestedResource: url, configuredResource: name });
  const found = named.find(covers);
  if (found) return found;
  const message = `its OAuth metadata is for another server, ${String(named[0]).slice(0, 200)}`;
  throw new McpctlError('unreachable', message, 'Check its url. If that is another name for it, set oauth.resource.');
}

function scopeOf(server: StoredServer, protection: Protection, metadata: ProviderMetadata): string | undefined {
  const { scopes: declared, resource } = server.spec.oauth!;
  const known = knownProviderOf(metadata);
  const named = declared ?? protection.scope?.split(' ') ?? protection.metadata?.scopes_supported ?? [];
  const scopes = new Set(named.filter(Boolean));
  if (known?.scopesNameResource && scopes.size === 0) {
    const api = resource || resourceOf(callUrlOf(server.spec)!, protection.metadata);
    scopes.add(`${api.replace(/\/$/, '')}/.default`);
  }
  const offline = known?.refreshScope ?? metadata.scopes_supported?.find((scope) => scope === 'offline_access');
  // Alone it would displace the provider's default scopes.
  if (offline && scopes.size > 0 && !isClientCredentials(server)) scopes.add(offline);
  return [...scopes].join(' ') || undefined;
}

export async function discover(server: StoredServer, fetch: ProviderFetch): Promise<Authority> {
  const protection = await readProtection(server, fetch);
  const provider = await findProvider(server, protection, fetch);
  const isWanted = !knownProviderOf(provider.metadata)?.scopesNameResource;
  const resource =
    server.spec.oauth!.resource ?? (isWanted && resourceOf(callUrlOf(server.spec)!, protection.metadata));
  return { ...provider, resource: resource || undefined, scope: scopeOf(server, protection, provider.metadata) };
}
