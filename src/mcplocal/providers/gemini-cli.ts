import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { errnoOf } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { sendSignal } from '@mcpctl/shared/local/processes';
import { z } from 'zod';
import { sumOf } from '../aggregate';
import type { GeminiConfig } from './config';
import { finishReasonIn, prepareGeminiHome, removeStaleGeminiHomes, type GeminiHome } from './gemini-home';
import { readReply, tokenCount } from './http';
import { apiKeyOf, reasonOf } from './keys';
import { type Provider } from './provider';
import { findProgram } from './programs';

const tokens = z.object({ prompt: tokenCount, candidates: tokenCount, thoughts: tokenCount });
const output = z.object({
  response: z.string().optional(),
  stats: z.object({ models: z.record(z.string(), z.object({ tokens })) }).optional(),
  error: z.object({ message: z.string() }).optional(),
});

/** The CLI prints its JSON after any notices, with the braces at the start of a line. */
function outputIn(text: string): z.infer<typeof output> | undefined {
  const start = [...text.matchAll(/^\{/gm)].at(-1)?.index;
  try {
    return output.parse(JSON.parse(text.slice(start, text.lastIndexOf('}') + 1)));
  } catch {
    return undefined;
  }
}

async function run(
  [program, ...args]: string[],
  { cwd, env }: GeminiHome,
  input: string,
  signal: AbortSignal,
): Promise<[string, string, unknown[]]> {
  signal.throwIfAborted();
  const child = spawn(program!, args, { cwd, env, detached: true });
  const closed = once(child, 'close');
  const kill = (): void => void (child.pid && sendSignal(-child.pid, 'SIGKILL'));
  signal.addEventListener('abort', kill);
  // A program that ends without reading its input is judged by what it printed.
  child.stdin.on('error', (error) => errnoOf(error) === 'EPIPE' || kill()).end(input);
  try {
    return await Promise.all([readReply(child.stdout), readReply(child.stderr), closed]);
  } finally {
    signal.removeEventListener('abort', kill);
    kill();
    await Promise.allSettled([closed]);
  }
}

/** The Gemini CLI in headless mode, as a plain model: one process for each question. */
export function geminiProvider(config: GeminiConfig, home: Home): Provider {
  const [program, ...leading] = config.command;
  // An empty list of allowed servers would allow them all, so it names one that does not exist.
  const flags = ['--output-format', 'json', '--extensions', 'none', '--allowed-mcp-server-names', 'mcpctl-none'];
  return {
    address: config.url ?? config.command.join(' '),
    async complete({ system, user }, signal) {
      const key = apiKeyOf(config, home);
      const command = [findProgram(program!, home), ...leading, ...flags, '--model', config.model];
      const own = await prepareGeminiHome(home, { system, key, url: config.url });
      try {
        // The CLI takes a leading / for a command, and reads the file after any @ that has no backslash before it.
        const input = `Input:\n${user.replace(/(?<!\\)@/g, '\\@')}`;
        const [stdout, stderr, [code]] = await run(command, own, input, signal);
        const { response, stats, error } = outputIn(stdout) ?? outputIn(stderr) ?? {};
        if (code !== 0 || error || response === undefined) {
          const said = error?.message ?? (stderr.trim().split('\n').at(-1) || 'it printed no answer');
          throw new Error(`the Gemini CLI ended with code ${code}: ${reasonOf(said, key)}`);
        }
        const counts = Object.values(stats?.models ?? {}).map((model) => model.tokens);
        const reason = finishReasonIn(own) ?? 'STOP';
        return {
          text: response,
          cut: reason === 'STOP' ? undefined : `by Google, with the reason ${reason}`,
          inputTokens: sumOf(counts, ({ prompt }) => prompt),
          outputTokens: sumOf(counts, ({ candidates, thoughts }) => candidates + thoughts),
        };
      } finally {
        await rm(own.root, { recursive: true, force: true });
      }
    },
    async check() {
      findProgram(program!, home);
      apiKeyOf(config, home);
      await removeStaleGeminiHomes(home);
      // Only a question shows whether its login works.
      return false;
    },
  };
}
