import { setTimeout as sleep } from 'node:timers/promises';
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { fallbackOn, McpctlError } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { connect } from '../api/connect';
import type { Context, Format } from '../command';
import { isData, note, printData, printJsonLines, printLines, warn, write } from '../output/print';
import { growingTable } from '../output/table';
import type { Collection } from './collection';
import { fetchRows, type Selection } from './select';

const INTERVAL_MS = 1000;

export interface WatchEvent {
  type: 'ADDED' | 'MODIFIED' | 'DELETED';
  object: unknown;
}

/** A name can stand for several rows, as that of a token does for several users. Equal rows pair up first. */
export function changesBetween(before: unknown[], after: unknown[], nameOf: (row: unknown) => string): WatchEvent[] {
  const without = (rows: unknown[], others: unknown[]): unknown[] => {
    const known = new Set(others.map((row) => stringifyJson(row)));
    return rows.filter((row) => !known.has(stringifyJson(row)));
  };
  const gone = without(before, after);
  const events = without(after, before).map((object): WatchEvent => {
    const index = gone.findIndex((row) => nameOf(row) === nameOf(object));
    if (index !== -1) gone.splice(index, 1);
    return { type: index === -1 ? 'ADDED' : 'MODIFIED', object };
  });
  return [...events, ...gone.map((object): WatchEvent => ({ type: 'DELETED', object }))];
}

function printerOf(format: Format, collection: Collection, headers: boolean): (events: WatchEvent[]) => Promise<void> {
  const table = growingTable<WatchEvent>(
    [
      { header: 'EVENT', value: ({ type }) => type.padEnd('MODIFIED'.length) },
      ...collection.columns.map((column) => ({ ...column, value: ({ object }: WatchEvent) => column.value(object) })),
    ],
    format === 'wide',
    headers,
  );
  return async (events) => {
    if (format === 'json') return printJsonLines(events);
    if (format === 'name')
      return printLines(events.map(({ object }) => `${collection.singular}/${collection.nameOf(object)}`));
    if (!isData(format)) return events.length > 0 ? printLines(table(events)) : undefined;
    for (const event of events) await write('---\n').then(() => printData(format, event));
  };
}

/** The rows that exist now, where a named one may have been deleted. */
async function fetchRemaining(api: Endpoint, selection: Selection): Promise<unknown[]> {
  if (selection.names.length === 0) return fetchRows(api, selection);
  const orNone = fallbackOn('not_found', []);
  const each = selection.names.map((name) => fetchRows(api, { ...selection, names: [name] }).catch(orNone));
  return (await Promise.all(each)).flat();
}

/** Prints the rows, and then each change, until the command is interrupted. It outlasts a restart of mcpd. */
export async function watch(context: Context, [selection, ...others]: Selection[], headers: boolean): Promise<never> {
  if (!selection || others.length > 0) throw new McpctlError('usage', '--watch takes one kind', 'Watch each alone.');
  const { collection } = selection;
  const nameOf = (row: unknown): string => collection.nameOf(row);
  const print = printerOf(context.format, collection, headers);
  const api = await connect(context);
  let rows = await fetchRows(api, selection);
  if (rows.length === 0) note(`No ${collection.plural} yet.`);
  await print(changesBetween([], rows, nameOf));
  for (let isAway = false; ;) {
    await sleep(INTERVAL_MS);
    try {
      const now = await fetchRemaining(api, selection);
      await print(changesBetween(rows, now, nameOf));
      rows = now;
      isAway = false;
    } catch (error) {
      const { code, message } = McpctlError.from(error);
      if (code !== 'unreachable' && code !== 'timeout') throw error;
      if (!isAway) warn(`${message}; trying again`);
      isAway = true;
    }
  }
}
