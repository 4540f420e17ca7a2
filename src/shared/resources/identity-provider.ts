import type { IdentityProviderSpec } from './oauth-spec';
import { secretIn } from './references';
import type { Kind } from './types';

export const identityProviderKind: Kind<IdentityProviderSpec, never> = {
  kind: 'IdentityProvider',
  plural: 'identityproviders',
  shortNames: ['idp'],
  description: 'An OpenID Connect provider through which users log in.',
  loadSpecSchema: async () => (await import('./oauth-spec')).identityProviderSpec,
  textFields: ['spec.description', 'spec.clientId', 'spec.clientSecret', 'spec.scopes'],
  columns: [
    { header: 'ISSUER', value: ({ spec }) => spec.issuer },
    { header: 'DOMAINS', value: ({ spec }) => spec.allowedDomains?.join(',') ?? '*' },
    { header: 'CREATES-USERS', value: ({ spec }) => (spec.createUsers ? 'yes' : 'no') },
    { header: 'DESCRIPTION', wide: true, value: ({ spec }) => spec.description ?? '' },
  ],
  references: (spec) => secretIn(['clientSecret'], spec.clientSecret),
};
