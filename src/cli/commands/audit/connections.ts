import type { AuditEntry, List } from '@mcpctl/shared/api';
import type { AgentConnection } from '@mcpctl/shared/audit-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Column } from '@mcpctl/shared/resources/types';
import { formatDuration } from '@mcpctl/shared/units';
import { connect } from '../../api/connect';
import { askMcpd, listItems } from '../../api/requests';
import type { CommandSpec } from '../../command';
import { note, printResult } from '../../output/print';
import { column, formatTable, wideColumn } from '../../output/table';
import { audit, AUDIT_FILTERS, auditFiltersBut } from '../../resources/audit';
import type { Filters } from '../../resources/select';

const COLUMNS: Column<AgentConnection>[] = [
  column('id', 'CONNECTION'),
  column('user'),
  column('client'),
  column('project'),
  { header: 'STARTED', value: (row) => row.startedAt.replace(/\.\d+/, '') },
  {
    header: 'LASTED',
    value: (row) => (row.endedAt ? formatDuration(Date.parse(row.endedAt) - Date.parse(row.startedAt)) : '-'),
  },
  column('calls'),
  column('failures', 'FAILED'),
  wideColumn('address'),
  wideColumn('entry'),
];

export const connections: CommandSpec<Filters> = {
  summary: 'List agent connections, newest first',
  examples: ['mcpctl audit connections --user reviewer --since 1d'],
  options: auditFiltersBut('server', 'connection', 'action', 'target', 'outcome', 'requestId'),
  async run(context, _args, query) {
    const reply = await askMcpd<List<AgentConnection>>(context, { path: 'audit/connections', query });
    const names = reply.items.map(({ id }) => id);
    await printResult(
      context.format,
      reply,
      context.format === 'name' ? names : formatTable(COLUMNS, reply.items, context.format === 'wide'),
    );
  },
};

const MAX_ENTRIES = 10_000;

export const timeline: CommandSpec<Filters> = {
  arguments: '<connection>',
  summary: 'Show what one agent connection did, in order',
  examples: ['mcpctl audit timeline 3f9a1c0b7e52'],
  options: [AUDIT_FILTERS.user!, AUDIT_FILTERS.before!],
  async run(context, [id], { user, before }) {
    const api = await connect(context);
    const query = { connection: id, user };
    const [found, newest] = await Promise.all([
      listItems<AgentConnection>(api, 'audit/connections', query),
      listItems<AuditEntry>(api, 'audit', { ...query, before, limit: String(MAX_ENTRIES) }),
    ]);
    const items = newest.toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time) || Number(a.id) - Number(b.id));
    if (!items[0])
      throw new McpctlError(
        'not_found',
        `connection "${id}" has no entries that you may see`,
        'Try: mcpctl audit connections',
      );
    const start = Date.parse(found[0]?.startedAt ?? items[0].time);
    const columns: Column<AuditEntry>[] = [
      { header: 'AT', value: ({ time }) => `+${((Date.parse(time) - start) / 1000).toFixed(3)}s` },
      ...audit.columns
        .filter(({ header }) => !['TIME', 'USER', 'PROJECT', 'ADDRESS', 'CONNECTION'].includes(header))
        .map((each) => (each.header === 'ARGUMENTS' ? { ...each, wide: false } : each)),
    ];
    const wide = context.format === 'wide';
    const heading = found[0] ? [...formatTable(COLUMNS, found, wide), ''] : [];
    await printResult(context.format, { connection: found[0] ?? null, items }, [
      ...heading,
      ...formatTable(columns, items, wide),
    ]);
    if (items.length === MAX_ENTRIES)
      note(`These are the last ${MAX_ENTRIES}. For earlier ones, add: --before ${newest.at(-1)!.id}`);
  },
};
