// Entra ID sends no `email_verified`, and its `email` is free text that a user or a foreign tenant may have written.

const PERSONAL_ACCOUNTS = '9188040d-6c67-4c5b-b112-36a304b66dad';
/** In these directories customers sign themselves up, and choose their own sign-in names. */
const CUSTOMER_HOSTS = /\.(ciamlogin|b2clogin)\.com\//;
const MANY_TENANTS = /\/(common|organizations|consumers)(\/|$)/i;

export type Claims = { iss: string; sub: string } & Record<string, unknown>;

export const ENTRA_HINT =
  'Ask an admin to check that the issuer names one tenant, and for a guest that the ID token has the optional claims email and xms_edov.';

export const isFromEntra = ({ iss, tid }: Claims): boolean => typeof tid === 'string' && iss.endsWith(`/${tid}/v2.0`);

/** The addresses that the one tenant of `issuer` vouches for, the best first. */
export function entraAddresses(issuer: string, claims: Claims): unknown[] {
  if (!isFromEntra(claims) || MANY_TENANTS.test(issuer) || claims.tid === PERSONAL_ACCOUNTS) return [];
  // The owner of the address's domain has verified it.
  const email = ['true', '1'].includes(String(claims.xms_edov).toLowerCase()) ? [claims.email] : [];
  const isGuest = (claims.idp ?? claims.iss) !== claims.iss || String(claims.acct) === '1';
  if (isGuest || CUSTOMER_HOSTS.test(claims.iss)) return email;
  // Only an admin sets a member's sign-in name, and only in a domain that the tenant has proved to own.
  const signInNames = [claims.preferred_username, claims.upn].filter((name) => /^[^#@]+@[^@]+$/.test(String(name)));
  return [...email, ...signInNames];
}
