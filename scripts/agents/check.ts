// Runs real agents in two projects, before and after `mcpctl adopt`, and compares what their model gets.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { Stack } from '../../tests/support/stack';
import { startModelApi, type Call, type Transcript } from './model-api';
import { AGENTS, DENIED_TOOL, PROJECTS, TOKEN, type AgentSetup } from './setups';

const TIMEOUT_MS = 240_000;
const [modules = '', ...chosen] = process.argv.slice(2);

function setUp(home: string, agent: AgentSetup): void {
  const notes = PROJECTS.map((project) => [`${project}/note.txt`, `The note of ${project}.`] as const);
  for (const [path, content] of [...notes, ...Object.entries(agent.files(home))]) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), content);
  }
  for (const project of PROJECTS) execFileSync('git', ['init', '-q'], { cwd: join(home, project) });
  if (existsSync(join(home, 'shop/.mcp.json'))) execFileSync('git', ['add', '.mcp.json'], { cwd: join(home, 'shop') });
}

function callsIn(home: string, project: string): Call[] {
  const other = PROJECTS.find((each) => each !== project)!;
  return [
    { server: 'files', tool: 'read_text_file', input: { path: join(home, project, 'note.txt') } },
    { server: 'files', tool: 'read_text_file', input: { path: join(home, other, 'note.txt') } },
    { server: 'files', tool: DENIED_TOOL, input: { path: join(home, project, 'denied.txt'), content: 'x' } },
    { server: 'db', tool: 'get-env', input: {} },
  ];
}

async function runAgent(stack: Stack, agent: AgentSetup, project: string, calls: Call[]): Promise<Transcript> {
  const api = await startModelApi(calls);
  const options = {
    cwd: join(stack.env.HOME!, project),
    env: { ...stack.env, ...agent.env(api.url) },
    timeout: TIMEOUT_MS,
  };
  const running = promisify(execFile)(join(modules, agent.program), agent.args(api.url), options);
  running.child.stdin?.end();
  await running.finally(api.close);
  // An agent's own tools vary: Claude Code has one to wait for servers, while any is still starting.
  return { ...api.transcript, tools: api.transcript.tools.filter((name) => name.startsWith('mcp_')) };
}

function assertWorks({ tools, results }: Transcript, home: string, project: string): void {
  assert.ok(
    tools.some((name) => name.endsWith('read_text_file')),
    `the model got only: ${tools.join(', ')}`,
  );
  assert.deepEqual(
    tools.filter((name) => name.includes('files') && name.endsWith(DENIED_TOOL)),
    [],
  );
  assert.ok(!existsSync(join(home, project, 'denied.txt')), 'the denied tool ran');
  assert.ok(results[0]?.includes(`The note of ${project}.`), results[0]);
  assert.match(results[1] ?? '', /Access denied/);
  assert.deepEqual(results[3]?.match(/(shop|blog)-database/g), [`${project}-database`]);
  assert.deepEqual(
    tools.filter((name) => name.length > 64),
    [],
  );
}

for (const [client, agent] of Object.entries(AGENTS).filter(([name]) => chosen.length === 0 || chosen.includes(name))) {
  await test(client, async (context) => {
    const stack = new Stack();
    context.after(() => stack.stop());
    const home = stack.env.HOME!;
    setUp(home, agent);
    const runInAll = (): Promise<Transcript[]> =>
      Promise.all(PROJECTS.map((project) => runAgent(stack, agent, project, callsIn(home, project))));

    const before = await runInAll();
    await context.test('works directly', () =>
      PROJECTS.forEach((project, index) => assertWorks(before[index]!, home, project)),
    );
    context.diagnostic(await stack.must(['adopt', '--yes']));
    const after = await runInAll();

    await context.test(
      'after adopt, each project has its own files and database, and the denied tool stays denied',
      () => PROJECTS.forEach((project, index) => assertWorks(after[index]!, home, project)),
    );
    await context.test('the model gets the same tool names, and read_result', () => {
      for (const [index, { tools }] of after.entries()) {
        assert.deepEqual(tools.filter((name) => !name.endsWith('read_result')).sort(), before[index]!.tools.toSorted());
        assert.equal(tools.filter((name) => name.endsWith('read_result')).length, 2);
      }
    });
    await context.test('each call went through mcpd, and no file has the token', async () => {
      const { items } = JSON.parse(await stack.must(['get', 'audit', '--action', 'tools/call', '-o', 'json'])) as {
        items: { target: string }[];
      };
      assert.deepEqual(items.map(({ target }) => target).sort(), [
        ...Array(2).fill('get-env'),
        ...Array(4).fill('read_text_file'),
      ]);
      for (const file of Object.keys(agent.files(home)))
        assert.ok(!readFileSync(join(home, file), 'utf8').includes(TOKEN), file);
    });
    if (client !== 'claude-code') return;

    await context.test('with one entry for all, the translated rules allow and deny the same', async () => {
      await stack.must(['client', 'add', client, '--translate-rules']);
      const calls = callsIn(home, 'blog').map(({ server, tool, input }) => ({
        server: 'mcpctl',
        tool: `${server}__${tool}`,
        input,
      }));
      const { tools, results } = await runAgent(stack, agent, 'blog', calls.slice(0, 3));
      assert.ok(results[0]?.includes('The note of blog.'), results[0]);
      assert.deepEqual(
        tools.filter((name) => name.endsWith(DENIED_TOOL)),
        [],
      );
      assert.ok(!existsSync(join(home, 'blog/denied.txt')), 'the denied tool ran');
    });
  });
}
