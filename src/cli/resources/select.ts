import type { List } from '@mcpctl/shared/api';
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { splitOnce } from '@mcpctl/shared/split-once';
import type { Collection } from './collection';
import { COLLECTION_NAMES, findCollection } from './collections';

export type Filters = Record<string, string | undefined>;

/** Some rows of one collection: those named, or else all that pass the filters. */
export interface Selection {
  collection: Collection;
  names: string[];
  filters: Filters;
}

function checkSelection({ collection, names, filters }: Selection): void {
  if (names.length > 0 && collection.lookup === 'none') {
    throw new McpctlError('usage', `${collection.plural} takes no names`, 'For its filters, see: mcpctl get --help');
  }
  for (const option of Object.keys(filters).filter((name) => filters[name] !== undefined)) {
    const flag = option.replace(/[A-Z]/g, '-$&').toLowerCase();
    if (!collection.filters?.includes(option)) {
      throw new McpctlError('usage', `--${flag} does not apply to ${collection.plural}`, 'Leave it out.');
    }
    if (names.length > 0) throw new McpctlError('usage', `--${flag} cannot be used with a name`, 'Leave one out.');
    // An unset shell variable must not turn `delete -l "$TEAM"` into all there is.
    if (/^[\s,]*$/.test(filters[option]!)) throw new McpctlError('usage', `--${flag} is empty`, 'Give it a value.');
  }
}

/** Reads `KIND[,KIND] [NAME...]` or `KIND/NAME...`. */
export async function parseSelections([first, ...rest]: string[], filters: Filters = {}): Promise<Selection[]> {
  if (first === undefined) throw new McpctlError('usage', 'a kind is missing', `The kinds are: ${COLLECTION_NAMES}.`);
  const selections: Selection[] = [];
  if (first.includes('/')) {
    for (const [word, name] of [first, ...rest].map((argument) => splitOnce(argument, '/'))) {
      if (!name) throw new McpctlError('usage', `"${word}" is not KIND/NAME`, 'Write all arguments in that form.');
      const collection = await findCollection(word);
      const earlier = selections.find((selection) => selection.collection === collection);
      if (earlier) earlier.names.push(name);
      else selections.push({ collection, names: [name], filters });
    }
  } else {
    for (const word of first.split(','))
      selections.push({ collection: await findCollection(word), names: rest, filters });
  }
  selections.forEach(checkSelection);
  return selections;
}

export async function fetchRows<Row>(
  api: Endpoint,
  { collection, names = [], filters = {} }: Partial<Selection> & { collection: Collection<Row> },
): Promise<Row[]> {
  const { plural, lookup } = collection;
  if (collection.local && api.daemon !== 'mcplocal')
    throw new McpctlError('usage', `${plural} belong to mcplocal, not to mcpd`, 'Leave out --direct.');
  if (names.length > 0 && lookup === 'route') {
    const rows: Row[] = [];
    for (const name of names) rows.push(await requestJson(api, { path: route`${plural}/${name}` }));
    return rows;
  }
  const { selector, ...query } = filters;
  const { items } = await requestJson<List<Row>>(api, {
    path: collection.local ? `/local/${plural}` : plural,
    query: { ...query, labelSelector: selector },
  });
  return pickRows(collection, names, items);
}

/** The rows that are named, or all. */
export async function pickRows<Row>(collection: Collection<Row>, names: string[], items: Row[]): Promise<Row[]> {
  const { plural, singular } = collection;
  const known = items.map((row) => collection.nameOf(row));
  const missing = names.find((name) => !known.includes(name));
  if (missing !== undefined) {
    const { didYouMean } = await import('@mcpctl/shared/suggest');
    const message = `${singular} "${missing}" not found${didYouMean(missing, known)}`;
    throw new McpctlError('not_found', message, `See: mcpctl get ${plural}`);
  }
  return names.length > 0 ? items.filter((row) => names.includes(collection.nameOf(row))) : items;
}
