import type { Registry } from './registry';
import { resolveValues, type StoredServer } from './server-config';

/** Trimmed, since a password from a file often ends in a line break. */
export function registryLoginOf(
  registry: Registry,
  server: StoredServer,
): { username?: string; password: string } | undefined {
  const { username, password } = resolveValues(registry, server, 'registryLogin');
  return password === undefined ? undefined : { username: username?.trim(), password: password.trim() };
}
