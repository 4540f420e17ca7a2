// The SDK's transports round integers past 2^53. While they hold a message, such integers are strings behind a tag.
import { randomUUID } from 'node:crypto';
import type { JSONRPCMessage } from '@modelcontextprotocol/client';
import { MAX_NESTING } from '../../limits';
import { isNestedDeeperThan, parseJson, stringifyJson, stringifyQuoting } from '../../rpc/json';
import type { Message } from '../../rpc/messages';

const TAG = `${randomUUID()}:`;
const TAGGED = new RegExp(`"${TAG}(-?\\d+)"`, 'g');
const LONG_DIGITS = /\d{16}/;

/** JSON from the wire, for the SDK. What is not JSON is left for the SDK to refuse. */
export function tagJson(json: string): string {
  try {
    return LONG_DIGITS.test(json) ? stringifyQuoting(parseJson(json), TAG) : json;
  } catch {
    return json;
  }
}

/** JSON from the SDK, for the wire. */
export const untagJson = (json: string): string => json.replace(TAGGED, '$1');

export const toSdk = (message: Message): JSONRPCMessage =>
  LONG_DIGITS.test(stringifyJson(message)) ? JSON.parse(stringifyQuoting(message, TAG)) : (message as JSONRPCMessage);

export function fromSdk(message: JSONRPCMessage): unknown {
  // RpcPeer refuses such a message, and JSON.stringify could overflow the stack on it.
  if (isNestedDeeperThan(message, MAX_NESTING)) return message;
  const json = JSON.stringify(message);
  return json.includes(TAG) ? parseJson(untagJson(json)) : message;
}
