import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serviceLog } from '../../support/filter-samples';
import { project, realServer, ROOT, server, startStack, textOf } from '../../support/stack';
import { model, save } from '../../support/proxymodels';

const EXAMPLES = join(ROOT, 'examples/proxymodels');
let stack;

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(server('all', { command: realServer('everything') }));
  await stack.start('all');
});
afterAll(() => stack?.stop());

test('scaffolds type-check and work, and so do the examples', async () => {
  await stack.must(['create', 'stage', 'quiet']);
  await stack.must(['create', 'proxymodel', 'team']);
  await stack.must(['create', 'proxymodel', 'plain', '--yaml']);
  expect(await stack.cli(['create', 'proxymodel', 'team', '--yaml'])).toMatchObject({ code: 1 });
  expect(await stack.cli(['create', 'stage', '../out'])).toMatchObject({ code: 2 });
  execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', stack.home], {
    stdio: 'inherit',
  });

  for (const folder of ['proxymodels', 'stages'])
    cpSync(join(EXAMPLES, folder), join(stack.home, folder), { recursive: true });
  save(stack.home, { 'proxymodels/all.yaml': 'extends: [team, plain, build-logs, small-pages]\nstages: [quiet]' });
  expect(await stack.must(['proxymodel', 'validate'])).toContain('stage/quiet ok');
  const preview = await stack.cli(['filter', '-', '--proxy-model', 'all'], { input: 'DEBUG a\n\u001b[31mERROR b' });
  expect(preview.stdout).toBe('ERROR b\n[1 lines dropped]\n');
  expect(preview.stderr).not.toContain('warning');

  save(stack.home, { 'stages/quiet.ts': 'export default {' });
  expect(await stack.cli(['proxymodel', 'validate', 'all'])).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('quiet.ts:1'),
  });
  expect(await stack.must(['get', 'stages'])).toMatch(/^quiet +stale/m);
  expect(await stack.must(['describe', 'pm', 'gate'])).toContain('- begin_session');
  rmSync(join(stack.home, 'stages/quiet.ts'));
});

test('a preview is cut, and its original is in the cache until that is cleared', async () => {
  const args = ['filter', '-', '--intent', 'checksum', '--budget', '300'];
  const { stdout, stderr } = await stack.cli(args, { input: serviceLog });
  expect(stdout).toContain('checksum mismatch');
  expect(stderr).toMatch(/About \d+ tokens became [12]?\d\d; filter/);
  save(stack.home, { 'cache/llm-v1/a/b': '12345' });
  expect(await stack.must(['cache', 'list', 'results'])).toContain(/r_\w+/.exec(stdout)[0]);
  expect(await stack.must(['cache', 'clear', 'results'])).toContain('results-v1 cleared: 1 entries');
  expect(JSON.parse(await stack.must(['cache', 'stats', '-o', 'json'])).items).toMatchObject([
    { store: 'llm-v1', entries: 1, bytes: 5 },
    { store: 'results-v1', entries: 0 },
  ]);
  expect(await stack.cli(['cache', 'clear', '..'])).toMatchObject({ code: 3 });
});

test('an agent is told of a new file, whose hooks then reach prompts and resources', async () => {
  await stack.apply(project('hooked', { servers: ['all'], proxyModel: 'hooks' }));
  const notices = new Set();
  const prepare = (client) => (client.fallbackNotificationHandler = async ({ method }) => void notices.add(method));
  const agent = await stack.agent({ project: 'hooked', prepare });
  expect(agent.getInstructions()).toContain('"hooks" is not on this machine');
  await agent.listTools();
  const [{ uri }] = (await agent.listResources()).resources;
  notices.clear();

  const hooks = model(`
    listTools: (tools) => tools.filter(({ name }) => name === 'all__echo'),
    listPrompts: () => [{ name: 'local' }],
    listResources: (resources) => resources.slice(0, 1),
    getPrompt: ({ name }) => ({ messages: [{ role: 'user', content: { type: 'text', text: name } }] }),
    readResource: async (request, next) => ({ contents: (await next()).contents.map(({ uri }) => ({ uri, text: 'read' })) }),
    callTool: (call, next) => (setTimeout(() => { throw new Error('stray'); }), next())`);
  save(stack.home, { 'proxymodels/hooks.ts': hooks });
  await expect.poll(() => [...notices]).toContain('notifications/prompts/list_changed');
  expect((await agent.listTools()).tools).toMatchObject([{ name: 'all__echo' }]);
  expect((await agent.listPrompts()).prompts).toEqual([{ name: 'local' }]);
  expect((await agent.listResources()).resources).toHaveLength(1);
  expect((await agent.getPrompt({ name: 'local' })).messages[0].content.text).toBe('local');
  expect((await agent.readResource({ uri })).contents).toEqual([{ uri, text: 'read' }]);

  const { pid } = stack.daemon('mcplocal');
  expect(textOf(await agent.callTool({ name: 'all__echo', arguments: { message: 'hi' } }))).toContain('hi');
  await expect.poll(() => readFileSync(join(stack.home, 'logs/mcplocal.log'), 'utf8')).toContain('outside its hooks');
  await agent.listTools();
  expect(stack.daemon('mcplocal').pid).toBe(pid);
});

test.each(['full', 'search'])('gate hands over a Prompt resource (toolDiscovery: %s)', async (toolDiscovery) => {
  await stack.must(['apply', '-f', join(EXAMPLES, 'gate.yaml')]);
  const spec = { servers: ['all'], proxyModel: 'gate', prompts: ['releases'], toolDiscovery };
  await stack.apply(project('gated', spec));
  expect((await stack.api('POST', 'apply', { items: [project('bad', { prompts: ['nope'] })] })).text).toContain('nope');

  const agent = await stack.agent({ project: 'gated', modern: true });
  const echo = () => agent.callTool({ name: 'all__echo', arguments: { message: 'hi' } });
  expect((await agent.listTools()).tools.map(({ name }) => name)).toContain('begin_session');
  expect(textOf(await echo())).toContain('did not run');
  expect(textOf(await agent.callTool({ name: 'begin_session', arguments: { task: 'release' } }))).toContain('Friday');
  expect(textOf(await echo())).toContain('hi');

  const prompt = await stack.ok('GET', 'prompts/releases');
  await stack.apply({ ...prompt, spec: { content: 'Release on Mondays.' } });
  const read = () => agent.callTool({ name: 'read_prompts', arguments: { names: ['releases'] } }).then(textOf);
  await expect.poll(read).toContain('Mondays');
});
