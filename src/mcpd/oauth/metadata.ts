// Reads the documents in which a server and its provider describe themselves. A field that is malformed counts as
// absent, since real documents break their RFCs in fields that mcpd does not need.
import { z } from 'zod';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ProviderFetch } from './provider-fetch';

const MAX_REDIRECTS = 3;

const url = z.string().refine((address) => URL.canParse(address));
const optionalUrl = url.optional().catch(undefined);
const words = z.array(z.string()).optional().catch(undefined);
const flag = z.boolean().optional().catch(undefined);

const providerMetadata = z.object({
  issuer: z.string().optional().catch(undefined),
  authorization_endpoint: optionalUrl,
  token_endpoint: url,
  registration_endpoint: optionalUrl,
  revocation_endpoint: optionalUrl,
  scopes_supported: words,
  grant_types_supported: words,
  code_challenge_methods_supported: words,
  token_endpoint_auth_methods_supported: words,
  id_token_signing_alg_values_supported: words,
  authorization_response_iss_parameter_supported: flag,
  client_id_metadata_document_supported: flag,
});

const resourceMetadata = z
  .object({
    // GitLab lists several.
    resource: z
      .union([z.string(), z.array(z.string())])
      .optional()
      .catch(undefined),
    authorization_servers: z.array(url).optional().catch(undefined),
    scopes_supported: words,
  })
  .refine(({ resource, authorization_servers: servers }) => resource ?? servers);

export type ProviderMetadata = z.infer<typeof providerMetadata> & { issuer: string };
export type ResourceMetadata = z.infer<typeof resourceMetadata>;

async function get(fetch: ProviderFetch, address: string, redirects = 0): Promise<Response> {
  const response = await fetch(address, { headers: { accept: 'application/json' } });
  const isRedirect = response.status >= 300 && response.status < 400 && redirects < MAX_REDIRECTS;
  const next = isRedirect && URL.parse(response.headers.get('location') ?? '', address);
  // Another origin is most often a login page, and would not speak for this one anyway.
  return next && next.origin === new URL(address).origin ? get(fetch, next.href, redirects + 1) : response;
}

/** Many hosts answer an unknown path with a web page or an error, so each address is tried. */
async function firstOf<Document>(
  fetch: ProviderFetch,
  addresses: string[],
  shape: z.ZodType<Document>,
): Promise<Document | undefined> {
  let outage: string | undefined;
  for (const address of new Set(addresses)) {
    const response = await get(fetch, address);
    if (response.status === 429 || response.status > 502) outage ??= `${address} answered HTTP ${response.status}`;
    const parsed = shape.safeParse(await response.json().catch(() => undefined));
    if (response.ok && parsed.success) return parsed.data;
  }
  if (outage) throw new McpctlError('unreachable', outage, 'Try again later.');
  return undefined;
}

const pathOf = ({ pathname }: URL): string => pathname.replace(/\/+$/, '');

/** Undefined for a server of 2025-03-26, which is its own authorization server. `named` is from its challenge. */
export function readResourceMetadata(
  fetch: ProviderFetch,
  serverUrl: string,
  named: URL | undefined,
): Promise<ResourceMetadata | undefined> {
  const server = new URL(serverUrl);
  const root = `${server.origin}/.well-known/oauth-protected-resource`;
  return firstOf(
    fetch,
    [...(named ? [named.href] : []), root + pathOf(server) + server.search, root],
    resourceMetadata,
  );
}

/** The specification's addresses in its order, then those that Okta, Atlassian and older servers use. */
export async function readProviderMetadata(
  fetch: ProviderFetch,
  issuer: string,
): Promise<ProviderMetadata | undefined> {
  const { origin } = new URL(issuer);
  const path = pathOf(new URL(issuer));
  const oauth = '/.well-known/oauth-authorization-server';
  const openid = '/.well-known/openid-configuration';
  const addresses = [oauth + path, openid + path, path + openid, path + oauth, oauth, openid];
  const found = await firstOf(
    fetch,
    addresses.map((address) => origin + address),
    providerMetadata,
  );
  return found && { ...found, issuer: found.issuer ?? issuer };
}
