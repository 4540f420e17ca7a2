import { AUDIT_OUTCOMES, type AuditEntry } from '@mcpctl/shared/api';
import type { OptionSpec } from '../command';
import { column, textColumn, wideColumn } from '../output/table';
import type { Collection } from './collection';

export const AUDIT_FILTERS: Record<string, OptionSpec> = {
  user: { flags: '--user <name>', help: 'by this user' },
  server: { flags: '--server <name>', help: 'of this server' },
  project: { flags: '--project <name>', help: 'through this project' },
  connection: { flags: '--connection <id>', help: 'of this agent connection' },
  action: { flags: '--action <action>', help: 'such as tools/call, login or update' },
  target: { flags: '--target <target>', help: 'a tool, a prompt, a URI or kind/name' },
  outcome: { flags: '--outcome <outcome>', help: 'with this outcome', choices: AUDIT_OUTCOMES },
  requestId: { flags: '--request-id <id>', help: 'of this request' },
  since: { flags: '--since <time>', help: 'after a duration ago (2h) or an ISO time' },
  until: { flags: '--until <time>', help: 'before a duration ago or an ISO time' },
  before: { flags: '--before <id>', help: 'older than this entry, for the next page' },
  limit: { flags: '--limit <count>', help: 'how many of the newest (default 100, at most 10000)' },
};

export const auditFiltersBut = (...names: string[]): OptionSpec[] =>
  Object.entries(AUDIT_FILTERS).flatMap(([name, option]) => (names.includes(name) ? [] : option));

export const audit: Collection<AuditEntry> = {
  singular: 'audit',
  plural: 'audit',
  rowsName: 'audit entries',
  filters: Object.keys(AUDIT_FILTERS),
  lookup: 'none',
  columns: [
    wideColumn('id'),
    { header: 'TIME', value: (row) => row.time.replace(/\.\d+/, '') },
    column('user'),
    column('action'),
    column('server'),
    column('target'),
    column('outcome'),
    { header: 'DURATION', value: (row) => (row.durationMs === null ? '-' : `${Math.round(row.durationMs)}ms`) },
    wideColumn('project'),
    wideColumn('address'),
    wideColumn('connection'),
    wideColumn('requestId', 'REQUEST'),
    wideColumn('arguments'),
    textColumn('error'),
  ],
  nameOf: (row) => row.id,
};
