import type { LogLine } from '@mcpctl/shared/api';
import { route } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { safeJson, safeLogLine } from '@mcpctl/shared/terminal';
import { connect } from '../api/connect';
import { followLines } from '../api/lines';
import type { CommandSpec, Context, OptionSpec } from '../command';
import { write } from '../output/print';
import { parseSelections } from '../resources/select';

export interface LogOptions {
  follow?: boolean;
  tail?: string;
  since?: string;
  timestamps?: boolean;
}

export const LOG_OPTIONS: OptionSpec[] = [
  { flags: '-f, --follow', help: 'keep printing new lines' },
  { flags: '--tail <count>', help: 'only the last lines' },
  { flags: '--since <time>', help: 'only after a duration ago (10m) or an ISO time' },
  { flags: '--timestamps', help: 'start each line with its time' },
];

function formatLine(json: string, source: string, timestamps = false): string {
  const { time, instance, stream, text } = JSON.parse(json) as LogLine;
  const marks = [timestamps && time, instance !== source && `[${instance}]`, stream === 'mcpd' && '[mcpd]'];
  return safeLogLine([...marks.filter(Boolean), text].join(' '));
}

/** `target` is `server/NAME` or `instance/NAME`. */
export async function printLogs(context: Context, target: string, options: LogOptions): Promise<void> {
  const { follow, tail, since, timestamps } = options;
  const { collection, names } = (await parseSelections([target]))[0]!;
  if (!['servers', 'instances'].includes(collection.plural)) {
    throw new McpctlError('usage', `${collection.plural} have no logs`, 'Name a server or an instance.');
  }
  if (context.format === 'yaml') throw new McpctlError('usage', 'logs cannot be printed as YAML', 'Use -o json.');
  const name = names[0]!;
  const request = { path: route`${collection.plural}/${name}/logs`, query: { follow, tail, since } };
  const format = (json: string): string =>
    context.format === 'json' ? safeJson(json) : formatLine(json, name, timestamps);
  await followLines(await connect(context), request, (lines) =>
    write(lines.map((json) => `${format(json)}\n`).join('')),
  );
}

export const command: CommandSpec<LogOptions> = {
  arguments: '<server>',
  summary: "Print a server's log",
  details: "Lines marked [mcpd] are mcpd's own notes. With -o json, each line is a JSON object.",
  examples: ['mcpctl logs slack --tail 20', 'mcpctl logs -f slack --since 10m --timestamps'],
  options: LOG_OPTIONS,
  run: (context, [name = ''], options) => printLogs(context, name.includes('/') ? name : `server/${name}`, options),
};
