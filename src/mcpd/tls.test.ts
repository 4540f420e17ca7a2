import { createPrivateKey, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect, createServer } from 'node:tls';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../../tests/support/certificates';
import { scratchFolder } from '../../tests/support/runtimes';
import { followRenewals, tlsFilesOf, tlsOptions } from './tls';

const DAY = 86_400_000;
let folder, authority, files;
const text = (path) => readFileSync(path, 'utf8');
const saved = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));

beforeEach(() => {
  folder = scratchFolder();
  authority = makeCertificate(folder, 'authority');
  files = makeCertificate(folder, 'first', authority);
});

test('half a setting is refused, and an empty one is none', () => {
  expect(tlsFilesOf({ MCPD_TLS_CERT_FILE: '', MCPD_TLS_KEY_FILE: ' ' })).toBeUndefined();
  expect(() => tlsFilesOf({ MCPD_TLS_CERT_FILE: 'a' })).toThrow('MCPD_TLS_KEY_FILE is not');
  expect(() => tlsFilesOf({ MCPD_TLS_KEY_FILE: 'a' })).toThrow('MCPD_TLS_CERT_FILE is not');
});

test('each fault of the files is named', () => {
  const key = createPrivateKey(text(files.keyFile));
  const locked = (type) => saved(type, key.export({ type, format: 'pem', cipher: 'aes-256-cbc', passphrase: 'word' }));
  for (const [change, message] of [
    [{ certFile: join(folder, 'none') }, /CERT_FILE names .*none, which does not exist/],
    [{ keyFile: folder }, /KEY_FILE names .* not a file/],
    [{ certFile: saved('huge', Buffer.alloc(2 ** 20 + 1)) }, 'up to 1 MiB'],
    [{ certFile: files.keyFile }, 'holds no certificate'],
    [{ certFile: saved('cut', text(files.certFile).replace(/\n.*\n/, '\n')) }, 'no readable certificate'],
    [{ keyFile: files.certFile }, 'no readable private key'],
    [{ keyFile: authority.keyFile }, 'does not belong to the certificate'],
    [{ keyFile: locked('pkcs8') }, 'key is encrypted'],
    [{ keyFile: locked('sec1') }, 'key is encrypted'],
  ]) {
    expect(() => tlsOptions({ ...files, ...change })).toThrow(message);
  }
  expect(() => tlsOptions(files, Date.now() + 2 * DAY)).toThrow(/expired on \w{3} /);
  expect(() => tlsOptions(files, Date.now() - DAY)).toThrow('not valid before');
});

test('reads one file for both, in any order and as editors save it, and a certificate in DER', () => {
  const [cert, key, ca] = [files.certFile, files.keyFile, authority.certFile].map(text);
  const all = `Bag Attributes\n${ca}${key}${cert}`;
  const windows = `\ufeff${all.replaceAll('\n', '\r\n')}`;
  for (const content of [all, windows, Buffer.from(windows, 'utf16le'), all.replace(/^/gm, '  ')]) {
    const path = saved('both.pem', content);
    expect(tlsOptions({ certFile: path, keyFile: path })).toMatchObject({ cert: cert + ca, key });
  }
  expect(tlsOptions({ ...files, certFile: saved('der', new X509Certificate(cert).raw) }).cert).toBe(cert);
});

test('a renewal reaches new connections once both files are there, and open ones go on', async () => {
  const warnings = [];
  const server = createServer(tlsOptions(files), (socket) => socket.on('error', () => {}).pipe(socket));
  followRenewals(server, files, { info() {}, warn: (line) => warnings.push(line) }, 10);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const open = async () => {
    const socket = connect({ host: '127.0.0.1', port: server.address().port, ca: text(authority.certFile) });
    onTestFinished(() => void socket.destroy());
    await once(socket, 'secureConnect');
    return socket;
  };
  const served = async () => (await open()).getPeerCertificate().subject.CN;
  const early = await open();

  const renewed = makeCertificate(folder, 'second', authority);
  copyFileSync(renewed.certFile, files.certFile);
  await expect.poll(() => warnings.join()).toContain('does not belong');
  expect(await served()).toBe('first');
  expect(warnings).toHaveLength(1);
  copyFileSync(renewed.keyFile, files.keyFile);
  await expect.poll(served).toBe('second');
  early.write('still here');
  expect(String(await once(early, 'data'))).toBe('still here');
});
