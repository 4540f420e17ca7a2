import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../../../../tests/support/certificates';
import { programOf } from './programs';

const spec = { package: 'npm:example' };
const host = { HTTPS_PROXY: 'http://proxy.example.org:3128', NO_PROXY: '.corp.example.org' };

test("a package runner gets mcpd's proxy, and keeps its own loopback direct", () => {
  expect(programOf(spec, host).env).toMatchObject({
    HTTPS_PROXY: host.HTTPS_PROXY,
    NO_PROXY: '.corp.example.org,localhost,127.0.0.1',
    NODE_USE_ENV_PROXY: '1',
  });
});

test.each([
  ['an image', { image: 'example' }, host],
  ['an egress list', { ...spec, egress: [] }, host],
  ['a proxy of its own', { ...spec, env: { https_proxy: 'http://other.example.org' } }, host],
  ["a proxy on mcpd's loopback", spec, { HTTPS_PROXY: 'http://me:secret@127.0.0.1:3128/' }],
])('but not with %s', (_name, given, variables) => {
  expect(programOf(given, variables).env).not.toHaveProperty('HTTPS_PROXY');
});

test('it writes the private authorities of a whole bundle into the file that the variables name', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const own = readFileSync(makeCertificate(folder, 'company').certFile, 'utf8');
  const [bundle, written] = [join(folder, 'bundle.pem'), join(folder, 'written.pem')];
  writeFileSync(bundle, [...rootCertificates, own].join('\r\n'));
  const { command, env } = programOf(spec, { SSL_CERT_FILE: bundle, NODE_EXTRA_CA_CERTS: join(folder, 'missing') });
  expect(env.MCPCTL_CA_0).toBe(own);

  const words = command!.map((word) => word.replace(env.NODE_EXTRA_CA_CERTS!, written).replace(/^npx$/, 'echo'));
  const said = execFileSync(words[0]!, words.slice(1), { env: { ...env, PATH: process.env.PATH }, encoding: 'utf8' });
  expect(said).toBe('--yes -- example\n');
  expect(readFileSync(written, 'utf8')).toContain(own);
});
