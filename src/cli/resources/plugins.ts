import type { PluginInfo } from '@mcpctl/shared/proxymodels';
import type { Column } from '@mcpctl/shared/resources/types';
import { column, wideColumn } from '../output/table';
import type { Collection } from './collection';

const listed = (names: string[] = []): string => names.join(',') || '-';

function collectionOf(singular: string, shortNames: string[], columns: Column<PluginInfo>[]): Collection<PluginInfo> {
  return {
    singular,
    plural: `${singular}s`,
    shortNames,
    local: true,
    lookup: 'list',
    columns: [
      column('name'),
      column('status'),
      ...columns,
      column('faults'),
      { header: 'HOOKS', wide: true, value: (row) => listed(row.hooks) },
      { header: 'TOOLS', wide: true, value: (row) => listed(row.tools) },
      wideColumn('source'),
      { header: 'DESCRIPTION', value: (row) => row.message ?? row.description ?? '' },
    ],
    nameOf: (row) => row.name,
  };
}

export const proxyModels = collectionOf(
  'proxymodel',
  ['pm'],
  [
    { header: 'EXTENDS', value: (row) => listed(row.extends) },
    { header: 'STAGES', value: (row) => listed(row.stages) },
  ],
);

export const stages = collectionOf('stage', [], []);
