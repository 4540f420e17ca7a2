import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { runtimeBench, scratchFolder } from '../../../../tests/support/runtimes';
import { createContainer } from './containers';
import { connectEngine, engineFailure } from './engine';
import { locateEngine, usualSockets } from './engine-address';
import { ownerOf } from './owner';
import { urlOnPort } from './port';
import { programOf } from './programs';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `tcp://127.0.0.1:${server.address().port}`;
}

const answering = (body) => (_request, response) => response.end(JSON.stringify(body));

test('takes the first usual socket that exists, and names them all where none does', () => {
  const folder = scratchFolder();
  const sockets = ['docker.sock', 'podman.sock'].map((name) => join(folder, name));
  expect(() => locateEngine({}, sockets)).toThrow(`no container engine was found (looked for ${sockets.join(', ')})`);
  writeFileSync(sockets[1], '');
  expect(locateEngine({ DOCKER_HOST: '' }, sockets).name).toBe(`unix://${sockets[1]}`);
  expect(usualSockets({ XDG_RUNTIME_DIR: folder })).toContain(join(folder, 'podman/podman.sock'));
});

test.each([
  ['unix:///a b/docker.sock', 'unix:///a b/docker.sock'],
  [' tcp://engine.test \r', 'tcp://engine.test:2375'],
  ['engine.test:4000', 'tcp://engine.test:4000'],
  ['tcp://[::1]:4000', 'tcp://[::1]:4000'],
])('reads DOCKER_HOST=%j', (DOCKER_HOST, name) => expect(locateEngine({ DOCKER_HOST }, []).name).toBe(name));

test.each(['ssh://user@engine.test', '/a/docker.sock', 'unix://'])('refuses DOCKER_HOST=%j', (DOCKER_HOST) => {
  expect(() => locateEngine({ DOCKER_HOST }, [])).toThrow('DOCKER_HOST is neither');
});

test('speaks TLS with the client certificate, and names a missing one', async () => {
  const folder = scratchFolder();
  const request = 'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=engine -addext';
  execFileSync('openssl', [...request.split(' '), 'subjectAltName=IP:127.0.0.1'], { cwd: folder, stdio: 'ignore' });
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => readFileSync(join(folder, name)));
  const version = answering({ ApiVersion: '1.41', Components: [{ Name: 'Podman Engine' }] });
  const DOCKER_HOST = await listening(createTlsServer({ key, cert, ca: cert, requestCert: true }, version));
  const env = { DOCKER_HOST, DOCKER_TLS_VERIFY: '1', DOCKER_CERT_PATH: folder };
  await expect(connectEngine(env)).rejects.toThrow(/cannot read the certificates.*ca\.pem/);
  copyFileSync(join(folder, 'cert.pem'), join(folder, 'ca.pem'));
  expect((await connectEngine(env)).podman).toBe(true);
});

test('an engine that is down, barred or something else is named with the fix', async () => {
  const DOCKER_HOST = `unix://${scratchFolder()}/docker.sock`;
  await expect(runtimeBench({ DOCKER_HOST }).start({ image: 'any' })).rejects.toMatchObject({
    code: 'unreachable',
    message: expect.stringContaining(`cannot reach the container engine at ${DOCKER_HOST}`),
    hint: expect.stringContaining('Start Docker or Podman'),
  });
  expect(engineFailure(DOCKER_HOST, { code: 'EACCES' }).fullMessage).toMatch(/no permission.*group/);
  const website = await listening(createServer(answering('hello')));
  await expect(connectEngine({ DOCKER_HOST: website })).rejects.toThrow('not a container engine');
});

test('a start is given up while the engine is silent', async () => {
  const abort = new AbortController();
  const DOCKER_HOST = await listening(createServer(() => abort.abort()));
  const start = runtimeBench({ DOCKER_HOST }).start({ image: 'any' }, { signal: abort.signal });
  await expect(start).rejects.toThrow('the start was given up');
});

test('on a kernel without CPU quotas, a container keeps its other limits and the log says so', async () => {
  const [accepted, logs] = [[], []];
  const message =
    'NanoCPUs can not be set, as your kernel does not support CPU CFS scheduler or the cgroup is not mounted';
  const engine = createServer(async (request, response) => {
    if (request.method === 'GET') return answering({ ApiVersion: '1.41' })(request, response);
    const { HostConfig } = await json(request);
    if (HostConfig.NanoCpus) return response.writeHead(400).end(JSON.stringify({ message }));
    accepted.push(HostConfig);
    response.writeHead(201).end('{"Id":"made"}');
  });
  const { docker } = await connectEngine({ DOCKER_HOST: await listening(engine) });
  const launch = { log: (_stream, line) => logs.push(line) };
  const { id } = await createContainer(docker, 'a', { HostConfig: { NanoCpus: 1e9, Memory: 5 } }, launch);
  expect([id, accepted, logs]).toEqual([
    'made',
    [{ Memory: 5 }],
    [expect.stringContaining('limits.cpus is not enforced')],
  ]);
});

test('a package runs through the runner of its registry', () => {
  expect(programOf({ package: 'npm:@scope/server@1.2' }, {})).toMatchObject({
    image: 'node:24-slim',
    command: ['sh', '-c', expect.any(String), 'sh', 'npx', '--yes', '--', '@scope/server@1.2'],
  });
  expect(programOf({ package: 'pypi:server@1.2' }, { MCPD_PYPI_RUNNER_IMAGE: 'mine:1' })).toEqual({
    image: 'mine:1',
    command: ['uvx', 'server@1.2'],
    env: { HOME: '/tmp' },
  });
});

test.each([
  [{}, 'http://host:80/mcp'],
  [{ transport: 'sse' }, 'http://host:80/sse'],
  [{ transport: 'websocket' }, 'ws://host:80/mcp'],
  [{ transport: 'sse', path: '/v1' }, 'http://host:80/v1'],
])('the URL for %j', (spec, url) => expect(urlOnPort({ port: 80, ...spec }, 'host')).toBe(url));

test("the prefix of a node's volumes stays as released", () => expect(ownerOf('abc').prefix).toBe('mcpctl-ba7816bf'));
