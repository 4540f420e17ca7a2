// Names under corp.test exist only for the proxy, so a connection that goes around it fails.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { serveAwkward } from '../../fixtures/awkward/network.mjs';
import { makeCertificate } from '../../support/certificates';
import { fixture, secret, server, startStack, textOf, type Stack } from '../../support/stack';
import { listen, loopbackProxy, splice } from '../cli/terminal-and-proxy';
import { startProvider, CLIENT_SECRET } from '../oauth/provider';
import { standIn, startModels } from '../providers/stand-ins';

const LOGIN = 'staff:proxy pass';
const stops: (() => unknown)[] = [];
const atEnd = (stop: () => unknown) => stops.push(stop);
const ref = (key: string) => ({ secretRef: { name: 'tls', key } });
const tls = { ca: ref('ca'), cert: ref('cert'), key: ref('key') };
const portOf = (url: string) => Number(new URL(url).port);
let stack: Stack;
let proxy: Awaited<ReturnType<typeof loopbackProxy>>;
let awkward: Awaited<ReturnType<typeof serveAwkward>>;
let pem: Record<string, string>;
let serving: { cert: string; key: string };

/** TLS in front of a port. It records who connected, and by default takes only clients of the authority. */
async function tlsBefore(port: number, rejectUnauthorized = true) {
  const clients: unknown[] = [];
  const front = createTlsServer({ ...serving, ca: pem.ca, requestCert: true, rejectUnauthorized }, (socket) => {
    clients.push(socket.getPeerCertificate().subject?.CN);
    splice(socket, port);
  });
  return { clients, port: await listen(front) };
}

async function call(name: string, spec: object, tool = 'search') {
  await stack.apply(server(name, spec));
  const { body } = await stack.api('POST', 'mcp/proxy', {
    serverId: name,
    method: 'tools/call',
    params: { name: tool },
  });
  return body.result ? textOf(body.result) : `${body.error}. ${body.hint}`;
}

beforeAll(async () => {
  [proxy, awkward] = await Promise.all([loopbackProxy(LOGIN, atEnd), serveAwkward()]);
  const url = `http://staff:proxy%20pass@${proxy.host}`;
  stack = await startStack({ HTTP_PROXY: url, https_proxy: url, NO_PROXY: '.example.org', REQUESTS_CA_BUNDLE: '/ca' });
  const authority = makeCertificate(stack.dir, 'authority');
  const [host, client] = ['host', 'client'].map((name) => makeCertificate(stack.dir, name, authority));
  const read = (path: string) => readFileSync(path, 'utf8');
  serving = { cert: read(host.certFile), key: read(host.keyFile) };
  pem = { ca: read(authority.certFile), cert: read(client.certFile), key: read(client.keyFile) };
  const windows = `\ufeff${pem.key.replaceAll('\n', '\r\n')}`;
  await stack.apply(secret('tls', { ...pem, windows, other: serving.key, client: CLIENT_SECRET }));
});
afterAll(async () => {
  await stack?.stop();
  for (const stop of [...stops, awkward.close]) stop();
});

test.each(['mcp', 'sse', 'ws'])('/%s is reached through the proxy, also with certificates of its own', async (path) => {
  const plain = awkward.url(`/${path}`).replace('127.0.0.1', `${path}.corp.test`);
  expect(await call(`plain-${path}`, { url: plain })).toMatch(/^searched/);
  // Most proxies open no tunnel for plain HTTP.
  expect(proxy.seen.includes(`CONNECT ${new URL(plain).host}`)).toBe(path === 'ws');

  const front = await tlsBefore(portOf(plain));
  const url = `${path === 'ws' ? 'wss' : 'https'}://${path}.corp.test:${front.port}/${path}`;
  expect(await call(`tls-${path}`, { url, tls })).toMatch(/^searched/);
  expect(front.clients).toContain('client');
});

test('loopback stays direct, and a key saved on Windows is read', async () => {
  const { port } = await tlsBefore(portOf(awkward.url('/mcp')));
  const spec = { url: `https://127.0.0.1:${port}/mcp`, tls: { ...tls, ca: pem.ca, key: ref('windows') } };
  expect(await call('direct', spec)).toMatch(/^searched/);
  expect(proxy.seen.join()).not.toContain('127.0.0.1');
});

