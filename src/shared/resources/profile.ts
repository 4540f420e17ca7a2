import type { ProfileSpec } from './profile-spec';
import { OAUTH_TEXT_FIELDS } from './oauth';
import { namedIn, secretsIn } from './references';
import { STATUS_COLUMNS, type ServerStatus } from './server';
import type { Kind } from './types';

export const profileKind: Kind<ProfileSpec, ServerStatus> = {
  kind: 'Profile',
  plural: 'profiles',
  shortNames: ['prof'],
  description: 'A Server under another name, with its own settings, credentials and choice of tools.',
  loadSpecSchema: async () => (await import('./profile-spec')).profileSpec,
  textFields: [
    'spec.args',
    'spec.env',
    'spec.headers',
    ...OAUTH_TEXT_FIELDS,
    'spec.description',
    'spec.server',
    'spec.tools',
  ],
  columns: [{ header: 'SERVER', value: ({ spec }) => spec.server }, ...STATUS_COLUMNS],
  references: (spec) => [...namedIn('server', 'Server', spec.server), ...secretsIn(spec)],
};
