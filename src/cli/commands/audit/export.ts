import { exchange } from '@mcpctl/shared/api-client/http';
import { EXPORT_FORMATS } from '@mcpctl/shared/audit-api';
import { safeJson, safeText } from '@mcpctl/shared/terminal';
import { connect } from '../../api/connect';
import type { CommandSpec } from '../../command';
import { write } from '../../output/print';
import { auditFiltersBut } from '../../resources/audit';
import { parseSelections, type Filters } from '../../resources/select';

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
