import type { List } from '@mcpctl/shared/api';
import type { CacheEntry, CacheStats } from '@mcpctl/shared/proxymodels';
import type { Column } from '@mcpctl/shared/resources/types';
import { formatSize } from '@mcpctl/shared/units';
import { askMcplocal } from '../api/connect';
import type { CommandSpec } from '../command';
import { isData, note, printResult } from '../output/print';
import { ageOf, column, formatTable } from '../output/table';

const SIZE = { header: 'SIZE', value: ({ bytes }: { bytes: number }) => formatSize(bytes) };

const table =
  <Row>(path: string, columns: Column<Row>[]): CommandSpec['run'] =>
  async (context, [store]) => {
    const reply = await askMcplocal<List<Row>>(context, { path, query: { store } });
    if (!reply.items.length && !isData(context.format)) return note('The cache is empty.');
    return printResult(context.format, reply, formatTable(columns, reply.items));
  };

const list: CommandSpec = {
  arguments: '[store]',
  summary: 'List the entries, the last used first',
  examples: ['mcpctl cache list results'],
  run: table<CacheEntry>('/local/cache', [
    column('store'),
    column('name'),
    SIZE,
    { header: 'USED', value: (row) => ageOf(row.usedAt) },
  ]),
};

const stats: CommandSpec = {
  arguments: '[store]',
  summary: 'Show the size of each store',
  examples: ['mcpctl cache stats'],
  run: table<CacheStats>('/local/cache/stats', [
    column('store'),
    column('entries'),
    SIZE,
    { header: 'OLDEST', value: (row) => ageOf(row.oldest) },
  ]),
};

const clear: CommandSpec = {
  arguments: '[store]',
  summary: 'Empty all stores, or one',
  details: 'The handles that agents hold then expire, and they must call their tools again.',
  examples: ['mcpctl cache clear', 'mcpctl cache clear llm'],
  async run(context, [store]) {
    const reply = await askMcplocal<List<CacheStats>>(context, {
      method: 'DELETE',
      path: '/local/cache',
      query: { store },
    });
    const lines = reply.items.map((row) => `${row.store} cleared: ${row.entries} entries, ${formatSize(row.bytes)}`);
    await printResult(context.format, reply, lines.length ? lines : ['The cache is empty.']);
  },
};

export const command: CommandSpec = {
  summary: 'Show or clear what mcplocal keeps on this machine',
  details: 'The stores are results (originals), stages (their output) and llm (answers), each for all logins.',
  examples: ['mcpctl cache stats', 'mcpctl cache clear results'],
  subcommands: { list, stats, clear },
};
