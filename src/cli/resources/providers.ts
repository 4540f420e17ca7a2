import type { ProviderInfo } from '@mcpctl/shared/llm';
import { column, textColumn, wideColumn } from '../output/table';
import type { Collection } from './collection';

/** Three digits, since one call costs a small part of a cent. */
export const formatCost = (cost: number | null | undefined): string =>
  cost?.toLocaleString('en', { maximumSignificantDigits: 3, useGrouping: false }) ?? '-';

export const providers: Collection<ProviderInfo> = {
  singular: 'provider',
  plural: 'providers',
  local: true,
  lookup: 'list',
  columns: [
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
  ],
  nameOf: (row) => row.name,
};
