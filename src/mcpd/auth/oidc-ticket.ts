// A login that has begun is stored nowhere, since anybody can begin one. The CLI holds a sealed ticket for it.
import { randomBytes } from 'node:crypto';
import { McpctlError } from '@mcpctl/shared/errors';
import { FLOW_TTL_MS, redirectUriOn, type Redirect } from '@mcpctl/shared/oauth-api';
import type { MasterKey } from '../secrets/master-key';

const PURPOSE = 'oidc-ticket/1';

interface Ticket {
  providerId: string;
  providerVersion: number;
  port: number;
  redirect?: Redirect;
  expiresAt: number;
  seed: string;
}

export interface OidcAttempt extends Pick<Ticket, 'providerId' | 'providerVersion'> {
  redirectUri: string;
  state: string;
  nonce: string;
  verifier: string;
}

export function issueTicket(
  key: MasterKey,
  provider: { id: string; version: number; spec?: Redirect },
  port: number,
): string {
  const { id, version, spec: { redirectHost, redirectPort } = {} } = provider;
  const redirect = { redirectHost, redirectPort };
  const seed = randomBytes(24).toString('base64url');
  const ticket: Ticket = {
    providerId: id,
    providerVersion: version,
    port,
    redirect,
    expiresAt: Date.now() + FLOW_TTL_MS,
    seed,
  };
  return Buffer.from(key.seal(JSON.stringify(ticket), PURPOSE)).toString('base64url');
}

/** The verifier is derived with the master key, so it is not even in the ticket. */
export function attemptOf(key: MasterKey, sealed: string): OidcAttempt {
  const refuse = (why: string): McpctlError => new McpctlError('unauthenticated', why, 'Run: mcpctl login --oidc');
  let ticket: Ticket;
  try {
    ticket = JSON.parse(key.open(Buffer.from(sealed, 'base64url'), PURPOSE)) as Ticket;
  } catch {
    throw refuse('this login was not begun with this mcpd');
  }
  const { port, redirect, expiresAt, seed, ...provider } = ticket;
  if (expiresAt < Date.now()) throw refuse('the login took over 10 minutes');
  const derive = (what: string): string => key.digest(`${PURPOSE} ${what} ${seed}`);
  return {
    ...provider,
    redirectUri: redirectUriOn(port, redirect),
    state: derive('state'),
    nonce: derive('nonce'),
    verifier: derive('verifier'),
  };
}
