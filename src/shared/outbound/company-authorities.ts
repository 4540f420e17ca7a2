import { X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rootCertificates } from 'node:tls';
import { readAuthorities } from './certificates';

function readOrSkip(path: string): string[] {
  try {
    return existsSync(path) ? readAuthorities(path) : [];
  } catch {
    // Node and OpenSSL also go on without a file that they cannot read.
    return [];
  }
}

let publicAuthorities: Set<string> | undefined;

/** The authorities in these files that Node does not trust by itself, as PEM. */
export function companyAuthorities(paths: (string | undefined)[]): string[] {
  const found = new Set([...new Set(paths)].flatMap((path) => (path ? readOrSkip(path) : [])));
  if (found.size === 0) return [];
  const known = (publicAuthorities ??= new Set(rootCertificates.map((pem) => String(new X509Certificate(pem)))));
  return [...found].filter((pem) => !known.has(pem));
}
