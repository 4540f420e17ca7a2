import type { ConfigValue, ServerSpec } from './server-spec';
import type { Reference } from './types';

/** The references in a field of `spec` that holds one name or a list of them. */
export function namedIn(field: string, kind: string, given: string | string[] | undefined): Reference[] {
  if (typeof given === 'string') return [{ path: ['spec', field], kind, name: given }];
  return (given ?? []).map((name, index) => ({ path: ['spec', field, index], kind, name }));
}

/** The reference in a value that may come from a Secret. */
export function secretIn(path: string[], value: ConfigValue | undefined): Reference[] {
  return typeof value === 'object'
    ? [{ path: ['spec', ...path, 'secretRef'], kind: 'Secret', ...value.secretRef }]
    : [];
}

export function secretsIn(
  spec: Pick<ServerSpec, 'env' | 'variables' | 'headers' | 'tls' | 'registryLogin' | 'oauth'>,
): Reference[] {
  const values = (['env', 'variables', 'headers', 'tls', 'registryLogin'] as const).flatMap((field) =>
    Object.entries(spec[field] ?? {}).flatMap(([variable, value]) => secretIn([field, variable], value)),
  );
  return [...values, ...secretIn(['oauth', 'clientSecret'], spec.oauth?.clientSecret)];
}
