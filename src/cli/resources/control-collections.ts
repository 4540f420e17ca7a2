import type { Approval, ChangedDefinition, Job } from '@mcpctl/shared/control-api';
import type { OAuthConnection } from '@mcpctl/shared/oauth-api';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { ageOf, column, wideColumn } from '../output/table';
import type { Collection } from './collection';

const toolOf = (row: { server: string; tool: string }): string => `${row.server}/${row.tool}`;

const callColumns: Collection<Approval | Job>['columns'] = [
  column('id'),
  column('state'),
  column('user'),
  { header: 'TOOL', value: toolOf },
  { header: 'AGE', value: (row) => ageOf(row.createdAt) },
  wideColumn('project'),
  wideColumn('expiresAt', 'EXPIRES'),
];

const approvals: Collection<Approval> = {
  singular: 'approval',
  plural: 'approvals',
  filters: ['state'],
  lookup: 'route',
  columns: [...callColumns, { header: 'ARGUMENTS', value: (row) => stringifyJson(row.arguments) }],
  nameOf: (row) => row.id,
};

const jobs: Collection<Job> = {
  singular: 'job',
  plural: 'jobs',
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
  filters: ['server'],
  lookup: 'list',
  columns: [
    { header: 'TOOL', value: toolOf },
    column('change'),
    { header: 'HASH', value: (row) => row.hash.slice(0, 12) },
  ],
  nameOf: toolOf,
};

const connections: Collection<OAuthConnection> = {
  singular: 'connection',
  plural: 'connections',
  filters: ['server'],
  lookup: 'list',
  columns: [
    column('server'),
    column('user', 'USER', '(shared)'),
    column('state'),
    { header: 'AGE', value: (row) => ageOf(row.createdAt ?? undefined) },
    wideColumn('connectedBy', 'BY'),
    wideColumn('issuer'),
    wideColumn('expiresAt', 'TOKEN-EXPIRES'),
    { header: 'SCOPES', value: (row) => row.scopes.join(',') },
  ],
  nameOf: (row) => row.server,
};

export const CONTROL_COLLECTIONS: Collection[] = [approvals, jobs, connections, definitions];
