// What an RpcPeer's owner does with a message that is too large to parse or serialise in one step.
import { McpctlError } from '../errors';
import { maxValues } from '../limits';
import { parseLargeJson } from './large-parse';
import { edgesOf, idAtEdges } from './lines';
import type { Message, RequestId } from './messages';
import type { RpcPeer } from './peer';

/** What the edges of an unparsed message tell. */
export interface Envelope {
  id: RequestId | undefined;
  isAnswer: boolean;
}

export function envelopeAt(head: string, tail: string): Envelope {
  const isAnswer = head.trimStart().startsWith('{') && !/"(method|params)"\s*:/.test(head.split('"result"')[0]!);
  return { id: idAtEdges(head, tail), isAnswer };
}

export const envelopeOf = (bytes: Buffer): Envelope => envelopeAt(...edgesOf(bytes));

/** Ends the wait of whoever waits for a message that will not be read. */
export function refuseUnread(peer: RpcPeer, { id, isAnswer }: Envelope, error: unknown): void {
  if (!isAnswer) peer.refuse(id ?? null, error);
  else if (id !== undefined) peer.fail(id, error);
}

/** Ends the wait of whoever waits for a message that could not be sent. */
export function failUnsent(peer: RpcPeer, { id, method }: Message, error: unknown): void {
  if (id === undefined || id === null) return;
  if (method === undefined) peer.refuse(id, error);
  else peer.fail(id, error);
}

/** Resolves with undefined for a message past a limit, which it has refused. Rejects for one that is not JSON. */
export async function parseLargeMessage(peer: RpcPeer, bytes: Buffer): Promise<unknown> {
  const envelope = envelopeOf(bytes);
  const kind = envelope.isAnswer ? 'answer' : 'request';
  try {
    return await parseLargeJson(bytes, { what: `the ${kind}`, maxValues: maxValues(kind) });
  } catch (error) {
    if (!(error instanceof McpctlError)) throw error;
    return refuseUnread(peer, envelope, error);
  }
}
