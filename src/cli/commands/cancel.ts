import { route } from '@mcpctl/shared/api-client/http';
import type { Job } from '@mcpctl/shared/control-api';
import { askMcpd } from '../api/requests';
import type { CommandSpec } from '../command';
import { printDone } from '../output/print';

export const command: CommandSpec = {
  arguments: '<job>',
  summary: 'Cancel a job',
  examples: ['mcpctl cancel j-1f2e3d4c5b6a'],
  async run(context, [id = '']) {
    const path = route`jobs/${id.replace(/^job\//, '')}/cancel`;
    const job = await askMcpd<Job>(context, { method: 'POST', path });
    await printDone(context.format, job, [
      `job/${job.id} ${job.state === 'cancelled' ? 'cancelled' : `has already ended: ${job.state}`}`,
    ]);
  },
};
