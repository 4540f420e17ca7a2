import { settlesWithin } from '../async';
import { McpctlError } from '../errors';
import { LEGACY_VERSIONS, META, metaOf, MODERN_VERSION, withMeta } from '../mcp/protocol';
import type { Catalogue } from '../mcp/types';
import { fieldsOf, listOf, RPC_CODES, RpcError, type Fields } from '../rpc/messages';
import type { RpcPeer } from '../rpc/peer';
import { VERSION } from '../version';
import type { Channel } from './channels/channel';
import { ConnectionFailure, HttpRefusal } from './channels/failures';

const CLIENT_INFO = { name: 'mcpctl', version: VERSION };
const PROBE_PATIENCE_MS = 1500;
const HTTP_PROBE_PATIENCE_MS = 3000;
/** For a server that is known to speak 2026-07-28, or that has refused the older handshake. */
const LONG_PROBE_PATIENCE_MS = 15_000;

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

/** Undefined where the server does not speak 2026-07-28. Older ones fail this request in every possible way. */
async function discover(peer: RpcPeer, capabilities: Fields, signal?: AbortSignal): Promise<ServerHello | undefined> {
  try {
    const result = await peer.request('server/discover', withEnvelope({}, capabilities), { signal });
    const speaksIt = listOf(result.supportedVersions).includes(MODERN_VERSION);
    return speaksIt ? greetingOf(MODERN_VERSION, result, metaOf(result)[META.serverInfo]) : undefined;
  } catch (error) {
    const isOfServer = error instanceof RpcError || error instanceof HttpRefusal || error instanceof ConnectionFailure;
    if (isOfServer || signal?.aborted) return undefined;
    throw error;
  }
}

/**
 * What to offer next to a server that has refused `initialize`. Some refuse any capability or version that they do
 * not know, where they should ignore the one and answer the other with their own.
 */
function plainerOffers(capabilities: Fields, error: unknown): Fields[] {
  if (error instanceof RpcError && error.code === RPC_CODES.methodNotFound) return [];
  if (error instanceof RpcError && error.code === RPC_CODES.unsupportedVersion) {
    const supported = listOf(fieldsOf(error.data).supported);
    const protocolVersion = LEGACY_VERSIONS.find((version) => supported.includes(version));
    return protocolVersion ? [{ protocolVersion, capabilities }] : [];
  }
  if (!(error instanceof RpcError || (error instanceof HttpRefusal && [400, 422, 500].includes(error.status))))
    return [];
  const bare = ['roots', 'sampling', 'elicitation'].filter((name) => capabilities[name]).map((name) => [name, {}]);
  return [
    { protocolVersion: LEGACY_VERSIONS[0], capabilities: Object.fromEntries(bare) },
    ...LEGACY_VERSIONS.slice(1).map((protocolVersion) => ({ protocolVersion, capabilities: {} })),
  ];
}

async function initialize(peer: RpcPeer, channel: Channel, capabilities: Fields): Promise<ServerHello> {
  const offer = (terms: Fields): Promise<Fields> => peer.request('initialize', { ...terms, clientInfo: CLIENT_INFO });
  const result = await offer({ protocolVersion: LEGACY_VERSIONS[0], capabilities }).catch(async (error: unknown) => {
    for (const terms of plainerOffers(capabilities, error)) {
      const [outcome] = await Promise.allSettled([offer(terms)]);
      if (outcome.status === 'fulfilled') return outcome.value;
    }
    throw error;
  });
  if (!result.protocolVersion && !result.capabilities && !result.serverInfo) {
    throw new McpctlError('unreachable', 'its answer to "initialize" has no protocolVersion', 'Is it an MCP server?');
  }
  // Some servers name the newest version that they have heard of, although that has no `initialize`.
  const { protocolVersion: named } = result;
  const isUsable = typeof named === 'string' && /^[!-~]{1,40}$/.test(named) && named !== MODERN_VERSION;
  const protocolVersion = isUsable ? named : LEGACY_VERSIONS[0];
  if (isUsable) channel.setProtocolVersion?.(protocolVersion);
  peer.notify('notifications/initialized');
  return greetingOf(protocolVersion, result, result.serverInfo);
}

interface Greetings {
  legacy(): Promise<ServerHello>;
  modern(signal?: AbortSignal): Promise<ServerHello | undefined>;
}

/** Tries `initialize`, and `server/discover` where that is refused. */
function greetLegacyFirst({ legacy, modern }: Greetings): Promise<ServerHello> {
  return legacy().catch(async (error: unknown) => {
    const upgraded = isRefusal(error) ? await modern(AbortSignal.timeout(LONG_PROBE_PATIENCE_MS)) : undefined;
    if (!upgraded) throw error;
    return upgraded;
  });
}

/** Over HTTP each request stands alone, so a probe that gets no answer can be dropped. */
async function greetOverHttp(greetings: Greetings, known?: Generation): Promise<ServerHello> {
  const late = AbortSignal.timeout(known ? LONG_PROBE_PATIENCE_MS : HTTP_PROBE_PATIENCE_MS);
  const hello = await greetings.modern(late);
  return hello ?? (late.aborted ? greetLegacyFirst(greetings) : greetings.legacy());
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
  const modern = async (signal?: AbortSignal): Promise<ServerHello | undefined> => {
    const hello = await discover(peer, capabilities, signal);
    if (hello) channel.setProtocolVersion?.(MODERN_VERSION);
    return hello;
  };
  if (known === 'legacy') return greetLegacyFirst({ legacy, modern });
  if (channel.hasReplyStreams) return greetOverHttp({ legacy, modern }, known);

  const probe = modern();
  if (known === 'modern' || (await settlesWithin(probe, PROBE_PATIENCE_MS))) return (await probe) ?? legacy();
  // It is slow to start, or it ignores what it does not know. A slow one answers the probe first.
  const fallback = legacy();
  // Its refusal of `initialize` can overtake that answer.
  const afterRefusal = async (error: unknown): Promise<ServerHello | undefined> =>
    isRefusal(error) && (await settlesWithin(probe, PROBE_PATIENCE_MS)) ? probe : undefined;
  const lateAnswer = await Promise.race([probe, fallback.then(() => undefined, afterRefusal)]);
  if (lateAnswer) throw new RedialError('modern');
  return fallback;
}
