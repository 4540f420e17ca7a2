import { spawn } from 'node:child_process';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { freePort } from '@mcpctl/shared/free-port';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../../support/certificates';
import { hasNginx, startNginx } from '../../support/nginx';
import { bin, fixture, project, server, Stack, startStack, textOf } from '../../support/stack';

/** In place of nginx's 60 s, so that the test is short. */
const READ_TIMEOUT_S = 9;

// Each test goes on from the one before it.
describe.runIf(hasNginx)('behind an nginx that has only proxy_pass and a certificate', () => {
  let nas: Stack, laptop: Stack, url, caFile, stopNginx, agent;

  const call = async (name, args = {}) => textOf(await agent.callTool({ name: `a__${name}`, arguments: args }));
  const direct = (method, params) => nas.ok('POST', 'mcp/proxy', { serverId: 'a', method, params });
  const inFlight = async () => (await nas.ok('GET', 'instances/a')).callsInFlight;
  const linkCheck = async (stack) =>
    JSON.parse(await stack.must(['doctor', 'a', '-o', 'json'])).items.find(({ name }) => name === 'link');

  beforeAll(async () => {
    nas = await startStack();
    laptop = new Stack();
    await nas.apply(
      server('a', { command: fixture('awkward'), callTimeout: '12s' }),
      server('mute', { command: [process.execPath, '-e', 'process.stdin.resume()'], startTimeout: '12s' }),
      project('p', { servers: ['a'], proxyModel: 'passthrough' }),
    );
    await nas.start('a');
    const authority = makeCertificate(nas.dir, 'authority');
    const { certFile, keyFile } = makeCertificate(nas.dir, 'nas', authority);
    const port = await freePort();
    url = `https://127.0.0.1:${port}`;
    caFile = authority.certFile;
    const upstream = `proxy_pass ${nas.daemon('mcpd').url};`;
    stopNginx = await startNginx(
      nas.dir,
      port,
      `server {
        listen 127.0.0.1:${port} ssl; ssl_certificate ${certFile}; ssl_certificate_key ${keyFile};
        location / { ${upstream} proxy_read_timeout ${READ_TIMEOUT_S}s; }
        location /api/v1/instances/mute/restart { ${upstream} proxy_read_timeout 200ms; }
      }`,
    );
  });

  afterAll(async () => {
    await laptop?.stop();
    await stopNginx?.();
    await nas?.stop();
  });

  test('login takes the authority, and status passes straight after it', async () => {
    const logIn = (...flags) => laptop.cli(['login', url, '--token-stdin', ...flags], { input: nas.token });
    expect((await logIn()).stderr).toContain('mcpctl login URL --ca-file FILE');
    expect((await logIn('--ca-file', makeCertificate(nas.dir, 'wrong').certFile)).code).toBe(3);
    expect(JSON.parse(await laptop.must(['context', 'list', '-o', 'json'])).items).toEqual([]);
    expect(await logIn('--ca-file', caFile)).toMatchObject({ code: 0 });
    expect(await laptop.cli(['status'])).toMatchObject({ code: 0, stderr: '' });
  });

  test('doctor says how the link runs', async () => {
    expect(await linkCheck(laptop)).toMatchObject({
      status: 'ok',
      detail: 'plain HTTP, because a proxy dropped the request for a WebSocket',
      advice: expect.stringContaining('Turn that on in the reverse proxy'),
    });
    expect(await linkCheck(nas)).toMatchObject({ status: 'ok', detail: 'WebSocket' });
  });

  test("an agent's call may be larger than nginx's limit of 1 MB", async () => {
    agent = await laptop.agent({ project: 'p' });
    const text = 'é'.repeat(1_500_000);
    expect(JSON.parse(await call('echo', { text })).text === text).toBe(true);
  });

  test('silent calls, a slow start and logs -f outlive the read timeout', async () => {
    const logs = spawn(process.execPath, [bin('mcpctl'), 'logs', '-f', 'a'], { env: laptop.env });
    onTestFinished(() => void logs.kill());
    let printed = '';
    logs.stdout.on('data', (chunk) => (printed += chunk));
    await expect.poll(() => printed).toContain('starting');
    const body = { serverId: 'a', method: 'tools/call', params: { name: 'hang' } };
    const endpoint = { daemon: 'mcpd', url, token: nas.token, via: { caFile } } as const;
    const outcomes = await Promise.all([
      call('hang'),
      laptop.cli(['call', 'a/hang']).then(({ stderr }) => stderr),
      requestJson(endpoint, { method: 'POST', path: 'mcp/proxy', body }).catch((error) => error.message),
      laptop.cli(['instance', 'start', 'mute']).then(({ stderr }) => stderr),
    ]);
    // Each ends by the Server's own limit, which mcpd reports.
    expect(outcomes).toEqual(outcomes.map(() => expect.stringMatching(/server "(a|mute)".* 12s/)));
    await direct('tools/call', { name: 'print', arguments: { stream: 'stderr', line: 'still here' } });
    await expect.poll(() => printed).toContain('still here');
  });

  test.each([[[]], [['--direct']]])("nginx's 413 and 504 are named as its own, with the flags %j", async (flags) => {
    const input = JSON.stringify(server('large', { command: ['true'], args: Array(20).fill('x'.repeat(100_000)) }));
    const tooLarge = await laptop.cli(['apply', '-f', '-', ...flags], { input });
    expect(tooLarge.stderr).toMatch(
      /the reverse proxy at \S+ refused the request as too large \(HTTP 413\).*client_max_body_size/s,
    );
    const late = await laptop.cli(['instance', 'restart', 'mute', ...flags]);
    expect(late.stderr).toMatch(/the reverse proxy at \S+ gave up waiting for mcpd \(HTTP 504\)/);
  });

  test('a call in flight gets its answer from an mcpd that is stopping', async () => {
    await nas.apply(server('a', { command: fixture('awkward'), callTimeout: '6s' }));
    const answer = call('hang');
    await expect.poll(inFlight).toBe(1);
    await nas.must(['down']);
    expect(await answer).toContain('6s');
  });

  test('a 502 is named, and "mcpctl up" is not advised', async () => {
    const commands = [['status'], ['get', 'servers'], ['get', 'servers', '--direct']];
    const messages = await Promise.all(commands.map(async (args) => (await laptop.cli(args)).stderr));
    await expect.poll(() => call('echo')).toContain('HTTP 502');
    for (const message of [...messages, await call('echo')]) {
      expect(message).toMatch(/the reverse proxy at \S+ cannot reach mcpd \(HTTP 502\)/);
      expect(message).not.toContain('mcpctl up');
    }
  });
});
