import type { KeyObject, X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { nodeCrypto } from '../builtins';
import { McpctlError, messageOf } from '../errors';
import { decodeText } from '../local/text-file';

const MAX_CA_BYTES = 4 * 1024 * 1024;

export function certificatesIn(bytes: Buffer, source: string): X509Certificate[] {
  const isDer = bytes[0] === 0x30 && bytes[1] === 0x82;
  const blocks = isDer ? [] : decodeText(bytes, source).matchAll(/-BEGIN CERTIFICATE-+([^-]+)-+END CERTIFICATE-/g);
  const encoded = isDer ? [bytes] : Array.from(blocks, ([, body]) => Buffer.from(body!, 'base64'));
  return encoded.map((der) => new (nodeCrypto().X509Certificate)(der));
}

/** The private key of a PEM text, or undefined where it is encrypted. */
export function privateKeyIn(text: string): KeyObject | undefined {
  // OpenSSL would ask for the passphrase, and it reads no indented lines.
  if (/BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(text)) return undefined;
  return nodeCrypto().createPrivateKey(text.replace(/\s*[\r\n]\s*/g, '\n').trim());
}

/** The certificates of a PEM or DER file, as PEM. TLS would skip what it cannot read, and then blame the server. */
export function readAuthorities(path: string): string[] {
  const refuse = (reason: string): McpctlError =>
    new McpctlError('invalid', `the CA file ${path} ${reason}`, 'Set it with: mcpctl context set NAME --ca-file FILE');
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw refuse('does not exist');
  if (!stats.isFile() || stats.size > MAX_CA_BYTES) throw refuse('is not a file of up to 4 MiB');
  try {
    const certificates = certificatesIn(readFileSync(path), path);
    if (certificates.length > 0) return certificates.map(String);
  } catch (error) {
    throw refuse(`cannot be read: ${messageOf(error)}`);
  }
  throw refuse('holds no certificate');
}
