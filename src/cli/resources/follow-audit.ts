import type { AuditEntry } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { connect } from '../api/connect';
import { followLines } from '../api/lines';
import type { Context } from '../command';
import { printJsonLines, printLines } from '../output/print';
import { growingTable } from '../output/table';
import { audit } from './audit';
import { parseSelections, type Filters } from './select';

export async function followAudit(context: Context, filters: Filters, headers = true): Promise<void> {
  const { format } = context;
  if (format === 'yaml') throw new McpctlError('usage', 'a stream cannot be printed as YAML', 'Use -o json.');
  const past = ['until', 'before'].find((flag) => filters[flag] !== undefined);
  if (past) throw new McpctlError('usage', `--${past} cannot be used with --follow`, 'Leave one out.');
  await parseSelections(['audit'], filters);
  const table = growingTable(audit.columns, format === 'wide', headers);
  await followLines(await connect(context), { path: 'audit/follow', query: filters }, async (lines) => {
    const items = lines.map((line) => JSON.parse(line) as AuditEntry);
    const entries = items.filter((item) => 'id' in item);
    if (items.length === 0) return;
    if (format === 'json') await printJsonLines(entries);
    else await printLines(format === 'name' ? entries.map(({ id }) => `audit/${id}`) : table(entries));
    if (entries.length < items.length) throw McpctlError.fromBody(items.at(-1));
  });
}
