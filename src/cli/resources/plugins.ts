import type { PluginInfo } from '@mcpctl/shared/proxymodels';
import type { Column } from '@mcpctl/shared/resources/types';
import type { Collection } from './collection';

const listed = (names: string[] = []): string => names.join(',') || '-';

function collectionOf(singular: string, shortNames: string[], columns: Column<PluginInfo>[]): Collection<PluginInfo> {
  return {
    singular,
    plural: `${singular}s`,
    shortNames,
    local: true,
    filters: [],
    lookup: 'list',
    columns: [
      { header: 'NAME', value: (row) => row.name },
      { header: 'STATUS', value: (row) => row.status },
      ...columns,
      { header: 'FAULTS', value: (row) => String(row.faults) },
      { header: 'HOOKS', wide: true, value: (row) => listed(row.hooks) },
      { header: 'TOOLS', wide: true, value: (row) => listed(row.tools) },
      { header: 'SOURCE', wide: true, value: (row) => row.source },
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
