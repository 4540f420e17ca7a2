// The bodies of the routes for OAuth connections and OIDC logins. Routes: docs/api.md.

/** How long a person has for the provider's pages. */
export const FLOW_TTL_MS = 10 * 60_000;
export const CALLBACK_PATH = '/callback';

export const REDIRECT_HOSTS = ['127.0.0.1', 'localhost'] as const;

/** What a manifest can fix of the redirect URI, for a provider that compares it as text. */
export interface Redirect {
  redirectHost?: (typeof REDIRECT_HOSTS)[number];
  redirectPort?: number;
}

/** The CLI names only a port, so that a code can be sent nowhere but to the machine of the browser. */
export const redirectUriOn = (port: number, { redirectHost = '127.0.0.1', redirectPort }: Redirect = {}): string =>
  `http://${redirectHost}:${redirectPort ?? port}${CALLBACK_PATH}`;

/** The parameters of the provider's redirect that mcpd needs. */
export const CALLBACK_FIELDS = ['state', 'code', 'iss', 'error', 'error_description'] as const;
export type Callback = Partial<Record<(typeof CALLBACK_FIELDS)[number], string>>;

export interface OAuthConnection {
  server: string;
  /** Null where the tokens are shared. */
  user: string | null;
  /** `outdated`: it was made for another URL or other OAuth settings than the server has now. */
  state: 'connected' | 'disconnected' | 'expired' | 'outdated';
  grant: 'authorizationCode' | 'clientCredentials';
  issuer: string | null;
  scopes: string[];
  /** Of the access token. */
  expiresAt: string | null;
  connectedBy: string | null;
  createdAt: string | null;
  /** The provider gave no refresh token. Connecting again shows its consent page, which brings one. */
  needsConsent?: true;
}

/** Client credentials need no browser, and are connected at once. */
export type ConnectReply = { authorizationUrl: string } | { connection: OAuthConnection };

export interface DisconnectReply {
  server: string;
  user: string | null;
  /** Why the tokens may still be valid at the provider. */
  warning?: string;
}

export interface OidcStart {
  authorizationUrl: string;
  /** Goes back to mcpd with the code, which is of no use without it. */
  ticket: string;
}
