import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { settlesWithin } from '@mcpctl/shared/async';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import { tellingLines } from '@mcpctl/shared/mcp-client/telling-lines';
import { sendSignal } from '@mcpctl/shared/local/processes';
import type { ServerEndpoint } from '@mcpctl/shared/mcp-client/channels/open';

/** For the server to end: once after its stdin is closed, and once after SIGTERM. */
const GRACE_MS = 500;
const KEPT_OUTPUT_CHARS = 20_000;
const INHERITED_VARIABLES = ['HOME', 'LOGNAME', 'PATH', 'SHELL', 'TERM', 'USER'];

export class ServerExited extends McpctlError {}

export interface ServerProcess {
  endpoint: ServerEndpoint;
  /** Keeps output that is not MCP, to quote it if the server exits. */
  keepOutput(text: string): void;
  /** Ends the whole process group. */
  stop(): Promise<void>;
}

export async function splitCommand(line: string): Promise<string[]> {
  const { split } = await import('shlex');
  const hint = `Write it as in a shell: --stdio 'node server.js "my folder"'`;
  let words: string[];
  try {
    words = split(line);
  } catch (error) {
    throw new McpctlError('usage', `--stdio cannot be read: ${messageOf(error)}`, hint);
  }
  if (!words[0]) throw new McpctlError('usage', '--stdio is empty', hint);
  return words;
}

export async function startProcess(
  [program = '', ...args]: string[],
  env: Record<string, string>,
  onExit: (error: ServerExited) => void,
): Promise<ServerProcess> {
  const inherited = Object.fromEntries(INHERITED_VARIABLES.map((name) => [name, process.env[name]]));
  const child = spawn(program, args, { env: { ...inherited, ...env }, detached: true });
  await once(child, 'spawn').catch((error: unknown) => {
    const reason = errnoOf(error) === 'ENOENT' ? 'there is no such program' : messageOf(error);
    const hint = 'The command runs without a shell. Give variables with --env.';
    throw new McpctlError('unreachable', `cannot start ${program.split('=')[0]}: ${reason}`, hint);
  });
  const kill = (): void => sendSignal(-child.pid!, 'SIGKILL');
  process.once('exit', kill);

  let output = '';
  const keepOutput = (text: string): void => {
    output = (output + text).slice(-KEPT_OUTPUT_CHARS);
  };
  child.stderr.setEncoding('utf8').on('data', keepOutput);
  const closed = once(child, 'close');
  const exited = once(child, 'exit').then(async ([code, signal]) => {
    await settlesWithin(closed, 100);
    const quoted = output.trim() && `. Its last output: ${tellingLines(output.split('\n')).join(' | ')}`;
    const message = `the server ended with ${signal ?? `code ${code}`}${quoted}`;
    onExit(new ServerExited('unreachable', message, 'It gets only the variables that --env gives it.'));
  });

  return {
    endpoint: { type: 'stdio', stdin: child.stdin, stdout: child.stdout },
    keepOutput,
    async stop() {
      child.stdin.end();
      await settlesWithin(exited, GRACE_MS);
      sendSignal(-child.pid!, 'SIGTERM');
      await settlesWithin(exited, GRACE_MS);
      kill();
      process.off('exit', kill);
      await exited;
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
    },
  };
}
