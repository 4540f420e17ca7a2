import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { bin, type Stack } from '../../support/stack';

export const shellLine = (words: string[]) => words.map((word) => `'${word}'`).join(' ');

/** A program that runs while the test goes on. `output` has its stdout and stderr so far. */
export function background(stack: Stack, [program, ...args]: string[]) {
  const child = spawn(program!, args, { env: stack.env, cwd: stack.dir });
  onTestFinished(() => void child.kill());
  const running = { child, output: '', ended: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (running.output += chunk));
  return running;
}

export const cliLine = (...args: string[]) => [process.execPath, bin('mcpctl'), ...args];
