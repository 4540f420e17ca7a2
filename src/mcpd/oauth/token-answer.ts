// What a token endpoint's answer means.
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Tokens } from './grant';
import { refusalIn, textIn, type ProviderAnswer, type ProviderRefusal } from './provider-answer';

const MAX_REFRESH_MARGIN_MS = 5 * 60_000;
const MAX_LIFETIME_S = 10 * 365 * 86_400;
const MAX_TOKEN_LENGTH = 16_384;

/** The standard's code, then GitHub's, Slack's and Entra ID's. */
const DEAD_GRANT_CODES = [
  'invalid_grant',
  'bad_refresh_token',
  'invalid_refresh_token',
  'token_revoked',
  'token_expired',
  'account_inactive',
  'interaction_required',
  'consent_required',
  'login_required',
];

/** Salesforce names no lifetime, but its tokens are JWTs. The difference holds even where the clocks disagree. */
function lifetimeInside(token: string): number {
  try {
    const { exp, iat, nbf } = fieldsOf(JSON.parse(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString()));
    return Number(exp) - Number(iat ?? nbf);
  } catch {
    return NaN;
  }
}

/** `token_type` is not read: providers leave it out, or put "user" or "bot" there for a bearer token. */
export function tokensIn(answer: ProviderAnswer, before: Partial<Tokens> = {}): Tokens {
  // Slack puts the user's token here, and the bot's at the top.
  const user = fieldsOf(answer.fields.authed_user);
  const fields: Fields = user.access_token ? user : answer.fields;
  const access = textIn(fields.access_token);
  if (!answer.ok || !access) throw refusalIn(answer);
  // Google and Salesforce send a refresh token only once.
  const refresh = textIn(fields.refresh_token, before.refresh);
  if (!/^[!-~]+$/.test(access) || Math.max(access.length, refresh?.length ?? 0) > MAX_TOKEN_LENGTH)
    throw new Error(`the token is not 1 to ${MAX_TOKEN_LENGTH} printable characters`);

  const granted = textIn([fields.scope ?? []].flat().join(' '), user.scope);
  const scope = granted?.split(/[\s,]+/).join(' ') ?? before.scope;
  const seconds = Number(fields.expires_in ?? lifetimeInside(access));
  if (!(seconds > 0 && seconds <= MAX_LIFETIME_S)) return { access, refresh, scope };
  const expiresAt = Date.now() + seconds * 1000;
  return { access, refresh, scope, expiresAt, refreshAt: expiresAt - Math.min(seconds * 250, MAX_REFRESH_MARGIN_MS) };
}

/** Whether only a new login helps. An outage, or a wrong client secret, must not cost everybody their connection. */
export function endsGrant({ status, code, description }: ProviderRefusal): boolean {
  if (status >= 500 || status === 429) return false;
  // Atlassian sends unauthorized_client, and names the cause in the description.
  const namesToken = /refresh.?token/i.test(description) && /invalid|expired|revoked|unknown/i.test(description);
  return DEAD_GRANT_CODES.includes(code) || (namesToken && code !== 'invalid_client');
}
