// What the large providers need beyond the standards, by their documentation. docs/oauth.md lists the same.
import type { ProviderMetadata } from './metadata';

interface KnownProvider {
  /** The hosts that only this provider controls. */
  hosts: RegExp;
  /** Parameters of its login page. */
  authorizeParams?: Record<string, string>;
  /** The scope that brings a refresh token, where its metadata does not say. */
  refreshScope?: string;
  /** A refresh token may come only with the consent page, which a user who has consented before is not shown. */
  refreshNeedsConsent?: boolean;
  scopeSeparator?: string;
  /** The scopes name the API. A `resource` beside them is refused, and a refresh repeats them. */
  scopesNameResource?: boolean;
}

const ENTRA: KnownProvider = {
  hosts:
    /^(login\.(microsoftonline\.(com|us)|partner\.microsoftonline\.cn|chinacloudapi\.cn|windows\.net)|sts\.windows\.net|[\w-]+\.(ciamlogin|b2clogin)\.com)$/,
  refreshScope: 'offline_access',
  scopesNameResource: true,
};

const PROVIDERS: KnownProvider[] = [
  {
    hosts: /^(accounts\.google\.com|oauth2\.googleapis\.com)$/,
    authorizeParams: { access_type: 'offline' },
    refreshNeedsConsent: true,
  },
  ENTRA,
  { hosts: /^(mcp\.)?slack(-gov)?\.com$/, scopeSeparator: ',' },
  { hosts: /^(login|test|[\w.-]+\.my)\.salesforce\.com$/, refreshScope: 'refresh_token' },
];

const hostOf = (address = ''): string => URL.parse(address)?.hostname ?? '';

export function knownProviderOf(metadata: ProviderMetadata): KnownProvider | undefined {
  const { issuer, authorization_endpoint: loginPage, token_endpoint: tokenUrl } = metadata;
  // Behind a domain of the customer's, Entra ID still has its paths and its placeholder.
  if (tokenUrl.includes('/oauth2/v2.0/token') || /\{tenantid\}.*\/v2\.0/i.test(issuer)) return ENTRA;
  const hosts = [loginPage, tokenUrl, issuer].map(hostOf);
  const known = PROVIDERS.find((provider) => hosts.some((host) => provider.hosts.test(host)));
  // Its first version names the API by `resource`.
  return known === ENTRA && tokenUrl.endsWith('/oauth2/token') ? { hosts: ENTRA.hosts } : known;
}

export const isOneProvider = (first: string, second: string): boolean =>
  PROVIDERS.some(({ hosts }) => hosts.test(hostOf(first)) && hosts.test(hostOf(second)));

/** Slack's MCP metadata names the issuer slack.com, whose own metadata is that of "Sign in with Slack". */
export const metadataAddressOf = (issuer: string, serverUrl: string): string =>
  hostOf(issuer) === 'slack.com' && hostOf(serverUrl) === 'mcp.slack.com' ? 'https://mcp.slack.com' : issuer;
