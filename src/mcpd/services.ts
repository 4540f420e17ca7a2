import type { PasswordCheck } from './auth/password-check';
import type { ListingDeps } from './calls/listing';
import type { JobDeps } from './jobs/operations';
import type { GrantDeps } from './oauth/renewal';
import type { JoinDeps } from './replicas/join';
import type { LaunchDeps } from './upstream/launch-server';

/** The long-lived parts of one mcpd: all that any part needs. Only daemon.ts and the HTTP routes see the whole. */
export interface Services extends JobDeps, ListingDeps, GrantDeps, JoinDeps, LaunchDeps {
  passwords: PasswordCheck;
  /** Opens the folders and variables of agents on this machine. */
  workspaceKey: string;
}
