import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { settlesWithin, unlessAborted } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import { freePort } from '@mcpctl/shared/free-port';
import type { Home } from '@mcpctl/shared/local/home';
import { formatDuration } from '@mcpctl/shared/units';
import type { HttpConfig, ManagedConfig } from './config';
import { childEnvironment } from './keys';
import { openAiProvider } from './openai';
import { findProgram, keepProgram, type KeptProgram } from './programs';
import type { Provider } from './provider';

const HOST = '127.0.0.1';
const POLL_MS = 200;
const PROBE_MS = 2000;

/** A `vllm serve` of mcplocal's own, on loopback, with a key that nobody else on the machine has. */
export function managedVllm(config: HttpConfig, managed: ManagedConfig, home: Home): Provider {
  const [program, ...leading] = managed.command;
  const logPath = join(home.logs, `vllm-${config.name}.log`);
  const closing = new AbortController();
  let kept: KeptProgram | undefined;
  let starting: Promise<void> | undefined;
  let server: Provider | undefined;
  /** Why the last one is gone. */
  let failure: Error | undefined;

  async function waitForAnswer(candidate: Provider, { ended }: KeptProgram): Promise<void> {
    const limit = formatDuration(managed.startTimeout);
    const late = AbortSignal.timeout(managed.startTimeout);
    for (let cause = ''; ;) {
      if (await settlesWithin(ended, POLL_MS)) throw new Error(await ended);
      if (late.aborted) throw new Error(`was not ready after ${limit} (${cause})`);
      try {
        await candidate.check(AbortSignal.timeout(PROBE_MS));
        // The first question compiles kernels, and would miss any deadline.
        await candidate.complete({ system: 'Answer with one word.', user: 'Ready?' }, late);
        return;
      } catch (error) {
        cause = messageOf(error);
      }
    }
  }

  async function start(): Promise<void> {
    const port = String(await freePort());
    const key = randomBytes(24).toString('hex');
    closing.signal.throwIfAborted();
    const args = [...leading, 'serve', config.model, ...managed.args, '--host', HOST, '--port', port];
    // In the environment, since anybody can read a command line.
    const env = { ...childEnvironment(), ...managed.env, VLLM_API_KEY: key };
    const started = (kept = keepProgram([findProgram(program!, home), ...args], env, logPath));
    const candidate = openAiProvider(config, { base: `http://${HOST}:${port}/v1`, key: () => key });
    const gone = (how: string): Error => (failure = new Error(`vLLM ${how}. See ${logPath}`));
    try {
      await waitForAnswer(candidate, started);
    } catch (error) {
      await started.stop();
      throw gone(messageOf(error));
    }
    server = candidate;
    failure = undefined;
    void started.ended.then((how) => ((server = undefined), gone(how)));
  }

  return {
    address: managed.command.join(' '),
    phase: () => (server ? undefined : starting ? 'starting' : 'stopped'),
    async complete(prompt, signal) {
      if (!server) throw failure ?? new Error('vLLM is not running');
      return server.complete(prompt, signal);
    },
    async check(signal) {
      if (server) return server.check(signal);
      if (failure && !starting) throw failure;
      findProgram(program!, home);
      return false;
    },
    async warm(signal) {
      if (!server) await unlessAborted((starting ??= start().finally(() => (starting = undefined))), signal);
    },
    async close() {
      closing.abort();
      await kept?.stop();
    },
  };
}
