// An agent's folder and variables, on their way from mcplocal to the mcpd of the same home.
//
// They are sealed with a key that mcpd makes at its start and leaves in a file which only its user can read. So only
// that mcpd can open them, and it takes them only from a sender who could read the file.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { fieldsOf, isFields } from '../rpc/messages';

/** Where an agent works, and the environment that it gives to the servers that it starts. */
export interface Workspace {
  folder: string;
  env: Record<string, string>;
}

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export const newWorkspaceKey = (): string => randomBytes(32).toString('base64');

/** The seal fits only the given connection. */
export function sealWorkspace(key: string, connection: string, workspace: Workspace): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, Buffer.from(key, 'base64'), nonce).setAAD(Buffer.from(connection));
  const body = Buffer.concat([cipher.update(JSON.stringify(workspace)), cipher.final()]);
  return Buffer.concat([nonce, body, cipher.getAuthTag()]).toString('base64');
}

function isWorkspace(value: unknown): value is Workspace {
  const { folder, env } = fieldsOf(value);
  const hasVariables = isFields(env) && Object.values(env).every((text) => typeof text === 'string');
  return hasVariables && typeof folder === 'string' && isAbsolute(folder);
}

/** Undefined for anything that was not sealed with this key for this connection. */
export function openWorkspace(key: string, connection: string, sealed: string): Workspace | undefined {
  const bytes = Buffer.from(sealed, 'base64');
  if (bytes.length < NONCE_BYTES + TAG_BYTES) return undefined;
  const decipher = createDecipheriv(CIPHER, Buffer.from(key, 'base64'), bytes.subarray(0, NONCE_BYTES));
  decipher.setAAD(Buffer.from(connection)).setAuthTag(bytes.subarray(-TAG_BYTES));
  try {
    const text = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
    const value: unknown = JSON.parse(text.toString());
    return isWorkspace(value) ? value : undefined;
  } catch {
    // `final` throws where the tag does not match.
    return undefined;
  }
}
