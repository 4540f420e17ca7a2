// What `get` lists from this machine, and not from mcpd.
import type { ProviderInfo } from '@mcpctl/shared/llm';
import type { PluginInfo } from '@mcpctl/shared/proxymodels';
import type { Column } from '@mcpctl/shared/resources/types';
import { column, textColumn, wideColumn } from '../output/table';
import type { Template } from '../templates/template';
import type { Collection } from './collection';

const listed = (names: string[] = []): string => names.join(',') || '-';

/** Three digits, since one call costs a small part of a cent. */
export const formatCost = (cost: number | null | undefined): string =>
  cost?.toLocaleString('en', { maximumSignificantDigits: 3, useGrouping: false }) ?? '-';

function ofMcplocal<Row extends { name: string }>(singular: string, columns: Column<NoInfer<Row>>[]): Collection<Row> {
  return { singular, plural: `${singular}s`, local: true, lookup: 'list', columns, nameOf: (row) => row.name };
}

export const providers = ofMcplocal<ProviderInfo>('provider', [
  column('name'),
  column('type'),
  column('model'),
  column('tier', 'TIER', 'both'),
  column('state', 'STATUS'),
  column('requests'),
  column('failures'),
  { header: 'LATENCY', value: (row) => (row.lastMs === undefined ? '-' : `${row.lastMs}ms`) },
  { header: 'TOKENS IN/OUT', wide: true, value: (row) => `${row.inputTokens}/${row.outputTokens}` },
  { header: 'COST', wide: true, value: (row) => formatCost(row.cost) },
  wideColumn('nextTryAt', 'NEXT TRY'),
  wideColumn('address'),
  textColumn('message'),
]);

const pluginColumns = (...own: Column<PluginInfo>[]): Column<PluginInfo>[] => [
  column('name'),
  column('status'),
  ...own,
  column('faults'),
  { header: 'HOOKS', wide: true, value: (row) => listed(row.hooks) },
  { header: 'TOOLS', wide: true, value: (row) => listed(row.tools) },
  wideColumn('source'),
  { header: 'DESCRIPTION', value: (row) => row.message ?? row.description ?? '' },
];

const PROXY_MODEL_COLUMNS = pluginColumns(
  { header: 'EXTENDS', value: (row) => listed(row.extends) },
  { header: 'STAGES', value: (row) => listed(row.stages) },
);

export const proxyModels = { ...ofMcplocal<PluginInfo>('proxymodel', PROXY_MODEL_COLUMNS), shortNames: ['pm'] };
export const stages = ofMcplocal<PluginInfo>('stage', pluginColumns());

export const templates: Collection<Template> = {
  singular: 'template',
  plural: 'templates',
  shortNames: ['tpl'],
  lookup: 'list',
  builtIn: async () => (await import('../templates/built-in')).TEMPLATES,
  columns: [
    column('name'),
    {
      header: 'NEEDS',
      value: ({ inputs }) => listed(inputs.flatMap((each) => (each.optional || each.default ? [] : each.name))),
    },
    { header: 'SOURCE', wide: true, value: ({ spec }) => spec.package ?? spec.url ?? '' },
    column('description'),
  ],
  nameOf: (row) => row.name,
};
