import { McpctlError } from '@mcpctl/shared/errors';
import type { Context } from '../command';
import { parseTimeout } from '../input/flags';
import { registeredSource } from './registered';
import { isAdHoc, type Source, type SourceOptions } from './source';

function checkOptions({ stdio, url, env, header, project, intent }: SourceOptions): void {
  const faults = [
    stdio !== undefined && url !== undefined && '--stdio and --url name two servers',
    env && stdio === undefined && '--env goes with --stdio',
    header && url === undefined && '--header goes with --url',
    isAdHoc({ stdio, url }) && (project ?? intent) && '--project and --intent need a registered server',
  ];
  const fault = faults.find(Boolean);
  if (fault) throw new McpctlError('usage', fault, 'Leave one out.');
}

export async function withSource<Value>(
  context: Context,
  server: string,
  options: SourceOptions,
  work: (source: Source) => Promise<Value>,
): Promise<Value> {
  checkOptions(options);
  const { timeout } = options;
  const end = Date.now() + (timeout === undefined ? Infinity : parseTimeout(timeout));
  const deadline = {
    remainingMs: () => Math.max(1, end - Date.now()),
    error: new McpctlError('timeout', `there was no result in ${timeout}`, 'A call may have run all the same.'),
  };
  if (isAdHoc(options)) return (await import('./ad-hoc/source')).withAdHocSource(options, deadline, work);
  return work(await registeredSource(context, server, options, deadline));
}
