import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import type { Prisma, PrismaClient } from '@mcpctl/db/database';
import type { Job } from '@mcpctl/shared/control-api';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { stringifyInSlices } from '@mcpctl/shared/rpc/large-write';

const MAX_RUNNING_PER_USER = 100;
const HEARTBEAT_MS = 5000;
/** A job whose mcpd has been silent this long is taken to have died with it. */
const SILENCE_MS = 60_000;
const INTERRUPTED = { state: 'interrupted', error: 'its mcpd stopped; it may have run, and is not run again' };

interface NewJob extends Pick<Job, 'server' | 'tool'> {
  userId: string;
  project?: string;
  ttlMs: number;
}

type JobWork = (
  signal: AbortSignal,
  report: (progress: string) => void,
  stop: (reason: McpctlError) => void,
) => Promise<ToolResult>;

interface RunningJob {
  controller: AbortController;
  done: Promise<void>;
  progress?: string;
}

const storable = (text: string): string => text.slice(0, 2000).replaceAll('\0', '\ufffd');

function endingAfter(error: unknown, { aborted, reason }: AbortSignal): { state: string; error: string } {
  if (!aborted) return { state: 'failed', error: storable(McpctlError.from(error).fullMessage) };
  // An McpctlError is the reason where the job has lost its token or its right.
  return reason instanceof McpctlError ? { state: 'cancelled', error: storable(reason.message) } : INTERRUPTED;
}

/** Runs tool calls in the background. The row is the truth: whichever replica ends it first decides how it ended. */
export class Jobs {
  private readonly running = new Map<string, RunningJob>();
  private readonly timer = setInterval(
    () => void this.heartbeat().catch((error: unknown) => this.log.debug(messageOf(error))),
    HEARTBEAT_MS,
  ).unref();

  constructor(
    private readonly prisma: PrismaClient,
    private readonly node: string,
    private readonly log: Logger,
  ) {}

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  /** Marks the jobs that were running when an mcpd died. */
  interrupt(node: string): Promise<void> {
    return this.finish({ node }, INTERRUPTED);
  }

  async start({ ttlMs, ...job }: NewJob, work: JobWork): Promise<string> {
    if ((await this.prisma.job.count({ where: { userId: job.userId, state: 'running' } })) >= MAX_RUNNING_PER_USER) {
      throw new McpctlError(
        'rate_limited',
        `this user already has ${MAX_RUNNING_PER_USER} jobs running`,
        'Try: mcpctl get jobs',
      );
    }
    const id = `j-${randomBytes(6).toString('hex')}`;
    const now = new Date();
    const times = { createdAt: now, heartbeatAt: now, expiresAt: new Date(now.getTime() + ttlMs) };
    await this.prisma.job.create({
      data: { ...job, ...times, tool: storable(job.tool), id, node: this.node, state: 'running' },
    });

    const controller = new AbortController();
    const entry: RunningJob = { controller, done: Promise.resolve() };
    this.running.set(id, entry);
    entry.done = work(
      controller.signal,
      (progress) => (entry.progress = storable(progress)),
      (reason) => controller.abort(reason),
    )
      .then(
        async (result) => ({ state: result.isError ? 'failed' : 'succeeded', result: await stringifyInSlices(result) }),
        (error: unknown) => endingAfter(error, controller.signal),
      )
      .then((ending) => this.finish({ id }, { ...ending, progress: entry.progress }))
      .catch((error: unknown) => this.log.error(`cannot store the end of job ${id}: ${messageOf(error)}`))
      .finally(() => this.running.delete(id));
    return id;
  }

  /** Stops the calls of jobs that have been cancelled, have expired or have lost their user. */
  async followDatabase(): Promise<void> {
    const ids = [...this.running.keys()];
    if (ids.length === 0) return;
    const wanted = await this.prisma.job.findMany({
      where: { id: { in: ids }, state: 'running' },
      select: { id: true },
    });
    for (const id of ids)
      if (!wanted.some((job) => job.id === id))
        this.running.get(id)?.controller.abort(new Error('the job was cancelled'));
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    for (const { controller } of this.running.values()) controller.abort(new Error('mcpd is shutting down'));
    await Promise.all([...this.running.values()].map(({ done }) => done));
  }

  private async finish(where: Prisma.JobWhereInput, data: Prisma.JobUpdateManyMutationInput): Promise<void> {
    await this.prisma.job.updateMany({
      where: { ...where, state: 'running' },
      data: { ...data, finishedAt: new Date() },
    });
  }

  private async heartbeat(): Promise<void> {
    const now = new Date();
    for (const [id, { progress }] of this.running) {
      await this.prisma.job.updateMany({ where: { id, state: 'running' }, data: { heartbeatAt: now, progress } });
    }
    await this.finish({ heartbeatAt: { lt: new Date(now.getTime() - SILENCE_MS) } }, INTERRUPTED);
    await this.prisma.job.deleteMany({ where: { expiresAt: { lt: now } } });
    await this.followDatabase();
  }
}
