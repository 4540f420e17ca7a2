import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { COMMAND_CONNECTION } from '@mcpctl/shared/call-api';
import { newWorkspaceKey, sealWorkspace } from '@mcpctl/shared/link/workspace';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { fixture, project, secret, server, Stack, startStack, textOf, type AgentOptions } from '../../support/stack';

let stack: Stack;
let shop: string;
let blog: string;

const own = (name: string, more: object = {}, ...args: string[]) =>
  server(name, { command: fixture('whereabouts', ...args), isolation: 'agent', ...more });
const agentOf = (name: string, cwd: string, options: AgentOptions = {}) =>
  stack.agent({ args: ['--server', name], cwd, ...options });
const where = async (agent: any, name = 'where') => JSON.parse(textOf(await agent.callTool({ name, arguments: {} })));
const instancesOf = async (name: string) =>
  (await stack.ok('GET', 'instances')).items.filter((item: any) => item.server === name && item.state !== 'stopped');
const withRoots = (uri: string): AgentOptions => ({
  capabilities: { roots: {} },
  prepare: (client) => client.setRequestHandler('roots/list', () => ({ roots: [{ uri }] })),
});

beforeAll(async () => {
  stack = await startStack();
  [shop, blog] = ['shop', 'blog'].map((name) => {
    mkdirSync(join(stack.dir, name, 'sub'), { recursive: true });
    writeFileSync(join(stack.dir, name, `${name}.txt`), '');
    return realpathSync(join(stack.dir, name));
  });
  await stack.apply(own('here'), server('other', { command: fixture('whereabouts') }));
});
afterEach(() => stack.closeAgents());
afterAll(() => stack?.stop());

describe('mcplocal --server', () => {
  test('offers one server under its own names, with its own capabilities and instructions, and audits it', async () => {
    const agent = await agentOf('here', shop);
    const { tools } = await agent.listTools();
    expect(tools.map(({ name }) => name)).toEqual(['where', 'read_result']);
    expect(tools[0].inputSchema.properties).toHaveProperty('_intent');
    expect(JSON.stringify(tools[1]).length).toBeLessThan(400);
    expect((await agent.listPrompts()).prompts).toEqual([{ name: 'tour' }]);
    expect(Object.keys(agent.getServerCapabilities()).sort()).toEqual(['prompts', 'tools']);
    expect(agent.getInstructions()).toMatch(/^[^\n]{1,80}\n\nAsk where it is\.$/);
    await where(agent);
    expect(await stack.audit('server=here&action=tools/call')).toMatchObject([{ target: 'where' }]);
    expect(await instancesOf('other')).toEqual([]);
  });

  test('says why a server is not there', async () => {
    await stack.apply(own('missing', { command: ['no-such-program'] }), project('small', { servers: ['other'] }));
    const failure = async (...args: string[]) =>
      (await stack.agent({ args })).listTools().catch((error) => error.message);
    expect(await failure('--server', 'her')).toMatch(/"her".*here/);
    expect(await failure('--server', 'missing')).toContain('"no-such-program" was not found');
    expect(await failure('--server=here', '--project=small')).toContain('is not in project "small"');
  });
});

