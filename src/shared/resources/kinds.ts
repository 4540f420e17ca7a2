import { groupKind, roleBindingKind, roleKind } from './access';
import { identityProviderKind } from './identity-provider';
import { profileKind } from './profile';
import { projectKind } from './project';
import { promptKind } from './prompt';
import { quotaKind } from './quota';
import { secretKind } from './secret';
import { serverKind } from './server';
import type { Kind } from './types';
import { userKind } from './user';

/** Every kind, each after those that it can refer to. */
export const KINDS: Kind[] = [
  secretKind,
  identityProviderKind,
  roleKind,
  userKind,
  groupKind,
  roleBindingKind,
  serverKind,
  profileKind,
  promptKind,
  projectKind,
  quotaKind,
];

/** The text fields that every kind has; see `Kind.textFields`. */
export const COMMON_TEXT_FIELDS = ['metadata'];

/** Finds a kind by any of its names, in any case: `Server`, `servers`, `srv`. */
export function findKind(word: string): Kind | undefined {
  const wanted = word.toLowerCase();
  return KINDS.find((kind) => [kind.kind.toLowerCase(), kind.plural, ...kind.shortNames].includes(wanted));
}
