import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { settlesWithin } from '@mcpctl/shared/async';
import { startMcpd, type Replica } from '../../tests/support/replica';
import { Stack } from '../../tests/support/stack';

/** One mcpd through its restarts: its id, its home and its log. */
export class McpdNode {
  readonly stack: Stack;
  /** Only while its process lives, since another program may get the port. */
  url: string | undefined;
  private started: Promise<Replica> | undefined;

  constructor(
    readonly node: string,
    private readonly folder: string,
    env: Record<string, string>,
  ) {
    this.stack = new Stack({ ...env, MCPD_NODE_ID: node }, folder);
  }

  async start(): Promise<void> {
    this.started = startMcpd(this.stack.env, (chunk) => appendFileSync(join(this.folder, `${this.node}.log`), chunk));
    const replica = await this.started;
    this.url = replica.url;
    replica.process.once('exit', () => (this.url = undefined));
  }

  async end(signal: 'SIGTERM' | 'SIGKILL'): Promise<void> {
    const replica = await this.started;
    if (!replica || !this.url) return;
    const exit = replica.stop(signal);
    if (!(await settlesWithin(exit, 40_000))) throw new Error(`${this.node} outlived ${signal} by 40 s`);
    const code = await exit;
    if (signal === 'SIGTERM' && code !== 0) throw new Error(`${this.node} exited with code ${code} on SIGTERM`);
  }
}
