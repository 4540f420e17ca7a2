// How mcpd connects to a Server and to its OAuth provider: through which proxy, and with which certificates.
import type { X509Certificate } from 'node:crypto';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import { LRUCache } from 'lru-cache';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { certificatesIn, privateKeyIn } from '@mcpctl/shared/outbound/certificates';
import { companyAuthorities } from '@mcpctl/shared/outbound/company-authorities';
import type { OutboundOptions } from '@mcpctl/shared/outbound/route';
import { urlsOf } from '@mcpctl/shared/resources/api-source';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import { refusePrivate } from './private-addresses';
import type { Registry } from './registry';
import { resolveValues, type StoredServer } from './server-config';
import { isRestricted } from './records';

type TlsTexts = Partial<Record<'ca' | 'cert' | 'key', string>>;

/** Making one parses every public authority, and connections are pooled by context. */
const contexts = new LRUCache<string, SecureContext>({ max: 100 });

function readPem<Result>(field: keyof TlsTexts, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const hint = `Give it as PEM. Convert a file with: openssl ${field === 'key' ? 'pkey' : 'x509'} -in FILE`;
    throw new McpctlError('invalid', `tls.${field} cannot be read: ${messageOf(error)}`, hint);
  }
}

function certificatesOf(field: keyof TlsTexts, text: string): X509Certificate[] {
  return readPem(field, () => {
    const certificates = certificatesIn(Buffer.from(text), `tls.${field}`);
    if (certificates.length === 0) throw new Error('it holds no certificate');
    return certificates;
  });
}

/** Checks what a server would answer only by hanging up. */
function clientIdentity(certText: string, keyText: string): TlsTexts {
  const chain = certificatesOf('cert', certText);
  const key = readPem('key', () => privateKeyIn(keyText));
  if (!key)
    throw new McpctlError('invalid', 'tls.key is encrypted', 'Remove the passphrase with: openssl pkey -in FILE');
  const own = chain.find((certificate) => certificate.checkPrivateKey(key));
  if (!own)
    throw new McpctlError('invalid', 'tls.key does not belong to tls.cert', 'Use the key that it was issued for.');
  if (Date.parse(own.validTo) < Date.now())
    throw new McpctlError('invalid', `tls.cert expired on ${own.validTo}`, 'Renew it.');
  return {
    cert: [own, ...chain.filter((other) => other !== own)].join(''),
    key: String(key.export({ type: 'pkcs8', format: 'pem' })),
  };
}

function contextOf({ ca, cert, key }: TlsTexts): SecureContext {
  const identity = cert === undefined ? {} : clientIdentity(cert, key!);
  const cacheKey = JSON.stringify([ca, identity]);
  if (!contexts.has(cacheKey)) {
    // `ca` replaces Node's own authorities, which the server's OAuth provider may need.
    const usual = [...rootCertificates, ...companyAuthorities([process.env.NODE_EXTRA_CA_CERTS])];
    const authorities = ca === undefined ? undefined : [...usual, ...certificatesOf('ca', ca).map(String)];
    contexts.set(cacheKey, createSecureContext({ ca: authorities, ...identity }));
  }
  return contexts.get(cacheKey)!;
}

export function outboundOf(registry: Registry, server: StoredServer): OutboundOptions {
  const { spec } = server;
  // A proxy cannot reach the private address of a container or pod.
  if (runtimeOf(spec) === 'container') return { proxy: false };
  const addressRule = isRestricted(server) ? refusePrivate : undefined;
  if (!spec.tls) return { addressRule };
  const texts: TlsTexts = resolveValues(registry, server, 'tls');
  const identified = contextOf(texts);
  const anonymous = contextOf({ ca: texts.ca });
  // Otherwise a server could name another host, and have mcpd log in there with its certificate.
  const declaredHosts = [...urlsOf(spec), spec.oauth?.issuer, spec.oauth?.tokenUrl].flatMap((url) =>
    url ? new URL(url).host : [],
  );
  return { addressRule, secureContextFor: ({ host }) => (declaredHosts.includes(host) ? identified : anonymous) };
}
