const HINTS: [cause: RegExp, hint: string][] = [
  [
    /redirect.?ur[il]|AADSTS50011\b/i,
    'Set oauth.redirectHost and oauth.redirectPort to the redirect URI that is registered there.',
  ],
  [/invalid_scope|AADSTS650053/i, 'Set oauth.scopes to those that the client may ask for.'],
  [
    /invalid_target|resource (parameter|indicator)|AADSTS9010010/i,
    'Set oauth.resource to the name that the provider has for the server, or to false.',
  ],
  [/AADSTS700025/, 'The app is registered as a public client: remove oauth.clientSecret.'],
  [/invalid_client|client.?secret/i, 'Check oauth.clientId and oauth.clientSecret.'],
];

/** The setting that a provider's complaint is about. */
export const refusalHint = (cause: string): string | undefined => HINTS.find(([pattern]) => pattern.test(cause))?.[1];
