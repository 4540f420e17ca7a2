import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, type Server, type Socket } from 'node:net';
import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes, messageTooLarge, SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { isDroppableNotice } from '@mcpctl/shared/mcp/protocol';
import { readLines } from '@mcpctl/shared/rpc/inbox';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { failUnsent, parseLargeMessage } from '@mcpctl/shared/rpc/large-messages';
import { fieldsOf, RPC_CODES, RpcError } from '@mcpctl/shared/rpc/messages';
import { Outbox, writeLine } from '@mcpctl/shared/rpc/outbox';
import type { Agents } from '../mcp/agents';
import { AgentSession } from '../mcp/session';
import { oversizeLine } from './pending';
import { READY, RELAY_PROTOCOLS, STATE_PREFIX, type Hello } from './wire';

/** An agent that leaves this many full-size messages unread is cut off, so that it cannot exhaust the daemon. */
const MAX_UNREAD_MESSAGES = 4;

function serveRelay(socket: Socket, agents: Agents): void {
  const limit = maxMessageBytes();
  let session: AgentSession | undefined;

  const write = (line: string | Buffer[]): void => {
    if (socket.writableLength > SLOW_READER_BYTES + MAX_UNREAD_MESSAGES * limit) return void socket.destroy();
    writeLine(socket, line);
    if (socket.writableLength > SLOW_READER_BYTES) socket.pause();
  };
  const outbox = new Outbox({ write, failed: (message, error) => failUnsent(session!.peer, message, error) });

  const greet = (hello: Hello): void => {
    if (!Object.values(RELAY_PROTOCOLS).includes(hello.relay)) return void socket.destroy();
    write(READY);
    session = new AgentSession(agents.connect(hello.selection ?? { project: hello.project }, hello), {
      send(message) {
        if (socket.writableLength < SLOW_READER_BYTES || !isDroppableNotice(message.method)) outbox.send(message);
      },
      saveState: (state) => write(STATE_PREFIX + state),
      state: hello.state,
    });
  };

  const refuseNonJson = (): void =>
    session?.peer.refuse(null, new RpcError(RPC_CODES.parseError, 'Parse error: the line is not JSON'));

  const receive = (value: unknown): void => {
    if (!session) return greet(fieldsOf(value) as unknown as Hello);
    if (session.peer.receive(value)) return;
    const { id } = fieldsOf(value);
    const error = new RpcError(RPC_CODES.invalidRequest, 'Invalid request: not a JSON-RPC 2.0 message');
    session.peer.refuse(typeof id === 'string' || typeof id === 'number' ? id : null, error);
  };

  void readLines(socket, limit, {
    line(text) {
      let value: unknown;
      try {
        value = parseJson(text);
      } catch {
        return refuseNonJson();
      }
      receive(value);
    },
    large: (bytes) =>
      session &&
      parseLargeMessage(session.peer, bytes).then((value) => value === undefined || receive(value), refuseNonJson),
    oversize: (head, tail) => write(oversizeLine(head, tail, messageTooLarge('the request'))),
  }).then(() => session?.close());
  socket.on('drain', () => socket.resume());
  // An error is followed by `close`, which does all that is needed.
  socket.on('error', () => socket.destroy());
}

/** Serves relays on a local socket. The caller must hold the daemon's lock, since a socket found there is replaced. */
export async function listenForRelays(path: string, agents: Agents): Promise<Server> {
  rmSync(path, { force: true });
  const server = createServer((socket) => serveRelay(socket, agents)).listen(path);
  await once(server, 'listening').catch((error: Error) => {
    throw new McpctlError('failed', `cannot listen on ${path}: ${error.message}`, 'Put MCPCTL_HOME on a local disk.');
  });
  return server;
}
