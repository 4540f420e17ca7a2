import { spawn } from 'node:child_process';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { Stack } from '../../support/stack';

/** Runs a program other than the CLI to its end. */
export function run(program: string, args: string[], options: { env?: NodeJS.ProcessEnv; cwd?: string } = {}) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  return new Promise<typeof output & { code: number | null }>((resolve, reject) =>
    child.on('error', reject).on('close', (code) => resolve({ code, ...output })),
  );
}

function cliOf(stack: Stack) {
  return {
    stack,
    folder: stack.dir,
    home: stack.home,
    env: stack.env,
    mcpctl: stack.cli.bind(stack),
    ok: stack.must.bind(stack),
    json: async (args: string[]) => JSON.parse((await stack.cli(['-o', 'json', ...args])).stdout),
  };
}

/** The CLI in a home of its own for one test, with nothing started. */
export function newHome() {
  const stack = new Stack();
  onTestFinished(() => stack.stop());
  return cliOf(stack);
}

/** The CLI on one running stack for all tests of a file. */
export function useStack() {
  const stack = new Stack();
  beforeAll(() => stack.up());
  afterAll(() => stack.stop());
  return cliOf(stack);
}
