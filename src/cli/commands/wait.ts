import { requestJson, route } from '@mcpctl/shared/api-client/http';
import type { Job } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { connect } from '../api/connect';
import type { CommandSpec } from '../command';
import { parseTimeout } from '../input/flags';
import { printToolResult } from '../output/tool-result';

const POLL_MS = 30_000;

export const command: CommandSpec<{ timeout?: string }> = {
  arguments: '<job>',
  summary: 'Wait for a job, and print its result as "call" would',
  examples: ['mcpctl wait j-1f2e3d4c5b6a --timeout 10m'],
  options: [{ flags: '--timeout <duration>', help: 'stop waiting after this long; the job goes on' }],
  async run(context, [id = ''], { timeout }) {
    const deadline = Date.now() + (timeout === undefined ? Infinity : parseTimeout(timeout));
    const api = await connect(context);
    const path = route`jobs/${id.replace(/^job\//, '')}`;
    let job: Job;
    do
      job = await requestJson<Job>(api, {
        path,
        query: { wait: `${Math.max(1, Math.min(POLL_MS, deadline - Date.now()))}ms` },
      });
    while (job.state === 'running' && Date.now() < deadline);

    if (job.state === 'running')
      throw new McpctlError('timeout', `job ${job.id} is still running`, 'Wait again, or cancel it.');
    if (job.result) await printToolResult(context.format, job.result);
    if (job.state !== 'succeeded') {
      throw new McpctlError(
        'tool_failed',
        `job ${job.id} ${job.state}${job.error ? `: ${job.error}` : ''}`,
        `See: mcpctl logs ${job.server}`,
      );
    }
    if (!job.result)
      throw new McpctlError(
        'forbidden',
        `job ${job.id} succeeded, but its result is not yours to read`,
        'Only its owner can, while they may call the tool.',
      );
  },
};
