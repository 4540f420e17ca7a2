import type { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import type { Database } from '@mcpctl/db/database';
import type { AuditLog } from './audit/log';
import type { PasswordCheck } from './auth/password-check';
import type { Authenticator } from './auth/tokens';
import type { CallMetrics } from './calls/metrics';
import type { ClusterState } from './cluster-state';
import type { Drain } from './drain';
import type { Jobs } from './jobs/jobs';
import type { Grants } from './oauth/grants';
import type { Pins } from './policy/pins';
import type { Replicas } from './replicas/replicas';
import type { Registry } from './resources/registry';
import type { Masker } from './secrets/masker';
import type { MasterKey } from './secrets/master-key';
import type { Settings } from './settings';
import type { Catalogues } from './upstream/catalogues';
import type { Instances } from './replicas/instances';

/** The long-lived parts of one mcpd. Only daemon.ts and the HTTP routes see them all. */
export interface Services {
  nodeId: string;
  settings: Settings;
  log: Logger;
  database: Database;
  state: ClusterState;
  masterKey: MasterKey;
  masker: Masker;
  registry: Registry;
  authenticator: Authenticator;
  passwords: PasswordCheck;
  audit: AuditLog;
  catalogues: Catalogues;
  grants: Grants;
  instances: Instances;
  pins: Pins;
  jobs: Jobs;
  metrics: CallMetrics;
  replicas: Replicas;
  drain: Drain;
  /** `changed`: a resource, a token, a catalogue or the state of an instance. */
  events: EventEmitter<{ changed: [] }>;
}
