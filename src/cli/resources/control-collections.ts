import type { Approval, ChangedDefinition, Job } from '@mcpctl/shared/control-api';
import type { Connection } from '@mcpctl/shared/oauth-api';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { ageOf } from '../output/table';
import type { Collection } from './collection';

const toolOf = (row: { server: string; tool: string }): string => `${row.server}/${row.tool}`;

const callColumns: Collection<Approval | Job>['columns'] = [
  { header: 'ID', value: (row) => row.id },
  { header: 'STATE', value: (row) => row.state },
  { header: 'USER', value: (row) => row.user },
  { header: 'TOOL', value: toolOf },
  { header: 'AGE', value: (row) => ageOf(row.createdAt) },
  { header: 'PROJECT', wide: true, value: (row) => row.project ?? '-' },
  { header: 'EXPIRES', wide: true, value: (row) => row.expiresAt },
];

const approvals: Collection<Approval> = {
  singular: 'approval',
  plural: 'approvals',
  shortNames: [],
  filters: ['state'],
  lookup: 'route',
  columns: [...callColumns, { header: 'ARGUMENTS', value: (row) => stringifyJson(row.arguments) }],
  nameOf: (row) => row.id,
};

const jobs: Collection<Job> = {
  singular: 'job',
  plural: 'jobs',
  shortNames: [],
  filters: [],
  lookup: 'route',
  columns: [
    ...callColumns,
    { header: 'MESSAGE', value: (row) => (row.state === 'running' ? row.progress : row.error) ?? '' },
  ],
  nameOf: (row) => row.id,
};

const definitions: Collection<ChangedDefinition> = {
  singular: 'definition',
  plural: 'definitions',
  shortNames: [],
  filters: ['server'],
  lookup: 'list',
  columns: [
    { header: 'TOOL', value: toolOf },
    { header: 'CHANGE', value: (row) => row.change },
    { header: 'HASH', value: (row) => row.hash.slice(0, 12) },
  ],
  nameOf: toolOf,
};

const connections: Collection<Connection> = {
  singular: 'connection',
  plural: 'connections',
  shortNames: [],
  filters: ['server'],
  lookup: 'list',
  columns: [
    { header: 'SERVER', value: (row) => row.server },
    { header: 'USER', value: (row) => row.user ?? '(shared)' },
    { header: 'STATE', value: (row) => row.state },
    { header: 'AGE', value: (row) => ageOf(row.createdAt ?? undefined) },
    { header: 'BY', wide: true, value: (row) => row.connectedBy ?? '-' },
    { header: 'ISSUER', wide: true, value: (row) => row.issuer ?? '-' },
    { header: 'TOKEN-EXPIRES', wide: true, value: (row) => row.expiresAt ?? '-' },
    { header: 'SCOPES', value: (row) => row.scopes.join(',') },
  ],
  nameOf: (row) => row.server,
};

export const CONTROL_COLLECTIONS: Collection[] = [approvals, jobs, connections, definitions];
