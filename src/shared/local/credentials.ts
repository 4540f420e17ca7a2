import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { McpctlError, messageOf } from '../errors';
import { isFields } from '../rpc/messages';
import { assertFormatVersion, parseOwnJson, readOrCreate, readOwnFile, writeFileAtomic } from './files';
import type { Home } from './home';
import { deleteFromKeychain, readKeychain, writeKeychain, type KeychainPointer } from './keychain';

export interface Login {
  mcpdUrl: string;
  user: string;
  token: string;
}

/** `savedAt` makes each save a change of the file, also where the token itself goes to the keychain. */
type StoredLogin = { user: string; savedAt: string } & ({ keychain: KeychainPointer } | { encrypted: string });

const FORMAT_VERSION = 1;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const LOGIN_HINT = 'Run: mcpctl login';

const keyPath = (home: Home): string => join(home.root, 'credentials.key');

function fileKey(home: Home): Buffer {
  const secret = readOrCreate(keyPath(home), () => randomBytes(32).toString('base64'));
  return createHash('sha256').update(secret).digest();
}

/** `purpose` is authenticated with the text. For a token it is the URL, so an entry moved to another does not open. */
export function seal(home: Home, purpose: string, text: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', fileKey(home), nonce).setAAD(Buffer.from(purpose));
  return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString('base64');
}

export function unseal(home: Home, purpose: string, encrypted: string): string {
  const bytes = Buffer.from(encrypted, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', fileKey(home), bytes.subarray(0, NONCE_BYTES));
  decipher.setAAD(Buffer.from(purpose)).setAuthTag(bytes.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
}

/** The entries by mcpd URL; undefined where the file is damaged. */
function readEntries(home: Home): Record<string, StoredLogin> | undefined {
  const text = readOwnFile(home.credentials);
  if (text === undefined) return {};
  const { version, logins } = parseOwnJson(text) ?? {};
  assertFormatVersion(home.credentials, version, FORMAT_VERSION);
  return isFields(logins) && Object.values(logins).every(isFields)
    ? (logins as Record<string, StoredLogin>)
    : undefined;
}

/** For commands that end by saving a login, so that they refuse a later release's file before they do anything. */
export const assertLoginsFormat = (home: Home): void => void readEntries(home);

/** A damaged file is replaced, so that logging in again is always the cure. */
async function replaceEntry(home: Home, mcpdUrl: string, entry: StoredLogin | undefined): Promise<void> {
  const { [mcpdUrl]: old, ...others } = readEntries(home) ?? {};
  const file = { version: FORMAT_VERSION, logins: { ...others, [mcpdUrl]: entry } };
  writeFileAtomic(home.credentials, `${JSON.stringify(file, null, 2)}\n`);
  if (!old || !('keychain' in old) || (entry && 'keychain' in entry)) return;
  await deleteFromKeychain(old.keychain).catch((error: unknown) => {
    process.emitWarning(`the old token for ${mcpdUrl} is still in the keychain: ${messageOf(error)}`);
  });
}

/** The login stored for exactly this URL. Throws `unauthenticated` where there is one that cannot be read. */
export async function loadLogin(home: Home, mcpdUrl: string): Promise<Login | undefined> {
  const entries = readEntries(home);
  if (!entries) throw new McpctlError('unauthenticated', `${home.credentials} is damaged`, LOGIN_HINT);
  const entry = entries[mcpdUrl];
  if (!entry) return undefined;
  try {
    const token = 'keychain' in entry ? await readKeychain(entry.keychain) : unseal(home, mcpdUrl, entry.encrypted);
    return token === undefined ? undefined : { mcpdUrl, user: entry.user, token };
  } catch (error) {
    const [place, hint] =
      'keychain' in entry
        ? ['the keychain', 'Unlock it, or run: mcpctl login']
        : [`${home.credentials} with ${keyPath(home)}`, LOGIN_HINT];
    const message = `the login for ${mcpdUrl} cannot be read from ${place}: ${messageOf(error)}`;
    throw new McpctlError('unauthenticated', message, hint);
  }
}

/** Returns where the token went. */
export async function saveLogin(home: Home, login: Login): Promise<'keychain' | 'file'> {
  const keychain = await writeKeychain(`${login.mcpdUrl} (${home.root})`, login.token);
  const place = keychain ? { keychain } : { encrypted: seal(home, login.mcpdUrl, login.token) };
  await replaceEntry(home, login.mcpdUrl, { user: login.user, savedAt: new Date().toISOString(), ...place });
  return keychain ? 'keychain' : 'file';
}

export async function clearLogin(home: Home, mcpdUrl: string): Promise<void> {
  await replaceEntry(home, mcpdUrl, undefined);
}
