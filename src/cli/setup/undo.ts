import { existsSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { McpctlError } from '@mcpctl/shared/errors';
import { writeFileAtomic } from '@mcpctl/shared/local/files';
import { warn } from '../output/print';

/** Ctrl-D closes a prompt without settling it, and shows only in that Node has nothing left to wait for. */
const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'beforeExit'];

export const cancelled = (): McpctlError => new McpctlError('failed', 'cancelled');

/** What a setup has done so far, and how to take it back. */
export class Undo {
  private readonly steps: { what: string; run(): unknown }[] = [];
  private isClean = true;

  /** `signal` aborts when the user gives up. */
  constructor(readonly signal: AbortSignal) {}

  add(what: string, run: () => unknown): void {
    this.steps.push({ what, run });
  }

  /** To be called before the file is written. */
  keepFile(path: string): void {
    if (!existsSync(path)) return this.add(path, () => rmSync(path, { force: true }));
    const target = realpathSync(path);
    const content = readFileSync(path);
    const { mode } = statSync(path);
    this.add(path, () => readFileSync(target).equals(content) || writeFileAtomic(target, content, mode & 0o777));
  }

  /** Returns whether all that was ever done is gone. */
  async run(): Promise<boolean> {
    const failures: string[] = [];
    for (const { what, run } of this.steps.splice(0).reverse()) {
      try {
        await run();
      } catch (error) {
        failures.push(`cannot take back ${what}: ${McpctlError.from(error).message}`);
      }
    }
    // Last, because a write to a terminal that has gone ends the program.
    failures.forEach(warn);
    return (this.isClean &&= failures.length === 0);
  }
}

/** Takes back all that `work` did if it fails, is cancelled or is told to stop. */
export async function allOrNothing<Result>(work: (undo: Undo) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const undo = new Undo(controller.signal);
  const giveUp = (): void => controller.abort(cancelled());
  const fail = (error: Error): void => controller.abort(error);
  for (const ending of ENDINGS) process.on(ending, giveUp);
  // A terminal that has been closed fails every read and write, which must not end the program before the clean-up.
  const onStderrError = process.stderr.listeners('error') as ((error: Error) => void)[];
  process.stderr.removeAllListeners('error').on('error', giveUp);
  process.on('uncaughtException', fail);
  try {
    const result = await work(undo);
    controller.signal.throwIfAborted();
    return result;
  } catch (error) {
    const { code, message, hint } = McpctlError.from(error);
    const outcome = (await undo.run()) ? 'Nothing was kept.' : 'Remove by hand what could not be taken back.';
    throw new McpctlError(code, message, hint.startsWith('Nothing was') ? outcome : `${outcome} ${hint}`.trim());
  } finally {
    for (const ending of ENDINGS) process.off(ending, giveUp);
    process.off('uncaughtException', fail);
    for (const listener of onStderrError) process.stderr.on('error', listener);
  }
}
