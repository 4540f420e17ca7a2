import type { ApiToken, InstanceInfo } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import type { Column, Kind, Resource } from '@mcpctl/shared/resources/types';
import { ageOf, column, textColumn, wideColumn } from '../output/table';
import { audit } from './audit';
import type { Collection } from './collection';
import { CONTROL_COLLECTIONS } from './control-collections';
import { providers, proxyModels, stages, templates } from './local-collections';

export const formatPairs = (pairs: Record<string, string | number> = {}): string =>
  Object.entries(pairs)
    .map(([name, value]) => `${name}=${value}`)
    .join(',');

function collectionOf(kind: Kind): Collection<Resource> {
  // Free text reads best at the end of a line.
  const isFreeText = ({ header }: Column<Resource>): boolean => ['MESSAGE', 'DESCRIPTION'].includes(header);
  return {
    singular: kind.kind.toLowerCase(),
    plural: kind.plural,
    shortNames: kind.shortNames,
    kind,
    filters: ['selector'],
    lookup: 'route',
    columns: [
      { header: 'NAME', value: ({ metadata }) => metadata.name },
      ...kind.columns.filter((each) => !isFreeText(each)),
      { header: 'AGE', value: ({ metadata }) => ageOf(metadata.createdAt) },
      { header: 'LABELS', wide: true, value: ({ metadata }) => formatPairs(metadata.labels) },
      ...kind.columns.filter(isFreeText),
    ],
    nameOf: ({ metadata }) => metadata.name,
  };
}

export const instances: Collection<InstanceInfo> = {
  singular: 'instance',
  plural: 'instances',
  shortNames: ['inst'],
  filters: ['server'],
  lookup: 'route',
  columns: [
    column('name'),
    column('runtime'),
    column('state', 'STATUS'),
    column('restarts'),
    column('callsInFlight', 'CALLS'),
    { header: 'UPTIME', value: (row) => ageOf(row.state === 'running' ? row.startedAt : undefined) },
    wideColumn('node', 'MCPD'),
    wideColumn('protocolVersion', 'PROTOCOL'),
    { header: 'DETAILS', wide: true, value: (row) => formatPairs(row.details) },
    textColumn('message'),
  ],
  nameOf: (row) => row.name,
};

export const tokens: Collection<ApiToken> = {
  singular: 'token',
  plural: 'tokens',
  lookup: 'list',
  columns: [
    column('name'),
    column('user'),
    { header: 'SCOPE', value: (row) => [...(row.roles ?? []), ...(row.rules ? ['rules'] : [])].join(',') || '-' },
    column('expiresAt', 'EXPIRES', 'never'),
    { header: 'AGE', value: (row) => ageOf(row.createdAt) },
  ],
  nameOf: (row) => row.name,
};

export const COLLECTIONS: Collection[] = [
  ...KINDS.map(collectionOf),
  instances,
  tokens,
  audit,
  providers,
  templates,
  ...CONTROL_COLLECTIONS,
  proxyModels,
  stages,
];

export const COLLECTION_NAMES = COLLECTIONS.map(({ plural }) => plural).join(', ');

export const collectionNamed = (word: string): Collection | undefined =>
  COLLECTIONS.find(({ plural, singular, shortNames = [] }) =>
    [plural, singular, ...shortNames].includes(word.toLowerCase()),
  );

export async function findCollection(word: string): Promise<Collection> {
  const found = collectionNamed(word);
  if (found) return found;
  const { didYouMean } = await import('@mcpctl/shared/suggest');
  const names = COLLECTIONS.flatMap(({ plural, singular }) => [plural, singular]);
  const hint = `Put a kind before a name. The kinds are: ${COLLECTION_NAMES}, tools, resources.`;
  throw new McpctlError('usage', `there is no kind "${word}"${didYouMean(word, names)}`, hint);
}
