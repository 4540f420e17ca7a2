import { settlesWithin } from '../async';
import { McpctlError } from '../errors';
import { LEGACY_VERSIONS, META, metaOf, MODERN_VERSION, withMeta } from '../mcp/protocol';
import type { Catalogue } from '../mcp/types';
import { fieldsOf, RpcError, type Fields } from '../rpc/messages';
import type { RpcPeer } from '../rpc/peer';
import { VERSION } from '../version';
import { HttpRefusal, type Channel } from './channels/channel';

const CLIENT_INFO = { name: 'mcpctl', version: VERSION };
const PROBE_PATIENCE_MS = 1500;

export type Generation = 'modern' | 'legacy';
export type ServerHello = Pick<Catalogue, 'protocolVersion' | 'capabilities' | 'serverInfo' | 'instructions'>;

/** The handshake spoilt this connection, and showed which generation to use on a new one. */
export class RedialError extends Error {
  constructor(readonly generation: Generation) {
    super(`the server speaks the ${generation} protocol`);
  }
}

/** What every request of 2026-07-28 carries in place of a handshake. */
export function withEnvelope(params: Fields, capabilities: Fields, logLevel?: string): Fields {
  return withMeta(params, {
    [META.protocolVersion]: MODERN_VERSION,
    [META.clientInfo]: CLIENT_INFO,
    [META.clientCapabilities]: capabilities,
    ...(logLevel && { [META.logLevel]: logLevel }),
  });
}

function greetingOf(protocolVersion: string, result: Fields, serverInfo: unknown): ServerHello {
  const instructions = typeof result.instructions === 'string' ? result.instructions : undefined;
  return {
    protocolVersion,
    capabilities: fieldsOf(result.capabilities),
    serverInfo: fieldsOf(serverInfo),
    instructions,
  };
}

const isRefusal = (error: unknown): boolean =>
  error instanceof RpcError || (error instanceof HttpRefusal && error.status !== 401);

/** Undefined where the server does not speak 2026-07-28. */
async function discover(peer: RpcPeer, capabilities: Fields): Promise<ServerHello | undefined> {
  try {
    const result = await peer.request('server/discover', withEnvelope({}, capabilities));
    const speaksIt = Array.isArray(result.supportedVersions) && result.supportedVersions.includes(MODERN_VERSION);
    return speaksIt ? greetingOf(MODERN_VERSION, result, metaOf(result)[META.serverInfo]) : undefined;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

async function initialize(peer: RpcPeer, channel: Channel, capabilities: Fields): Promise<ServerHello> {
  const offer = { protocolVersion: LEGACY_VERSIONS[0], capabilities, clientInfo: CLIENT_INFO };
  const result = await peer.request('initialize', offer);
  if (typeof result.protocolVersion !== 'string') {
    throw new McpctlError('unreachable', 'its answer to "initialize" has no protocolVersion', 'Is it an MCP server?');
  }
  channel.setProtocolVersion?.(result.protocolVersion);
  peer.notify('notifications/initialized');
  return greetingOf(result.protocolVersion, result, result.serverInfo);
}

/**
 * Finds out which generation a server speaks, on the connection that will be used: the SDK's probe would start a
 * second copy of it. `known` is what an earlier start found.
 */
export async function handshake(
  peer: RpcPeer,
  channel: Channel,
  capabilities: Fields,
  known?: Generation,
): Promise<ServerHello> {
  const legacy = (): Promise<ServerHello> => initialize(peer, channel, capabilities);
  const modern = async (): Promise<ServerHello | undefined> => {
    const hello = await discover(peer, capabilities);
    if (hello) channel.setProtocolVersion?.(MODERN_VERSION);
    return hello;
  };

  if (known === 'legacy') {
    return legacy().catch(async (error: unknown) => {
      const upgraded = isRefusal(error) ? await modern() : undefined;
      if (!upgraded) throw error;
      return upgraded;
    });
  }

  const probe = modern();
  if (known === 'modern' || channel.hasReplyStreams || (await settlesWithin(probe, PROBE_PATIENCE_MS))) {
    return (await probe) ?? legacy();
  }
  // It is slow to start, or it ignores what it does not know. A slow one answers the probe first.
  const fallback = legacy();
  // Its refusal of `initialize` can overtake that answer.
  const afterRefusal = async (error: unknown): Promise<ServerHello | undefined> =>
    isRefusal(error) && (await settlesWithin(probe, PROBE_PATIENCE_MS)) ? probe : undefined;
  const lateAnswer = await Promise.race([probe, fallback.then(() => undefined, afterRefusal)]);
  if (lateAnswer) throw new RedialError('modern');
  return fallback;
}