test('each mistake with certificates names its setting', async () => {
  const url = `https://a.corp.test:${(await tlsBefore(portOf(awkward.url('/mcp')))).port}/mcp`;
  expect(await call('no-ca', { url })).toContain("set the Server's tls.ca");
  expect(await call('no-cert', { url, tls: { ca: tls.ca } })).toContain('tls.cert and tls.key');
  expect(await call('other-key', { url, tls: { ...tls, key: ref('other') } })).toContain('does not belong to tls.cert');
  expect(await call('path', { url, tls: { ca: '/etc/ca.pem' } })).toContain('tls.ca cannot be read');
  await expect(stack.apply(server('half', { url, tls: { cert: tls.cert } }))).rejects.toThrow('both cert and key');
  await expect(stack.apply(server('inline', { url, tls: { ...tls, key: pem.key } }))).rejects.toThrow('secretRef');
});

test('an API is reached through the proxy, and only a host of the manifest sees the certificate', async () => {
  const paths = { '/stock': { get: { operationId: 'stock' } } };
  const api = createServer(({ url }, response) => {
    const document = { openapi: '3.0.0', servers: [{ url: baseUrl }], paths };
    response.setHeader('content-type', 'application/json').end(JSON.stringify(url === '/stock' ? [42] : document));
  });
  const port = await listen(api);
  const [docs, shop] = [await tlsBefore(port), await tlsBefore(port, false)];
  const [url, baseUrl] = [`https://docs.corp.test:${docs.port}/api.json`, `https://shop.corp.test:${shop.port}`];
  expect(await call('named-by-document', { openapi: url, tls }, 'stock')).toContain('42');
  expect(shop.clients).toEqual([undefined]);
  expect(await call('named-by-manifest', { openapi: { url, baseUrl }, tls }, 'stock')).toContain('42');
  expect(shop.clients).toEqual([undefined, 'client']);
});

test("an OAuth provider is reached through the proxy, and trusted by the Server's authority", async () => {
  const ports = { issuer: 0, server: 0 };
  const frontOf = (role: keyof typeof ports) =>
    listen(createTlsServer(serving, (socket) => splice(socket, ports[role])));
  const fronts = { issuer: await frontOf('issuer'), server: await frontOf('server') };
  const world = await startProvider((role, url) => {
    ports[role] = portOf(url);
    return `https://${role}.corp.test:${fronts[role]}`;
  });
  onTestFinished(world.stop);
  const oauth = { grant: 'clientCredentials', issuer: world.issuer, clientId: 'robot', clientSecret: ref('client') };
  expect(await call('guarded', { url: world.url, oauth, tls: { ca: tls.ca } }, 'whoami')).toBe('robot');
});

test("a process receives the variables, and the Server's own win in both cases", async () => {
  const env = JSON.parse(await call('process', { command: fixture('awkward'), env: { HTTPS_PROXY: '' } }, 'env'));
  expect(env).toMatchObject({ HTTPS_PROXY: '', NO_PROXY: '.example.org', REQUESTS_CA_BUNDLE: '/ca' });
  // It holds the proxy's login, so the mask shows that the process had it.
  expect(env.HTTP_PROXY).toBe('[REDACTED]');
  expect(env).not.toHaveProperty('https_proxy');
});

test('a language model is reached through the proxy, whose refusal is named as such', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ['http_proxy', 'https_proxy']) vi.stubEnv(name, `http://${proxy.host}`);
  vi.stubEnv('no_proxy', 'example.org');
  const { provider } = await standIn('Hello');
  const url = provider.url.replace('127.0.0.1', 'llm.corp.test');
  expect(await startModels({ providers: [{ ...provider, url }] }).ask()).toBe('Hello');

  const refused = startModels({ providers: [{ ...provider, url: url.replace('http', 'https') }] });
  await refused.ask().catch(String);
  expect(refused.logged.join()).toContain(`the proxy at ${proxy.host} failed: it answered HTTP 407, and wants a login`);
});
