import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { McpctlError } from '@mcpctl/shared/errors';

/** Asks on the terminal. The question goes to stderr, so that stdout can be a pipe. */
export function ask(question: string, { hidden = false } = {}): Promise<string> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  // Creating the interface switches the echo off, and must come before the question shows.
  const terminal = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  if (hidden) process.stderr.write(question);
  return new Promise((resolve, reject) => {
    terminal.once('close', () => {
      if (hidden) process.stderr.write('\n');
      reject(new McpctlError('failed', 'cancelled', 'Nothing was changed.'));
    });
    terminal.question(question, (answer) => {
      resolve(answer);
      terminal.close();
    });
  });
}

export const askYesOrNo = async (question: string): Promise<boolean> =>
  /^y(es)?$/i.test((await ask(`${question} [y/N] `)).trim());

/** Throws unless the person agrees. `done` is what would have happened, such as `imported`. */
export async function confirm(question: string, done: string, isTerminal = process.stdin.isTTY): Promise<void> {
  if (!isTerminal)
    throw new McpctlError('usage', `nothing was ${done}, as there is no terminal to ask on`, 'Add --yes.');
  if (!(await askYesOrNo(question))) throw new McpctlError('failed', 'cancelled', 'Nothing was changed.');
}
