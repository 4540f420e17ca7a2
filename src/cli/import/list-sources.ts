import type { Format } from '../command';
import { thisMachine } from '../editors/clients';
import { launchesRelay, relayFlag } from '../editors/launch-fields';
import { note, printResult, warn } from '../output/print';
import { formatTable } from '../output/table';
import { findLocations, readSource, shortPath } from './sources';

export async function printSources(format: Format, folders?: string[]): Promise<void> {
  const machine = thisMachine();
  const sources = await Promise.all(findLocations(machine, undefined, folders).map(readSource));
  const items = sources.map(({ client, file, folder, entries, error }) => ({
    client,
    scope: folder ? 'project' : 'user',
    file,
    servers: entries.filter(({ value }) => !launchesRelay(value)).map(({ name }) => name),
    adopted: entries.filter(({ value }) => launchesRelay(value) && relayFlag(value, 'server')).map(({ name }) => name),
    connected: entries.some(({ value }) => launchesRelay(value)),
    error: error?.fullMessage,
  }));
  const table = formatTable<(typeof items)[number]>(
    [
      { header: 'CLIENT', value: ({ client }) => client ?? '' },
      { header: 'SCOPE', value: ({ scope }) => scope },
      { header: 'FILE', value: ({ file }) => shortPath(file, machine) },
      { header: 'MCPCTL', value: ({ connected, adopted }) => adopted.join(',') || (connected ? 'yes' : 'no') },
      { header: 'SERVERS', value: ({ servers, error }) => (error ? '(unreadable)' : servers.join(',') || '-') },
    ],
    items,
    format === 'wide',
  );
  await printResult(format, { items }, format === 'name' || items.length === 0 ? items.map(({ file }) => file) : table);
  for (const { error } of items) if (error) warn(error);
  if (items.length === 0) note('No client has a file for you or for this folder. Name one with: mcpctl import FILE');
}
