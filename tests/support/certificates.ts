import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const NEW_KEY = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1'.split(' ');

/** Writes NAME.crt and NAME.key, good for a day: an authority, or with `issuer` a certificate for 127.0.0.1 and *.corp.test. */
export function makeCertificate(folder: string, name: string, issuer?: { certFile: string; keyFile: string }) {
  const [certFile, keyFile] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
  const leaf = ['-addext', 'subjectAltName=IP:127.0.0.1,DNS:*.corp.test', '-addext', 'basicConstraints=CA:FALSE'];
  const signing = issuer ? ['-CA', issuer.certFile, '-CAkey', issuer.keyFile, ...leaf] : [];
  const output = ['-subj', `/CN=${name}`, '-out', certFile, '-keyout', keyFile];
  execFileSync('openssl', [...NEW_KEY, ...signing, ...output], { stdio: 'pipe' });
  return { certFile, keyFile };
}
