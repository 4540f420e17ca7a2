// `mcpctl console --inspect`: the console's events as lines.
import { requestJson, type Endpoint } from '@mcpctl/shared/api-client/http';
import type { CallDetail, CallSummary, ConsoleEvent, LiveConnection, Trace } from '@mcpctl/shared/console-api';
import { fallbackOn, McpctlError } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { connectToMcplocal } from '../api/connect';
import type { Context } from '../command';
import { formatLatency, formatTokens } from '../output/figures';
import { isData, note, printJsonLines, printLines } from '../output/print';
import { followEvents, hasEnded } from './watcher';

const EARLIER_CALLS = 10;
const SHOWN = { lines: 12, columns: 200 };

const clock = (time: string): string => new Date(time).toTimeString().slice(0, 8);
const subjectOf = ({ server, tool }: Pick<CallSummary, 'server' | 'tool'>): string =>
  server ? `${server}/${tool}` : tool;
const clipped = (line: string): string => (line.length > SHOWN.columns ? `${line.slice(0, SHOWN.columns)}…` : line);

function connectionLine({ id, client, project, proxyModel, switched, startedAt, endedAt }: LiveConnection): string {
  const who = `${id.slice(0, 8)} ${client ?? 'an agent'}`;
  if (endedAt) return `${clock(endedAt)} ${who} disconnected`;
  const model = `proxy model ${proxyModel}${switched ? ' (switched)' : ''}`;
  return `${clock(startedAt)} ${who} is connected to ${project ? `project ${project}` : 'all servers'}, ${model}`;
}

function callLine(call: CallSummary): string {
  const { id, connection, state, startedAt, ms, originalTokens: before, deliveredTokens: after, intent, edited } = call;
  const size =
    after === null
      ? ''
      : `${before === null || before === after ? '' : `${formatTokens(before)} -> `}${formatTokens(after)} tokens`;
  const parts = [state, ms !== null && formatLatency(ms), size, edited && 'edited', intent && JSON.stringify(intent)];
  return `${clock(startedAt)} ${connection.slice(0, 8)} #${id} ${subjectOf(call)} ${parts.filter(Boolean).join(', ')}`;
}

function timings({ upstreamMs, stages, llm }: Trace): string {
  const parts = [
    upstreamMs !== null && `server ${formatLatency(upstreamMs)}`,
    ...stages.map(({ name, ms, cached }) => `${name} ${formatLatency(ms)}${cached ? ' (cached)' : ''}`),
    llm && `LLM ${formatLatency(llm.ms)}${llm.cached ? ` (${llm.cached} cached)` : ''}`,
  ];
  return parts.filter(Boolean).join(', ');
}

async function detailLines(daemon: Endpoint, { id }: CallSummary): Promise<string[]> {
  const request = { path: `/local/console/calls/${id}` };
  const detail = await requestJson<CallDetail>(daemon, request).catch(fallbackOn('not_found', undefined));
  if (!detail) return [];
  const { arguments: args, trace, error, notKept, delivered, original, unchanged } = detail;
  const lines = (unchanged ? original : delivered)?.text.split(/\r?\n/, SHOWN.lines + 1) ?? [];
  return [
    args && `arguments: ${stringifyJson(args)}`,
    trace && `${trace.proxyModel}: ${timings(trace)}`,
    ...(trace?.warnings ?? []).map((warning) => `warning: ${warning}`),
    error,
    notKept,
    ...lines.map((line, at) => `| ${at < SHOWN.lines ? line : '…'}`),
  ].flatMap((line) => (line ? `    ${clipped(line)}` : []));
}

export async function inspect(context: Context): Promise<void> {
  const { format } = context;
  if (isData(format) && format !== 'json')
    throw new McpctlError('usage', `--inspect cannot print ${format}`, 'Use -o json.');
  const daemon = await connectToMcplocal(context.home);
  if (format === 'json') return followEvents(daemon, (event) => printJsonLines([event]));

  async function print(event: ConsoleEvent): Promise<void> {
    if (event.type === 'connection') await printLines([connectionLine(event.connection)]);
    if (event.type === 'correction') {
      const { time, id } = event.correction;
      await printLines([`${clock(time)} correction ${id} of ${subjectOf(event.correction)}`]);
    }
    if (event.type !== 'call' || event.call.state === 'running') return;
    const more = format === 'wide' && hasEnded(event.call) ? await detailLines(daemon, event.call) : [];
    await printLines([callLine(event.call), ...more]);
  }

  let earlier: ConsoleEvent[] | undefined = [];
  await followEvents(daemon, async (event) => {
    if (!earlier) return print(event);
    if (event.type !== 'ready') return void earlier.push(event);
    const open = earlier.filter((each) => each.type === 'connection' && !each.connection.endedAt);
    const calls = earlier.filter((each) => each.type === 'call').slice(-EARLIER_CALLS);
    earlier = undefined;
    for (const each of [...open, ...calls]) await print(each);
    note(`Watching ${open.length === 1 ? '1 agent' : `${open.length} agents`}, and any that connect. Ctrl-C stops.`);
  });
}
