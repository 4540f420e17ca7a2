import type { AuditEntry } from '@mcpctl/shared/api';
import { EXPORT_FORMATS } from '@mcpctl/shared/audit-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { connect } from '../../api/connect';
import { exchange } from '@mcpctl/shared/api-client/http';
import { linesOf } from '../../api/lines';
import type { CommandSpec, Context } from '../../command';
import { printLines, write } from '../../output/print';
import { growingTable } from '../../output/table';
import { safeJson, safeText } from '@mcpctl/shared/terminal';
import { audit, auditFiltersBut } from '../../resources/audit';
import { parseSelections, type Filters } from '../../resources/select';

export async function followAudit(context: Context, filters: Filters, headers = true): Promise<void> {
  const { format } = context;
  if (format === 'yaml') throw new McpctlError('usage', 'a stream cannot be printed as YAML', 'Use -o json.');
  const past = ['until', 'before'].find((flag) => filters[flag] !== undefined);
  if (past) throw new McpctlError('usage', `--${past} cannot be used with --follow`, 'Leave one out.');
  await parseSelections(['audit'], filters);
  const table = growingTable(audit.columns, format === 'wide', headers);
  const request = { path: 'audit/follow', query: filters, timeoutMs: Infinity };
  await exchange(await connect(context), request, async (response) => {
    for await (const lines of linesOf(response)) {
      const items = lines.map((line) => JSON.parse(line) as AuditEntry);
      const entries = items.filter((item) => 'id' in item);
      if (items.length === 0) continue;
      if (format === 'json') await write(entries.map((entry) => `${safeJson(JSON.stringify(entry))}\n`).join(''));
      else await printLines(format === 'name' ? entries.map(({ id }) => `audit/${id}`) : table(entries));
      if (entries.length < items.length) throw McpctlError.fromBody(items.at(-1));
    }
  });
}

export const exportCommand: CommandSpec<Filters> = {
  summary: 'Print all entries that fit, oldest first, as JSON Lines or CSV',
  details: 'It exits with 0 only if the export is whole.',
  examples: [
    'mcpctl audit export --since 30d > audit.jsonl',
    'mcpctl audit export --format csv --user robot > robot.csv',
  ],
  options: [
    { flags: '--format <format>', help: 'jsonl unless told otherwise', choices: EXPORT_FORMATS },
    ...auditFiltersBut('before', 'limit'),
  ],
  async run(context, _args, { format, ...filters }) {
    await parseSelections(['audit'], filters);
    // A file gets CSV as it is; a terminal must not get control characters.
    const clean = format === 'csv' ? (process.stdout.isTTY ? safeText : String) : safeJson;
    const request = { path: 'audit/export', query: { ...filters, format }, timeoutMs: Infinity };
    await exchange(await connect(context), request, async (response) => {
      for await (const text of response.setEncoding('utf8') as AsyncIterable<string>) await write(clean(text));
    });
  },
};
