import { namedIn } from './references';
import type { Kind } from './types';
import type { UserSpec } from './user-spec';

export const userKind: Kind<UserSpec, never> = {
  kind: 'User',
  plural: 'users',
  shortNames: [],
  description: 'A person or a robot that logs in to mcpd.',
  loadSpecSchema: async () => (await import('./user-spec')).userSpec,
  textFields: ['spec.description'],
  columns: [
    { header: 'ROLE', value: ({ spec }) => spec.role ?? '-' },
    { header: 'STATE', value: ({ spec }) => (spec.disabled ? 'disabled' : 'enabled') },
    { header: 'PROVIDER', wide: true, value: ({ spec }) => spec.identityProvider ?? '-' },
    { header: 'DESCRIPTION', wide: true, value: ({ spec }) => spec.description ?? '' },
  ],
  references: (spec) => [
    ...namedIn('role', 'Role', spec.role),
    ...namedIn('identityProvider', 'IdentityProvider', spec.identityProvider),
  ],
};
