import { isIP } from 'node:net';
import { DEFAULT_MCPD_PORT } from '@mcpctl/shared/api';
import { parsePort, type ListenOptions } from '@mcpctl/shared/daemon/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import { readTextIfPresent } from '@mcpctl/shared/local/files';
import { parseDuration } from '@mcpctl/shared/units';
import { tlsFilesOf, type TlsFiles } from './tls';

export interface Settings {
  listen: ListenOptions;
  /** Without it, mcpd speaks plain HTTP. */
  tls?: TlsFiles;
  /** Where other replicas reach this one. */
  peer: { host?: string; port: number };
  drainMs: number;
  databaseUrl?: string;
  sessionTtlMs: number;
  maxMessageBytes: number;
  /** Without it, every entry is kept. */
  auditRetentionMs?: number;
  /** Whose X-Forwarded-For is believed. */
  trustedProxies?: string[];
  /** The public address of mcpd's client ID metadata document. */
  oauthClientUrl?: string;
}

/** A value given in `variable`, or in the file that `variable_FILE` names. */
export function secretSetting(env: NodeJS.ProcessEnv, variable: string): string | undefined {
  const value = env[variable];
  const file = env[`${variable}_FILE`];
  if (value && file) throw new McpctlError('invalid', `both ${variable} and ${variable}_FILE are set`, 'Unset one.');
  if (!file) return value?.trim() || undefined;
  const content = readTextIfPresent(file)?.trim();
  if (content) return content;
  throw new McpctlError('invalid', `${variable}_FILE names ${file}, which is missing or empty`, 'Check the path.');
}

function parseRetention(setting: string | undefined): number | undefined {
  if (!setting || setting === 'forever') return undefined;
  const ms = parseDuration(setting) ?? 0;
  if (ms >= 1000) return ms;
  throw new McpctlError(
    'invalid',
    `MCPD_AUDIT_RETENTION is "${setting}"`,
    'Use a duration such as 365d, or "forever".',
  );
}

function isNetwork(text: string): boolean {
  const [, address = '', bits] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits ?? 0) <= (isIP(address) === 4 ? 32 : 128);
}

/** There is no way to trust everybody, since any client could then choose its own address. */
function parseProxies(setting: string | undefined): string[] | undefined {
  if (!setting) return undefined;
  const proxies = setting.split(/[\s,]+/).filter(Boolean);
  const wrong = proxies.find((proxy) => proxy !== 'loopback' && !isNetwork(proxy));
  if (wrong === undefined) return proxies;
  const hint = 'List the addresses or networks of your proxies, such as loopback,10.0.0.0/8';
  throw new McpctlError('invalid', `MCPD_TRUST_PROXY holds "${wrong}"`, hint);
}

function parseDrain(setting: string): number {
  const ms = setting === '0' ? 0 : parseDuration(setting);
  if (ms !== undefined && ms <= 4 * 60_000) return ms;
  throw new McpctlError('invalid', `MCPD_DRAIN_TIMEOUT is "${setting}"`, 'Use a duration up to 4m, such as 25s.');
}

function parseName(env: NodeJS.ProcessEnv, variable: string, form: RegExp, hint: string): string | undefined {
  const setting = env[variable]?.trim() || undefined;
  if (setting === undefined || form.test(setting)) return setting;
  throw new McpctlError('invalid', `${variable} is "${setting}"`, hint);
}

export const readNodeId = (env: NodeJS.ProcessEnv): string | undefined =>
  parseName(
    env,
    'MCPD_NODE_ID',
    /^[a-z\d]([\w.-]{0,61}[a-z\d])?$/i,
    'Use up to 63 letters and digits, with "-", "_" or "." between them.',
  );

export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const port = parsePort(env, 'MCPD_PORT');
  const preferredPort = parsePort(env, 'MCPD_PREFERRED_PORT');
  const sessionTtlMs = parseDuration(env.MCPD_SESSION_TTL || '30d');
  if (!sessionTtlMs) {
    throw new McpctlError('invalid', `MCPD_SESSION_TTL is "${env.MCPD_SESSION_TTL}"`, 'Use a duration such as 12h.');
  }
  return {
    listen: {
      host: env.MCPD_HOST || '127.0.0.1',
      port: port ?? preferredPort ?? DEFAULT_MCPD_PORT,
      orAnyPort: port === undefined && preferredPort !== undefined,
      variable: 'MCPD_PORT',
    },
    tls: tlsFilesOf(env),
    peer: {
      host: parseName(
        env,
        'MCPD_PEER_HOST',
        /^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f.:]*)$/i,
        'Give a host name or an IP address, without a port.',
      ),
      port: parsePort(env, 'MCPD_PEER_PORT') ?? 0,
    },
    drainMs: parseDrain(env.MCPD_DRAIN_TIMEOUT?.trim() || '25s'),
    databaseUrl: secretSetting(env, 'DATABASE_URL'),
    sessionTtlMs,
    maxMessageBytes: maxMessageBytes(),
    auditRetentionMs: parseRetention(env.MCPD_AUDIT_RETENTION?.trim()),
    trustedProxies: parseProxies(env.MCPD_TRUST_PROXY?.trim()),
    oauthClientUrl: parseName(
      env,
      'MCPD_OAUTH_CLIENT_URL',
      /^https:\/\/[^\s/@?#]+\/[^\s?#]+$/,
      'Give an https:// URL with a path, such as https://mcpd.example.org/api/v1/oauth/client.json',
    ),
  };
}
