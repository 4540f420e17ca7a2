import type { ProviderInfo } from '@mcpctl/shared/llm';
import type { Collection } from './collection';

/** Three digits, since one call costs a small part of a cent. */
export const formatCost = (cost: number | null | undefined): string =>
  cost?.toLocaleString('en', { maximumSignificantDigits: 3, useGrouping: false }) ?? '-';

export const providers: Collection<ProviderInfo> = {
  singular: 'provider',
  plural: 'providers',
  shortNames: [],
  local: true,
  filters: [],
  lookup: 'list',
  columns: [
    { header: 'NAME', value: (row) => row.name },
    { header: 'TYPE', value: (row) => row.type },
    { header: 'MODEL', value: (row) => row.model },
    { header: 'TIER', value: (row) => row.tier ?? 'both' },
    { header: 'STATUS', value: (row) => row.state },
    { header: 'REQUESTS', value: (row) => String(row.requests) },
    { header: 'FAILURES', value: (row) => String(row.failures) },
    { header: 'LATENCY', value: (row) => (row.lastMs === undefined ? '-' : `${row.lastMs}ms`) },
    { header: 'TOKENS IN/OUT', wide: true, value: (row) => `${row.inputTokens}/${row.outputTokens}` },
    { header: 'COST', wide: true, value: (row) => formatCost(row.cost) },
    { header: 'NEXT TRY', wide: true, value: (row) => row.nextTryAt ?? '-' },
    { header: 'ADDRESS', wide: true, value: (row) => row.address },
    { header: 'MESSAGE', value: (row) => row.message ?? '' },
  ],
  nameOf: (row) => row.name,
};
