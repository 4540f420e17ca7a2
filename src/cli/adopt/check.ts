// Tries a server as its client will reach it: through the very command that its entry is about to get.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { fieldsOf, listOf, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { RpcPeer } from '@mcpctl/shared/rpc/peer';
import { VERSION } from '@mcpctl/shared/version';
import type { LaunchCommand } from '../local/installation';

/** Longer than mcpd's own limit for a start, whose error says more. */
const TIMEOUT_MS = 300_000;
const KEPT_OUTPUT_CHARS = 600;

export const READ_RESULT = 'read_result';

const ROOTS = { roots: { listChanged: true } };
const ELICITATION = { elicitation: { form: {}, url: {} } };
const DECLARED_BY: Record<string, Fields> = {
  'claude-code': { ...ROOTS, ...ELICITATION },
  codex: ELICITATION,
  gemini: ROOTS,
};

/**
 * Some servers offer a tool only to a client that can answer its questions, and mcpd stores the list that the check gets.
 * So the check declares what these clients do. For an unknown one it declares all, so that no tool is missing.
 */
const capabilitiesOf = (clients: string[]): Fields =>
  Object.assign({}, ...clients.map((client) => DECLARED_BY[client] ?? { ...ROOTS, ...ELICITATION, sampling: {} }));

/** Starts the server in that folder, and returns how many tools it has. Throws with the cause where it fails. */
export async function checkThroughRelay(
  { command, args, env }: LaunchCommand,
  cwd: string,
  clients: string[],
  timeoutMs = TIMEOUT_MS,
): Promise<number> {
  const relay = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const peer = new RpcPeer({
    send: (message) => void relay.stdin.write(`${JSON.stringify(message)}\n`),
    onNotification() {},
    async onRequest({ method }) {
      if (method === 'roots/list') return { roots: [{ uri: pathToFileURL(cwd).href }] };
      if (method === 'ping') return {};
      throw new RpcError(RPC_CODES.methodNotFound, 'nobody can answer while the server is being checked');
    },
  });
  let output = '';
  relay.stderr.setEncoding('utf8').on('data', (text: string) => {
    output = (output + text).slice(-KEPT_OUTPUT_CHARS);
  });
  createInterface({ input: relay.stdout }).on('line', (line) => peer.receive(JSON.parse(line)));
  for (const emitter of [relay, relay.stdin]) emitter.on('error', (error: Error) => peer.close(error));
  relay.on('close', () => peer.close(new Error(`mcplocal ended: ${output.trim() || 'it gave no reason'}`)));
  const timer = setTimeout(() => peer.close(new Error(`it did not start within ${timeoutMs / 1000} s`)), timeoutMs);
  try {
    const capabilities = capabilitiesOf(clients);
    const clientInfo = { name: 'mcpctl adopt', version: VERSION };
    await peer.request('initialize', { protocolVersion: '2025-11-25', capabilities, clientInfo });
    peer.notify('notifications/initialized');
    await peer.request('mcpctl/start', {});
    const { tools }: Fields = await peer.request('tools/list', {});
    return listOf(tools).filter((tool) => fieldsOf(tool).name !== READ_RESULT).length;
  } finally {
    clearTimeout(timer);
    relay.stdin.end();
  }
}
