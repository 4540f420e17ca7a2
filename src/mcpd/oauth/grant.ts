// What is stored of one connection, and which settings it is good for.
import { hash } from 'node:crypto';
import type { Prisma } from '@mcpctl/db/database';
import { McpctlError } from '@mcpctl/shared/errors';
import { assertFormatVersion } from '@mcpctl/shared/local/files';
import { callUrlOf } from '@mcpctl/shared/resources/api-source';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import type { MasterKey } from '../secrets/master-key';
import type { StoredServer } from '../resources/server-config';
import { hasUndeclaredOAuth, undeclaredBinding } from '../resources/undeclared-oauth';
import type { ProviderMetadata } from './metadata';
import type { AuditEvent } from '../audit/events';

const FORMAT_VERSION = 1;

export interface ClientIdentity {
  client_id: string;
  client_secret?: string;
  token_endpoint_auth_method?: string;
}

/** Where tokens come from. It is fixed when connecting, so that a server cannot redirect a refresh token later. */
export interface Authority {
  metadata: ProviderMetadata;
  /** The names that the provider may give itself in a redirect; by default that of its metadata. None: any. */
  issuers?: string[];
  resource?: string;
  scope?: string;
  /** Where the manifest names no client. */
  registered?: ClientIdentity;
}

export interface Tokens {
  access: string;
  refresh?: string;
  scope?: string;
  /** Both in milliseconds since 1970, where the provider names a lifetime. */
  expiresAt?: number;
  refreshAt?: number;
}

export interface Flow {
  state: string;
  verifier: string;
  redirectUri: string;
}

export interface GrantContents {
  authority?: Authority;
  tokens?: Tokens;
  flow?: Flow;
}

type GrantRow = Prisma.OAuthGrantGetPayload<object>;
export type Grant = Omit<GrantRow, 'sealed'> & GrantContents;

export const sealContents = (key: MasterKey, id: string, contents: GrantContents): Uint8Array<ArrayBuffer> =>
  key.seal(JSON.stringify({ version: FORMAT_VERSION, ...contents }), id);

export function openGrant(key: MasterKey, { sealed, ...columns }: GrantRow): Grant {
  try {
    const { version, ...contents } = JSON.parse(key.open(sealed, columns.id)) as GrantContents & { version: number };
    assertFormatVersion('an OAuth connection', version, FORMAT_VERSION);
    return { ...columns, ...contents };
  } catch (error) {
    if (error instanceof McpctlError) throw error;
    // One damaged row must not stop mcpd. Connecting again replaces it.
    return { ...columns, state: 'expired' };
  }
}

export const isClientCredentials = ({ spec }: StoredServer): boolean => spec.oauth?.grant === 'clientCredentials';

/** Tokens are used only while this is what it was when they were granted. */
export function bindingOf(server: StoredServer): string {
  if (hasUndeclaredOAuth(server.spec)) return undeclaredBinding(server.spec);
  const { scopes, clientId, issuer, authorizationUrl, tokenUrl, resource, authorizeParams } = server.spec.oauth ?? {};
  const overrides = [authorizationUrl, tokenUrl, resource, authorizeParams && Object.entries(authorizeParams).sort()];
  const mode = [isClientCredentials(server), hasUserTokens(server.spec)];
  const secretRef = server.spec.oauth?.clientSecret?.secretRef;
  const settings = [
    callUrlOf(server.spec),
    mode,
    scopes?.toSorted(),
    clientId,
    secretRef?.name,
    secretRef?.key,
    issuer,
    // Without them, the hash is that of release 0.1.0, whose connections stay valid.
    ...(overrides.some((value) => value !== undefined) ? overrides : []),
  ];
  return hash('sha256', JSON.stringify(settings));
}

export const hasPassed = (time: number | undefined): boolean => time !== undefined && time <= Date.now();

export const secretsOf = ({ authority, tokens }: GrantContents): string[] =>
  [tokens?.access, tokens?.refresh, authority?.registered?.client_secret].filter((value) => value !== undefined);

export const connectHint = ({ name }: StoredServer): string => `Run: mcpctl connect ${name}`;

export function eventAbout(action: string, { name }: StoredServer, details?: object): AuditEvent {
  return { action, server: name, target: `connection/${name}`, arguments: details };
}
