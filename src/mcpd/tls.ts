import type { KeyObject, X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { createSecureContext, type Server, type TlsOptions } from 'node:tls';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import { certificatesIn, privateKeyIn } from '@mcpctl/shared/outbound/certificates';
import { decodeText } from '@mcpctl/shared/local/text-file';
import type { Logger } from 'pino';

const CERT = 'MCPD_TLS_CERT_FILE';
const KEY = 'MCPD_TLS_KEY_FILE';
const MAX_FILE_BYTES = 2 ** 20;
const RENEWAL_CHECK_MS = 5000;
/** A connection that never says hello also holds up a shutdown for this long. */
const HANDSHAKE_MS = 10_000;

export interface TlsFiles {
  certFile: string;
  keyFile: string;
}

export function tlsFilesOf(env: NodeJS.ProcessEnv): TlsFiles | undefined {
  const [certFile, keyFile] = [env[CERT]?.trim(), env[KEY]?.trim()];
  if (certFile && keyFile) return { certFile, keyFile };
  if (!certFile && !keyFile) return undefined;
  const [given, missing] = certFile ? [CERT, KEY] : [KEY, CERT];
  throw new McpctlError('invalid', `${given} is set, and ${missing} is not`, 'Set both. They may name the same file.');
}

const refusal = (variable: string, path: string, fault: string, hint: string): McpctlError =>
  new McpctlError('invalid', `${variable} names ${path}, ${fault}`, hint);

function readSmallFile(variable: string, path: string): Buffer {
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size <= MAX_FILE_BYTES) return readFileSync(path);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') throw refusal(variable, path, 'which does not exist', 'Check the path.');
    const hint = `Let mcpd's user (id ${process.getuid?.()}) read it, and enter its folders.`;
    throw refusal(variable, path, `which cannot be read (${errnoOf(error)})`, hint);
  }
  throw refusal(variable, path, 'which is not a file of up to 1 MiB', 'Check the path.');
}

function readChain(path: string): X509Certificate[] {
  const bytes = readSmallFile(CERT, path);
  const hint = 'Give it the certificate and its chain as PEM. Convert a .pfx with: openssl pkcs12 -nodes -in FILE';
  let chain: X509Certificate[];
  try {
    chain = certificatesIn(bytes, path);
  } catch (error) {
    throw refusal(CERT, path, `which holds no readable certificate (${messageOf(error)})`, hint);
  }
  if (chain.length === 0) throw refusal(CERT, path, 'which holds no certificate', hint);
  return chain;
}

function readKey(path: string): KeyObject {
  const bytes = readSmallFile(KEY, path);
  try {
    const key = privateKeyIn(decodeText(bytes, path));
    if (key) return key;
  } catch (error) {
    const hint = 'Give it the key as PEM. Convert one with: openssl pkey -in FILE -out NEW';
    throw refusal(KEY, path, `which holds no readable private key (${messageOf(error)})`, hint);
  }
  throw refusal(KEY, path, 'whose key is encrypted', 'Remove the passphrase with: openssl pkey -in FILE -out NEW');
}

/** Checks all that TLS itself would report obscurely, or leave for each client to find. */
export function tlsOptions({ certFile, keyFile }: TlsFiles, now = Date.now()): TlsOptions {
  const chain = readChain(certFile);
  const key = readKey(keyFile);
  const own = chain.find((certificate) => certificate.checkPrivateKey(key));
  if (!own) {
    const fault = `whose key does not belong to the certificate in ${certFile}`;
    throw refusal(KEY, keyFile, fault, 'Use the key that the certificate was issued for.');
  }
  if (Date.parse(own.validTo) < now) throw refusal(CERT, certFile, `which expired on ${own.validTo}`, 'Renew it.');
  if (Date.parse(own.validFrom) > now)
    throw refusal(CERT, certFile, `which is not valid before ${own.validFrom}`, "Check this machine's clock.");
  const pair = {
    cert: [own, ...chain.filter((other) => other !== own)].join(''),
    key: key.export({ type: 'pkcs8', format: 'pem' }),
  };
  try {
    createSecureContext(pair);
  } catch (error) {
    throw refusal(CERT, certFile, `which TLS refuses (${messageOf(error)})`, 'Have a new certificate issued.');
  }
  return { ...pair, handshakeTimeout: HANDSHAKE_MS };
}

/**
 * Gives new connections the certificate that is in the files now, and keeps the last good one while they are faulty.
 * It polls, because renewals swap symlinks and folders, which a watch on a file misses.
 */
export function followRenewals(server: Server, files: TlsFiles, log: Logger, everyMs = RENEWAL_CHECK_MS): void {
  let served: TlsOptions['cert'];
  let lastFault: string | undefined;
  const check = (): void => {
    try {
      const options = tlsOptions(files);
      lastFault = undefined;
      if (options.cert === served) return;
      server.setSecureContext(options);
      served = options.cert;
      log.info(`serving the certificate in ${files.certFile}`);
    } catch (error) {
      const fault = McpctlError.from(error).fullMessage;
      if (fault !== lastFault) log.warn(`keeping the certificate in use: ${fault}`);
      lastFault = fault;
    }
  };
  check();
  const timer = setInterval(check, everyMs).unref();
  server.once('close', () => clearInterval(timer));
}
