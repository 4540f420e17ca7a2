export const isLoopback = (url: string | URL): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);

/** Whether a credential or a person may be sent there. */
export function isSafeEndpoint(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, username, password } = new URL(address);
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && isLoopback(address)));
}

/** Whether each user calls the server with tokens of their own. */
export const hasUserTokens = ({ oauth }: { oauth?: { grant?: string; tokens?: string } }): boolean =>
  oauth !== undefined && oauth.grant !== 'clientCredentials' && oauth.tokens !== 'shared';

export const OAUTH_TEXT_FIELDS = ['clientId', 'clientSecret', 'scopes', 'authorizeParams'].map(
  (field) => `spec.oauth.${field}`,
);
