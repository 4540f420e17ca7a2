import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { identifyProcess, isRunning, stopProcess } from '@mcpctl/shared/local/processes';
import { readRecord } from '@mcpctl/db/embedded/record';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  ATTEMPTS,
  containersLabelled,
  describeWithDocker,
  dockerHost,
  ensureTestImage,
  networksLabelled,
  TEST_IMAGE as image,
} from '../../support/docker';
import { secret, server, startStack, textOf } from '../../support/stack';

const core = randomBytes(12).toString('hex');
// Each encoding changes the ends. The core stays in all but base64, which is looked for by itself.
const value = `"${core}/ü`;
const forms = [core, Buffer.from(value).toString('base64').slice(0, 32), Buffer.from(core).toString('hex')];
const env = { API_TOKEN: { secretRef: { name: 'upstream', key: 'token' } }, PLAIN: 'in sight' };

/** Tells its secret on stderr, and outlives the end of its stdin, so that only mcpd can end it. */
const careless = `console.error('my token is', process.env.API_TOKEN); setInterval(() => {}, 1000)`;
const preloading = (source) => `--import=data:text/javascript;base64,${Buffer.from(source).toString('base64')}`;
const NODE_OPTIONS = preloading(careless);

describeWithDocker('an agent, through mcplocal and mcpd, and a container', () => {
  let stack, label;

  const call = async (agent, name, args = {}) => textOf(await agent.callTool({ name, arguments: args }));
  const containersOf = async (name) =>
    (await containersLabelled(label)).filter(({ Labels }) => Labels['mcpctl.server'] === name);
  const onEngine = async () => [...(await containersLabelled(label)), ...(await networksLabelled(label))];
  const daemons = () => [
    stack.daemon('mcpd'),
    stack.daemon('mcplocal'),
    readRecord(join(stack.home, 'mcpd')).postmaster,
  ];

  /** The processes that have this home in their environment, or a folder under it as their cwd, as PostgreSQL's do. */
  const processesOfHome = () =>
    readdirSync('/proc')
      .filter((pid) => /^\d+$/.test(pid) && identifyProcess(Number(pid)))
      .filter((pid) => {
        try {
          return `${readFileSync(`/proc/${pid}/environ`)}${readlinkSync(`/proc/${pid}/cwd`)}`.includes(stack.home);
        } catch {
          // It has ended meanwhile.
          return false;
        }
      });

  beforeAll(async () => {
    await ensureTestImage();
    stack = await startStack({
      DOCKER_HOST: dockerHost,
      MCPD_EGRESS_IMAGE: image,
      MCPD_LOG_LEVEL: 'debug',
      MCPLOCAL_LOG_LEVEL: 'debug',
    });
    label = `mcpctl.node=${readFileSync(join(stack.home, 'mcpd/node-id'), 'utf8').trim()}`;
    await stack.apply(
      secret('upstream', { token: value }),
      server('everything', { image, env: { ...env, NODE_OPTIONS } }),
    );
  });
  afterAll(() => stack?.stop());

  test('the secret arrives, is masked, and is kept nowhere in the clear; the audit log names the user', async () => {
    const agent = await stack.agent();
    const result = await call(agent, 'everything__get-env');
    const [container] = await containersOf('everything');
    expect(JSON.parse(result)).toMatchObject({
      API_TOKEN: '[REDACTED]',
      PLAIN: 'in sight',
      HOSTNAME: container.Id.slice(0, 12),
    });
    expect(await call(agent, 'everything__echo', { message: value })).toBe('Echo: [REDACTED]');
    const request = { serverId: 'everything', method: 'tools/call', params: { name: 'get-env', arguments: {} } };
    const token = await stack.addUser('second', { role: 'admin' });
    const proxied = await stack.api('POST', 'mcp/proxy', request, token);
    expect(proxied.text).toContain('[REDACTED]');

    const { user } = await stack.ok('GET', 'auth/whoami');
    const audited = async () =>
      (await stack.audit('target=get-env')).map((entry) => [entry.user, entry.server, entry.outcome]);
    await expect.poll(audited).toEqual([
      ['second', 'everything', 'ok'],
      [user, 'everything', 'ok'],
    ]);

    const seen = new Map([
      ['the result', result],
      ['the proxy', proxied.text],
    ]);
    const routes =
      'secrets secrets/upstream servers servers/everything servers/everything/logs instances instances/everything instances/everything/logs audit health/overview metrics';
    for (const route of routes.split(' ')) {
      const reply = await stack.api('GET', route);
      expect(reply.status, route).toBe(200);
      seen.set(route, reply.text);
    }
    expect(seen.get('servers/everything/logs')).toContain('my token is [REDACTED]');
    for (const command of ['describe secret upstream', 'get secret upstream -o yaml', 'instance inspect everything']) {
      seen.set(command, await stack.must(command.split(' ')));
    }
    for (const { tablename } of await stack.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")) {
      seen.set(`table ${tablename}`, JSON.stringify(await stack.sql(`SELECT t::text FROM "${tablename}" t`)));
    }
    expect(seen.get('table resources')).toContain('upstream');
    const leaks = (text) => forms.some((form) => text.includes(form));
    expect([...seen].filter(([, text]) => leaks(text)).map(([where]) => where)).toEqual([]);

    // Stopped first, so that the database's own files and every log are complete.
    await stack.closeAgents();
    await stack.must(['down']);
    const files = readdirSync(stack.dir, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    expect(files).toEqual(
      expect.arrayContaining(['mcpd', 'mcplocal'].map((name) => join(stack.home, `logs/${name}.log`))),
    );
    expect(files.filter((path) => leaks(readFileSync(path)))).toEqual([]);
    await stack.must(['up']);
  });

  test('ten first calls at once start one container', async () => {
    await stack.apply(server('fresh', { image }));
    const request = { serverId: 'fresh', method: 'tools/call', params: { name: 'get-env', arguments: {} } };
    const replies = await Promise.all(Array.from({ length: 10 }, () => stack.ok('POST', 'mcp/proxy', request)));
    const hosts = new Set(replies.map(({ result }) => JSON.parse(textOf(result)).HOSTNAME));
    expect((await containersOf('fresh')).map(({ Id }) => Id.slice(0, 12))).toEqual([...hosts]);
    expect(hosts.size).toBe(1);

    await stack.ok('DELETE', 'servers/fresh');
    await expect.poll(() => containersOf('fresh')).toEqual([]);
  });

  test.each([
    ['http', 'streamableHttp'],
    ['sse', 'sse'],
  ])('a server is called over %s on the private network', async (transport, mode) => {
    await stack.apply(server('web', { image, args: [mode], port: 3001, transport, env }));
    await stack.start('web');
    const agent = await stack.agent();
    expect(JSON.parse(await call(agent, 'web__get-env')).API_TOKEN).toBe('[REDACTED]');
    expect((await containersOf('web')).map(({ Ports }) => Ports)).toEqual([[]]);
    await stack.closeAgents();
    await stack.ok('DELETE', 'servers/web');
    await expect.poll(() => containersOf('web')).toEqual([]);
  });

  test('no server reaches the database or another server, and what an egress list blocks is audited', async () => {
    /** Starts a server that first tries these connections, and returns how they went. */
    const tried = async (name, spec, attempts) => {
      const source = `${ATTEMPTS} await report(${attempts}, (seen) => console.error('tried', seen))`;
      await stack.apply(server(name, { image, ...spec, env: { ...env, NODE_OPTIONS: preloading(source) } }));
      await stack.start(name);
      return JSON.parse(/tried (.*)/.exec(await stack.must(['logs', name]))[1]);
    };
    const [{ port }] = await stack.sql("SELECT current_setting('port') AS port");
    await stack.apply(server('web', { image, args: ['streamableHttp'], port: 3001 }));
    await stack.start('web');
    const [{ IPAddress, Gateway }] = Object.values((await containersOf('web'))[0].NetworkSettings.Networks);
    const direct = `[read('${Gateway}', ${port}), read('127.0.0.1', ${port}), read('${IPAddress}', 3001)]`;
    expect(await tried('open', {}, direct)).toEqual(['ECONNREFUSED', 'ECONNREFUSED', 'no answer']);

    const egress = [`127.0.0.1:${port}`, new URL(stack.daemon('mcpd').url).host];
    const attempts = `[tunnel('${egress[0]}'), tunnel('${egress[1]}'), tunnel('Other.test:443')]`;
    const gated = { egress, args: ['streamableHttp'], port: 3001 };
    expect(await tried('gated', gated, attempts)).toEqual(
      [/ 403 .*mcpd's database/s, / 403 .*mcpd's API/s, / 403 .*egress list/s].map((text) =>
        expect.stringMatching(text),
      ),
    );
    expect(await stack.must(['call', 'gated/echo', '--args-json', '{"message": "in"}'])).toContain('Echo: in');
    const audited = async () =>
      (await stack.audit('action=egress&server=gated&outcome=denied')).map(({ target }) => target).sort();
    await expect.poll(audited).toEqual([...egress, 'Other.test:443'].sort());

    for (const name of ['web', 'open', 'gated']) await stack.ok('DELETE', `servers/${name}`);
    await expect.poll(() => containersLabelled('mcpctl.gate=gated')).toEqual([]);
  });

  test('three agents share one container; down leaves nothing, and up keeps everything', async () => {
    const agents = await Promise.all([
      stack.agent(),
      stack.agent({ modern: true }),
      stack.agent({ transport: 'http' }),
    ]);
    const messages = Array.from({ length: 30 }, (_, i) => `message ${i}`);
    const echoes = await Promise.all(
      messages.map((message, i) => call(agents[i % 3], 'everything__echo', { message })),
    );
    expect(echoes).toEqual(messages.map((message) => `Echo: ${message}`));
    expect(await containersOf('everything')).toHaveLength(1);
    const audited = (await stack.audit('target=echo')).map(({ id }) => id);
    expect(audited.length).toBeGreaterThanOrEqual(30);

    await stack.closeAgents();
    expect(processesOfHome()).toEqual(expect.arrayContaining(daemons().map(({ pid }) => String(pid))));
    await stack.must(['down']);
    expect(await onEngine()).toEqual([]);
    expect(processesOfHome()).toEqual([]);

    await stack.must(['up']);
    expect((await stack.audit('target=echo')).map(({ id }) => id)).toEqual(audited);
    expect(JSON.parse(await call(await stack.agent(), 'everything__get-env')).API_TOKEN).toBe('[REDACTED]');
    await stack.closeAgents();
  });

  test.each(['up', 'down'])('after mcpd is killed, %s removes what it left', async (command) => {
    await stack.start('everything');
    const [mcpd, , postmaster] = daemons();
    await stopProcess(mcpd, 0, 'SIGKILL');
    expect((await containersOf('everything')).map(({ State }) => State)).toEqual(['running']);
    expect(isRunning(postmaster)).toBe(true);

    await stack.must([command]);
    expect(await onEngine()).toEqual([]);
    expect(isRunning(postmaster)).toBe(false);

    await stack.must(['up']);
    expect(await stack.must(['call', 'everything/echo', '--args-json', '{"message": "back"}'])).toContain('Echo: back');
  });
});
