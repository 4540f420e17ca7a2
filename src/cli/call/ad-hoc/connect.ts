import { unlessAborted } from '@mcpctl/shared/async';
import type { Channel, ChannelEvents } from '@mcpctl/shared/mcp-client/channels/channel';
import { maySpeakSse } from '@mcpctl/shared/mcp-client/channels/failures';
import { openChannel, type ChannelAddress } from '@mcpctl/shared/mcp-client/channels/open';
import { handshake, RedialError, type Generation, type ServerHello } from '@mcpctl/shared/mcp-client/handshake';
import { RPC_CODES, RpcError } from '@mcpctl/shared/rpc/messages';
import { RpcPeer, type PeerOptions } from '@mcpctl/shared/rpc/peer';
import type { SourceOptions } from '../source';
import { ServerExited, splitCommand, startProcess, type ServerProcess } from './process';
import { resolveEnv, resolveHeaders } from './settings';
import { parseServerUrl, withinOrigin } from './url';

const HANDSHAKE_TIMEOUT_MS = 60_000;

export interface AdHocConnection {
  peer: RpcPeer;
  hello: ServerHello;
  close(): Promise<void>;
}

interface ConnectionHooks extends Pick<PeerOptions, 'onNotification'>, Pick<ChannelEvents, 'headersFor'> {
  signal: AbortSignal;
}

type ServerAddress = ChannelAddress | { command: string[]; env: Record<string, string> };

async function connect(
  address: ServerAddress,
  hooks: ConnectionHooks,
  generation?: Generation,
): Promise<AdHocConnection> {
  let channel: Channel | undefined;
  let child: ServerProcess | undefined;
  const peer = new RpcPeer({
    send: (message) => channel?.send(message),
    onNotification: hooks.onNotification,
    async onRequest({ method }) {
      if (method === 'ping') return {};
      throw new RpcError(RPC_CODES.methodNotFound, 'Method not found');
    },
  });
  const events: ChannelEvents = {
    headersFor: hooks.headersFor,
    message: (value) => peer.receive(value),
    failed: (id, error) => (id === undefined ? peer.close(error) : peer.fail(id, error)),
    log: (stream, text) => stream === 'stdout' && child?.keepOutput(`${text}\n`),
    // The exit of a process says more than the end of its streams.
    closed: (cause) => child ?? peer.close(new Error(`it ${cause}`)),
  };
  const close = async (): Promise<void> => {
    peer.close(new Error('the connection is closed'));
    await channel?.close();
    await child?.stop();
  };

  if ('command' in address) child = await startProcess(address.command, address.env, (error) => peer.close(error));
  const target = 'command' in address ? { endpoint: child!.endpoint, headers: {}, sse: false } : address;
  const late = AbortSignal.timeout(HANDSHAKE_TIMEOUT_MS);
  const signal = AbortSignal.any([hooks.signal, late]);
  try {
    channel = await openChannel(target, events, signal);
    return { peer, close, hello: await unlessAborted(handshake(peer, channel, {}, generation), signal) };
  } catch (error) {
    await close();
    throw late.aborted ? new Error('it did not answer the handshake') : error;
  }
}

/** Connects a second time where the first attempt showed that the server must be spoken to differently. */
export async function connectAdHoc(
  { stdio, url = '', env, header }: SourceOptions,
  hooks: ConnectionHooks,
): Promise<AdHocConnection> {
  const address: ServerAddress =
    stdio === undefined
      ? {
          endpoint: { type: 'url', url: parseServerUrl(url).href },
          headers: await resolveHeaders(header),
          sse: false,
          // The proxy variables apply.
          wrapFetch: withinOrigin,
        }
      : { command: await splitCommand(stdio), env: await resolveEnv(env) };
  return connect(address, hooks).catch((error: unknown) => {
    hooks.signal.throwIfAborted();
    if (error instanceof RedialError) return connect(address, hooks, error.generation);
    // Some servers exit on any first message other than `initialize`.
    if (error instanceof ServerExited) return connect(address, hooks, 'legacy');
    if (maySpeakSse(error)) return connect({ ...address, sse: true }, hooks, 'legacy');
    throw error;
  });
}