describe('isolation: agent', () => {
  test('each agent has a process in its own folder, with its variables and roots, until it goes', async () => {
    const [first, second] = await Promise.all([
      agentOf('here', shop, { env: { DB: 'shop', DISPLAY: ':7' }, ...withRoots('file:///shop') }),
      stack.agent({ cwd: blog, env: { DB: 'blog' }, modern: true, ...withRoots('file:///blog') }),
    ]);
    const a = await where(first);
    const b = await where(second, 'here__where');
    expect(a).toMatchObject({ cwd: shop, env: { DB: 'shop', DISPLAY: ':7' }, roots: ['file:///shop'], calls: 1 });
    expect(b).toMatchObject({ cwd: blog, env: { DB: 'blog' }, roots: ['file:///blog'], calls: 1 });
    expect(b.env).not.toHaveProperty('DISPLAY');
    expect(a.env).not.toHaveProperty('MCPCTL_HOME');
    await first.close();
    await expect.poll(() => identifyProcess(a.pid)).toBeUndefined();
    expect(await where(second, 'here__where')).toMatchObject({ pid: b.pid, calls: 2 });
  });

  test('a process that was started for a list gets the roots of a 2026 agent before its first call', async () => {
    await stack.apply(own('fresh'));
    const agent = await agentOf('fresh', shop, { modern: true, ...withRoots('file:///late') });
    await agent.listTools();
    expect((await where(agent)).roots).toEqual(['file:///late']);
  });

  test('listing starts nothing, also in a new folder, and only an unused process is stopped as idle', async () => {
    await stack.apply(own('lazy', { idleTimeout: '100ms' }));
    const user = await agentOf('lazy', shop);
    const before = await where(user);
    const lister = await agentOf('lazy', blog);
    expect((await lister.listTools()).tools).toHaveLength(2);
    expect(await instancesOf('lazy')).toHaveLength(1);

    // This one's stop shows that the check for idle instances has run since the call.
    await stack.apply(own('listed', { idleTimeout: '100ms' }));
    await agentOf('listed', shop);
    await expect.poll(() => instancesOf('listed')).toEqual([]);
    expect(await where(user)).toMatchObject({ pid: before.pid, calls: 2 });
  });

  test('a list that is about one folder is not shown in another, and is kept for each', async () => {
    await stack.apply(own('files', {}, '--files'));
    const names = async (cwd: string) =>
      (await (await agentOf('files', cwd)).listResources()).resources.map(({ name }) => name);
    expect(await names(shop)).toEqual(['shop.txt', 'sub']);
    expect(await names(blog)).toEqual(['blog.txt', 'sub']);
    await stack.closeAgents();
    await expect.poll(() => instancesOf('files')).toEqual([]);
    expect(await names(shop)).toEqual(['shop.txt', 'sub']);
    expect(await instancesOf('files')).toEqual([]);
  });

  test('variables and a relative cwd are filled in for each agent', async () => {
    const spec = {
      cwd: 'sub',
      args: ['${DB}', '${workspaceFolderBasename}', '${MODE:-dev}', '$${DB}', '$(URL)'],
      env: { URL: 'db://${DB}?key=${KEY}' },
      variables: { KEY: { secretRef: { name: 'spare', key: 'key' } } },
    };
    await stack.apply(secret('spare', { key: 'spare-key-value' }), own('filled', spec));
    const seen = await where(await agentOf('filled', shop, { env: { DB: '$(URL)', KEY: 'k' } }));
    expect(seen).toMatchObject({
      cwd: join(shop, 'sub'),
      args: ['$(URL)', 'shop', 'dev', '${DB}', 'db://$(URL)?key=k'],
    });
    expect((await where(await agentOf('filled', blog, { env: { DB: 'b' } }))).env.URL).toMatch(
      /^db:\/\/b\?key=\[REDACTED/,
    );
    const without = await agentOf('filled', blog);
    expect(textOf(await without.callTool({ name: 'where' }))).toContain('it needs the variable DB');
  });

  test('call, run and introspect start it as from their shell', async () => {
    await stack.apply(own('needy', { env: { PLACE: '${DB}' } }));
    const shell = { cwd: shop, env: { DB: 'shop' } };
    const [offered, ...outputs] = await Promise.all([
      stack.must(['introspect', 'needy'], shell),
      stack.must(['needy/where'], shell),
      stack.must(['run', '-'], { ...shell, input: "return (await call('needy__where')).json()" }),
    ]);
    expect(offered).toContain('Ask where it is.');
    for (const seen of outputs.map((text) => JSON.parse(text))) {
      expect(seen).toMatchObject({ cwd: shop, env: { PLACE: 'shop' } });
      expect(seen.env).not.toHaveProperty('MCPCTL_HOME');
    }
    await stack.ok('DELETE', 'servers/needy');
  });

  test("a request with a login but without mcpd's key brings no folder", async () => {
    const workspace = sealWorkspace(newWorkspaceKey(), COMMAND_CONNECTION, { folder: shop, env: {} });
    const request = { serverId: 'here', method: 'tools/call', params: { name: 'where' }, workspace };
    const { result } = await stack.ok('POST', 'mcp/proxy', request);
    expect(JSON.parse(textOf(result)).cwd).toBe(realpathSync(join(stack.home, 'scratch')));
  });

  test("an agent's credentials stay out of logs and audit rows", async () => {
    await stack.apply(own('leaky', {}, '--leak'));
    const agent = await agentOf('leaky', shop, { env: { SHOP_TOKEN: 'made-up-shop-token' } });
    expect(textOf(await agent.callTool({ name: 'where' }))).toContain('made-up-shop-token');
    await expect.poll(async () => (await stack.audit('server=leaky'))[0]?.error).toBe('cannot log in with [REDACTED]');
    expect(await stack.must(['logs', 'leaky'])).toContain('cannot log in with [REDACTED]');
    for (const name of ['mcpd', 'mcplocal'])
      expect(readFileSync(join(stack.home, 'logs', `${name}.log`), 'utf8')).not.toContain('made-up-shop-token');
  });

  test('an agent of another home, or on HTTP, brings no folder and no variables, and does not get the home', async () => {
    const stranger = new Stack({ MCPLOCAL_MCPD_URL: stack.daemon('mcpd').url, MCPLOCAL_MCPD_TOKEN: stack.token });
    try {
      const seen = await where(await stranger.agent({ args: ['--server', 'here'], cwd: shop, env: { DB: 'shop' } }));
      expect(seen.cwd).toBe(realpathSync(join(stack.home, 'scratch')));
      expect(seen.env).not.toHaveProperty('DB');
    } finally {
      await stranger.stop();
    }
    await stack.apply(own('placed', { variables: { workspaceFolder: blog } }));
    expect((await where(await stack.agent({ transport: 'http' }), 'placed__where')).cwd).toBe(blog);
  });
});

test('a first list waits for a server that needs some seconds', async () => {
  await stack.apply(own('slow', {}, '--delay=2500'), project('both', { servers: ['here', 'slow'] }));
  const agent = await stack.agent({ project: 'both' });
  expect((await agent.listTools()).tools.map(({ name }) => name)).toContain('slow__where');
  expect(agent.getInstructions()).not.toContain('not available');
});
