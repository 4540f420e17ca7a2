import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import * as http from 'node:http';
import * as https from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { readSettings } from '../../../src/mcpd/settings';
import { reachHint } from '../../../src/shared/outbound/reach-hint';
import { makeCertificate } from '../../support/certificates';
import { scratchFolder } from '../../support/runtimes';
import { bin, ROOT } from '../../support/stack';

async function portOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test('a wrong scheme or name for a TLS port gets a hint of its own', async () => {
  const folder = scratchFolder();
  const authority = makeCertificate(folder, 'authority');
  const { certFile, keyFile } = makeCertificate(folder, 'mcpd', authority);
  const secure = await portOf(https.createServer({ cert: readFileSync(certFile), key: readFileSync(keyFile) }));
  const plain = await portOf(http.createServer());
  const hintFor = async (url, options = {}) => {
    const [error] = await once((url.startsWith('https') ? https : http).get(url, options), 'error');
    return reachHint(error.message, url);
  };
  expect(await hintFor(`http://127.0.0.1:${secure}`)).toContain('use https://');
  expect(await hintFor(`https://127.0.0.1:${plain}`)).toContain('Use http://');
  expect(await hintFor(`https://127.0.0.1:${secure}`)).toContain('--ca-file');
  const misnamed = { ca: readFileSync(authority.certFile), servername: 'other.example.org' };
  expect(await hintFor(`https://127.0.0.1:${secure}`, misnamed)).toContain('a name that the certificate is for');
});

function mcpd(args, settings = {}) {
  const home = scratchFolder();
  const own = { HOME: home, MCPCTL_HOME: home, MCPD_PORT: '0', DOCKER_HOST: `unix://${home}/none.sock` };
  const options = { env: { ...own, ...settings }, cwd: home, encoding: 'utf8', timeout: 20_000 } as const;
  return { home, ...spawnSync(process.execPath, [bin('mcpd'), ...args], options) };
}

test('mcpd refuses a faulty certificate before it makes a database', () => {
  const { home, status, stdout, stderr } = mcpd([], { MCPD_TLS_CERT_FILE: 'none', MCPD_TLS_KEY_FILE: 'none' });
  expect([status, stdout, existsSync(join(home, 'mcpd', 'postgres'))]).toEqual([2, '', false]);
  expect(stderr).toContain('which does not exist');
});

test('mcpd names the first argument that it does not know', () => {
  expect(mcpd(['--port', '4000']).stderr).toMatch(/"--port".*MCPD_PORT/);
  expect(mcpd(['cleanup', 'now', 'please']).stderr).toContain('"now"');
});

test('the settings that Compose passes on count as unset where they arrive blank', () => {
  const { environment } = parse(readFileSync(join(ROOT, 'deploy/compose.yaml'), 'utf8')).services.mcpd;
  const passed = Object.keys(environment).filter((name) => environment[name] === `\${${name}:-}`);
  expect(passed).toEqual(expect.arrayContaining(['HTTPS_PROXY', 'NODE_EXTRA_CA_CERTS', 'MCPD_OAUTH_CLIENT_URL']));
  const blank = Object.fromEntries(passed.map((name) => [name, '']));
  expect(readSettings(blank)).toEqual(readSettings({}));
  expect(mcpd(['--version'], blank)).toMatchObject({ status: 0, stderr: '' });
});
