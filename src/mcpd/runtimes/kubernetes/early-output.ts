import { buffer } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import { messageOf } from '@mcpctl/shared/errors';
import { logLines } from '../launch';
import type { Launch } from '../runtime';
import { REQUEST_TIMEOUT_MS, type ClusterApi } from './api';
import { CONTAINER } from './objects';

const MAX_BYTES = 256 * 1024;

/**
 * A container runs before anyone can attach to it, and why it failed is often in its first lines. They are in the pod's
 * log, where stdout and stderr are one. It is read only before the server has answered anything, so it holds no results.
 */
export class EarlyOutput {
  private taken = 0;
  /** Lines from the log, the last of which may come over the attachment too. */
  private overlap: string[] = [];

  constructor(
    private readonly api: ClusterApi,
    private readonly pod: string,
    private readonly launch: Launch,
  ) {}

  /** Logs the lines that the pod's log has gained. */
  async catchUp(): Promise<void> {
    const { api, launch } = this;
    const path = api.path('pods', `${this.pod}/log`, { container: CONTAINER, limitBytes: `${MAX_BYTES}` });
    try {
      const bytes = await buffer(await api.open('GET', path, AbortSignal.timeout(REQUEST_TIMEOUT_MS)));
      // A cut could fall inside a secret.
      const whole = bytes.length < MAX_BYTES ? bytes : bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
      const lines: string[] = [];
      await logLines(Readable.from([whole]), 'stderr', { ...launch, log: (_stream, line) => lines.push(line) });
      this.overlap = lines.slice(this.taken);
      this.taken = lines.length;
      for (const line of this.overlap) launch.log('stderr', line);
    } catch (error) {
      launch.log('mcpd', `cannot read the server's first output: ${messageOf(api.failure(error))}`);
    }
  }

  /** Logs an attached stream, without the lines that the log has given already. */
  follow(source: Readable, stream: 'stdout' | 'stderr'): Promise<void> {
    let { overlap } = this;
    const log: Launch['log'] = (from, line) => {
      // The attachment may begin in the middle of a line.
      const at = overlap.findIndex((known) => known.endsWith(line));
      overlap = at === -1 ? [] : overlap.slice(at + 1);
      if (at === -1) this.launch.log(from, line);
    };
    return logLines(source, stream, { ...this.launch, log });
  }
}
