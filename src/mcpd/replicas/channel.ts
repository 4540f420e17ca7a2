// The connection between two replicas. A shared key proves each to the other, so it needs no certificate.
import { connect, createServer, type Server, type TLSSocket } from 'node:tls';
import { readLines } from '@mcpctl/shared/rpc/inbox';
import { writeLine } from '@mcpctl/shared/rpc/outbox';
import { LinkPeer, maxLinkPayload, watchSilence, type LinkHandlers } from '@mcpctl/shared/link/link';

// Not TLS 1.3, in which a server may decline the key and show a certificate in its place.
const KEY_ONLY = { ciphers: 'ECDHE-PSK-CHACHA20-POLY1305', minVersion: 'TLSv1.2', maxVersion: 'TLSv1.2' } as const;
const HANDSHAKE_TIMEOUT_MS = 5000;

export function createPeerServer(key: Buffer, accept: (socket: TLSSocket) => void): Server {
  return createServer({ ...KEY_ONLY, handshakeTimeout: HANDSHAKE_TIMEOUT_MS, pskCallback: () => key }, accept).on(
    'tlsClientError',
    (_error, socket) => socket.destroy(),
  );
}

export function dialPeer({ host, port }: { host: string; port: number }, key: Buffer): Promise<TLSSocket> {
  return new Promise((resolve, reject) => {
    const proof = { pskCallback: () => ({ psk: key, identity: 'mcpd' }), checkServerIdentity: () => undefined };
    const socket = connect({ ...KEY_ONLY, ...proof, host, port }, () => resolve(socket.setTimeout(0)));
    socket.setTimeout(HANDSHAKE_TIMEOUT_MS, () => socket.destroy(new Error('no answer in 5 s'))).on('error', reject);
  });
}

export function peerRpc(socket: TLSSocket, handlers: LinkHandlers): LinkPeer {
  const broken = (): void => void socket.destroy();
  const peer = new LinkPeer({ write: (json) => writeLine(socket, json), broken }, { ...handlers, extraNesting: 4 });
  void readLines(socket, maxLinkPayload(), { line: peer.receiveText, large: peer.receiveLarge, oversize: broken });
  // An error is followed by `close`, which is what both ends act on.
  socket.setNoDelay().on('error', () => {});
  watchSilence(socket, { ping: () => peer.notify('ping'), end: () => socket.destroy() });
  return peer;
}
