import { hash } from 'node:crypto';
import { McpctlError } from '@mcpctl/shared/errors';
import { secretKind } from '@mcpctl/shared/resources/secret';
import { SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import type { ConfigValue, ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { MAX_TIMER_MS, parseDuration } from '@mcpctl/shared/units';
import { isRestricted, type Stored } from './records';
import type { Registry } from './registry';

export type StoredServer = Stored<ServerSpec>;

const digest = (value: unknown): string => hash('sha256', JSON.stringify(value));

/** Parsed once, since every call needs one. */
const durations = new Map<string, number>();

export function timeoutMs({ spec }: StoredServer, which: 'startTimeout' | 'callTimeout' | 'idleTimeout'): number {
  const text = spec[which] ?? SERVER_DEFAULTS[which];
  if (!durations.has(text)) durations.set(text, Math.min(parseDuration(text) ?? Infinity, MAX_TIMER_MS));
  return durations.get(text)!;
}

/** Computed once, since every list needs one and a spec can hold a whole OpenAPI document. */
const fingerprints = new WeakMap<ServerSpec, string>();

/** Changes with whatever decides what a Server runs, apart from the values of its secrets. */
export function specFingerprint({ spec }: StoredServer): string {
  const {
    description: _text,
    startTimeout: _start,
    callTimeout: _call,
    idleTimeout: _idle,
    policy: _policy,
    pinned: _pinned,
    toolOverrides: _overrides,
    ...decisive
  } = spec;
  if (!fingerprints.has(spec)) fingerprints.set(spec, digest(decisive));
  return fingerprints.get(spec)!;
}

function valueOf(registry: Registry, value: ConfigValue): string | undefined {
  if (typeof value === 'string') return value;
  const secret = registry.find(secretKind, value.secretRef.name)?.values?.get(value.secretRef.key);
  return secret === undefined ? undefined : (value.prefix ?? '') + secret;
}

function requiredValue(registry: Registry, field: string, given: ConfigValue): string {
  const value = valueOf(registry, given);
  if (value !== undefined) return value;
  throw new McpctlError('failed', `the secret for ${field} cannot be read`, 'Apply that Secret again.');
}

export const clientSecretOf = (registry: Registry, given: ConfigValue | undefined): string | undefined =>
  given && requiredValue(registry, 'clientSecret', given).trim();

/** Changes whenever a running instance is out of date. It depends on secrets, so it is never stored. */
export function launchFingerprint(registry: Registry, server: StoredServer, grantId?: string): string {
  const { env, variables, headers, tls, registryLogin } = server.spec;
  const values = [env, variables, headers, tls, registryLogin].flatMap((map) => Object.values(map ?? {}));
  const filledIn = values.map((value) => valueOf(registry, value));
  return digest([specFingerprint(server), isRestricted(server), grantId, filledIn]);
}

/** One of a Server's maps of values, with the secrets filled in. */
export function resolveValues(
  registry: Registry,
  { spec }: StoredServer,
  field: 'env' | 'variables' | 'headers' | 'tls' | 'registryLogin',
): Record<string, string> {
  const entries = Object.entries(spec[field] ?? {}).map(([name, given]) => {
    const value = requiredValue(registry, `${field}.${name}`, given);
    if (field !== 'headers') return [name, value];
    if (/[^\t -~\x80-\xff]/.test(value.trim())) {
      throw new McpctlError(
        'failed',
        `headers.${name} has a line break or another character that HTTP forbids`,
        'Correct its value.',
      );
    }
    return [name, value.trim()];
  });
  return Object.fromEntries(entries) as Record<string, string>;
}

/** Trimmed, since a password from a file often ends in a line break. */
export function registryLoginOf(
  registry: Registry,
  server: StoredServer,
): { username?: string; password: string } | undefined {
  const { username, password } = resolveValues(registry, server, 'registryLogin');
  return password === undefined ? undefined : { username: username?.trim(), password: password.trim() };
}
