import type { Column } from '@mcpctl/shared/resources/types';
import type { Format } from '../command';
import { adoptedServer, launchesRelay } from '../editors/launch-fields';
import { note, warn } from '../output/print';
import { column, printTable, textColumn } from '../output/table';
import { readSources, shortPath } from './sources';

export async function printSources(format: Format, folders?: string[]): Promise<void> {
  const sources = await readSources(folders);
  const items = sources.map(({ client, file, folder, entries, error }) => ({
    client,
    scope: folder ? 'project' : 'user',
    file,
    servers: entries.filter(({ value }) => !launchesRelay(value)).map(({ name }) => name),
    adopted: entries.filter(({ value }) => adoptedServer(value)).map(({ name }) => name),
    connected: entries.some(({ value }) => launchesRelay(value)),
    error: error?.fullMessage,
  }));
  const columns: Column<(typeof items)[number]>[] = [
    textColumn('client'),
    column('scope'),
    { header: 'FILE', value: ({ file }) => shortPath(file) },
    { header: 'MCPCTL', value: ({ connected, adopted }) => adopted.join(',') || (connected ? 'yes' : 'no') },
    { header: 'SERVERS', value: ({ servers, error }) => (error ? '(unreadable)' : servers.join(',') || '-') },
  ];
  await printTable(format, items, columns, ({ file }) => file);
  for (const { error } of items) if (error) warn(error);
  if (items.length === 0) note('No client has a file for you or for this folder. Name one with: mcpctl import FILE');
}
