// What a user who is no admin has chosen is trusted less: a Server's addresses, and a Secret's values.
import type { Stored } from './records';

/** An annotation, so that it shows in the manifest and goes into backups. Resources of 0.1.0 have none. */
export const RESTRICTED = 'mcpctl/restricted';

export const isRestricted = ({ metadata }: Pick<Stored, 'metadata'>): boolean =>
  metadata.annotations?.[RESTRICTED] === 'true';
