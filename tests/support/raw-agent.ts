import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect } from 'vitest';
import { bin, type Stack } from './stack';

/** The relay with no SDK in between, for what an SDK's client would not send or would hide. With null, it skips the handshake. */
export function rawAgent(
  stack: Stack,
  project: string,
  env: Record<string, string> = {},
  capabilities: object | null = {},
) {
  const child = spawn(process.execPath, [bin('mcplocal'), '--project', project], {
    env: { ...stack.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  // A test may kill the relay with input still on its way.
  child.stdin.on('error', () => {});
  const lines: string[] = [];
  const messages: any[] = [];
  const reader = createInterface({ input: child.stdout }).on('line', (line) => {
    lines.push(line);
    messages.push(JSON.parse(line));
  });
  const write = (line: string) => child.stdin.write(`${line}\n`);
  const send = (message: object) => write(JSON.stringify({ jsonrpc: '2.0', ...message }));
  const answer = async (id: unknown) => {
    const find = () => messages.find((message) => message.id === id && !message.method);
    await expect.poll(() => find() !== undefined, { interval: 10 }).toBe(true);
    return find();
  };
  const call = (id: unknown, name: string, args: object = {}, rest: object = {}) =>
    send({ id, method: 'tools/call', params: { name, arguments: args, ...rest } });
  const agent = { child, reader, lines, messages, write, send, call, answer };
  if (!capabilities) return agent;
  send({
    id: 'init',
    method: 'initialize',
    params: { protocolVersion: '2025-11-25', capabilities, clientInfo: { name: 'raw', version: '1' } },
  });
  send({ method: 'notifications/initialized' });
  return agent;
}
