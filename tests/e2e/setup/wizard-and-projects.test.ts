// `npx` and `uvx` are stand-ins: the first runs the real servers from node_modules, and the second fails or hangs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { editProject, withMember } from '../../../src/cli/resources/projects';
import { bin, manifest, project, ROOT, server, Stack } from '../../support/stack';

const stack = new Stack();
const tools = join(stack.dir, 'bin');
stack.env.PATH = `${tools}:${stack.env.PATH}`;

const get = async (...args: string[]) => JSON.parse(await stack.must(['get', ...args, '-o', 'json']));
const everything = async () => await stack.sql('SELECT kind, name, spec::text FROM resources ORDER BY 1, 2');
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

let firstSetup;

beforeAll(async () => {
  mkdirSync(tools);
  const npx = `package=\${2%@*}; shift 2; exec "${process.execPath}" "${ROOT}/node_modules/$package/dist/index.js" "$@"`;
  const uvx = 'case $1 in mcp-server-fetch*) exec sleep 60;; esac; echo "refused $JIRA_API_TOKEN" >&2; exit 1';
  for (const [name, script] of Object.entries({ npx, uvx }))
    writeFileSync(join(tools, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  firstSetup = await stack.cli(['setup', '--template', 'memory', '--name', 'first', '--no-test']);
  stack.token = (await stack.must(['create', 'token', 'test'])).trim();
  await stack.ok('DELETE', 'servers/first');
});
afterAll(() => stack.stop());

test('templates are listed and described', async () => {
  expect(await stack.must(['get', 'templates'])).toMatch(/^jira +url,email,token +Search/m);
  expect(await stack.must(['describe', 'template', 'postgres'])).toMatch(/env: +DSN/);
});

test('a Server from a template runs, and a Profile narrows it', async () => {
  writeFileSync(join(stack.dir, 'note.txt'), 'from the folder');
  const create = ['create', 'server', 'files', '--template', 'filesystem', '--set', 'folder=.', '--env', 'A=b'];
  expect((await stack.cli(create)).stderr).toContain('runs as a process');
  expect((await stack.cli(create)).stderr).toContain('server "files" already exists');
  await stack.must(['create', 'profile', 'reader', '--server', 'files', '--read-only', '--env', 'C=d']);
  const call = (tool: string) =>
    stack.cli([
      'call',
      `reader/${tool}`,
      '--args-json',
      JSON.stringify({ path: join(stack.dir, 'note.txt'), content: '' }),
    ]);
  expect((await call('write_file')).code).toBe(4);
  expect((await call('read_text_file')).stdout).toContain('from the folder');
});

test('a project gains and loses members', async () => {
  await stack.apply(...['tone', 'files'].map((name) => manifest('Prompt', name, { spec: { content: 'Be brief.' } })));
  await stack.must(['project', 'create', 'team', '--profile', 'reader']);
  expect((await stack.cli(['project', 'add', 'team', 'files'])).stderr).toContain('server/files or prompt/files');
  expect(await stack.must(['project', 'add', 'team', 'server/files', 'tone'])).toBe('project/team configured\n');
  await stack.must(['project', 'remove', 'team', 'reader']);
  expect((await stack.cli(['project', 'remove', 'team', 'reader'])).code).toBe(3);
  await stack.must(['project', 'set', 'team', '--tool-names', 'plain']);
  expect((await get('project', 'team')).spec).toEqual({
    servers: ['files'],
    profiles: [],
    prompts: ['tone'],
    toolNames: 'plain',
  });
});

test('edits of one project at the same time are all kept', async () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  await stack.apply(project('busy', {}), ...names.map((name) => server(name, { image: 'example' })));
  const api = { daemon: 'mcpd', url: stack.daemon('mcpd').url, token: stack.token } as const;
  await Promise.all(
    names.map((name) => editProject(api, 'busy', (spec) => withMember(spec, { field: 'servers', name }))),
  );
  expect((await stack.ok('GET', 'projects/busy')).spec.servers.sort()).toEqual(names);
});

test('on a fresh machine, setup starts mcpd and logs in', () => {
  expect(firstSetup).toMatchObject({ code: 0, stderr: expect.stringContaining('Starting mcpd') });
});

test('setup takes back everything when its last step fails', async () => {
  const before = [await everything(), read(stack.home, 'config.json')];
  const llm = ['--llm', 'openai', '--llm-model', '-', '--llm-url', 'http://127.0.0.1:9', '--llm-key-env', 'KEY'];
  const flags = ['--template', 'memory', '--no-test', '--project', 'team', '--claude', ...llm];
  expect((await stack.cli(['setup', ...flags], { env: { KEY: 'the-key' } })).stderr).toMatch(
    /model's name\nNothing was kept/,
  );
  expect([await everything(), read(stack.home, 'config.json')]).toEqual(before);
  expect([join(stack.dir, '.mcp.json'), join(stack.home, 'openai.key')].filter(existsSync)).toEqual([]);
});

test('setup takes back the Server when it is stopped during the test', async () => {
  const before = await everything();
  const child = spawn(process.execPath, [bin('mcpctl'), 'setup', '--template', 'fetch'], { env: stack.env });
  await expect
    .poll(async () => (await stack.api('GET', 'servers/fetch')).body.status?.state, { timeout: 20_000 })
    .toBe('starting');
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([1, null]);
  expect(await everything()).toEqual(before);
});

test('setup runs from flags', async () => {
  const keys = new Set();
  const model = createServer((request, response) => {
    keys.add(request.headers.authorization);
    response.setHeader('content-type', 'application/json').end('{"data": [{"id": "small"}]}');
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void model.close().closeAllConnections());
  await once(model, 'listening');
  const url = `http://127.0.0.1:${(model.address() as any).port}`;
  const llm = ['--llm', 'openai', '--llm-model', 'small', '--llm-url', url, '--llm-key-file', '-'];
  const args = ['setup', '--template', 'memory', '--project', 'notes', '--claude', ...llm, '-o', 'json'];
  const summary = JSON.parse(await stack.must(args, { input: 'the-key\n' }));
  expect(summary).toMatchObject({ tools: expect.arrayContaining(['read_graph']), provider: 'openai', warnings: [] });
  expect([...keys]).toEqual(['Bearer the-key']);
  expect(statSync(join(stack.home, 'openai.key')).mode & 0o777).toBe(0o600);
  expect(read(stack.home, 'config.json')).not.toContain('the-key');
  expect(JSON.parse(read(stack.dir, '.mcp.json')).mcpServers.notes.args.slice(-2)).toEqual(['--project', 'notes']);
});

test('setup gives the Gemini CLI time to start, and says who still has its login', async () => {
  const before = read(stack.home, 'config.json');
  onTestFinished(() => writeFileSync(join(stack.home, 'config.json'), before));
  const llm = ['--llm', 'gemini-cli', '--llm-model', 'small'];
  const args = ['setup', '--template', 'memory', '--name', 'with-gemini', '--no-test', ...llm, '-o', 'json'];
  onTestFinished(async () => void (await stack.ok('DELETE', 'servers/with-gemini')));
  expect(JSON.parse(await stack.must(args)).warnings.join()).toContain('Code Assist');
  expect(JSON.parse(read(stack.home, 'config.json')).llm.deadline).toBe('30s');
});

/** Runs the wizard in a terminal, and types each answer once its question shows. */
async function converse(flags: string, ...dialogue: [question: string, keys: string][]) {
  const command = `stty cols 200 rows 50; exec "${process.execPath}" "${bin('mcpctl')}" setup ${flags}`;
  const child = spawn('script', ['-qec', command, '/dev/null'], {
    env: { ...stack.env, TERM: 'xterm' },
    cwd: stack.dir,
  });
  onTestFinished(() => void child.kill());
  const ended = once(child, 'close');
  let [screen, seen] = ['', 0];
  child.stdout.on('data', (chunk) => (screen += chunk));
  for (const [question, keys] of dialogue) {
    await expect
      .poll(() => stripVTControlCharacters(screen.slice(seen)), { timeout: 20_000, interval: 10 })
      .toContain(question);
    seen = screen.length;
    if (keys === HANG_UP) child.kill('SIGKILL');
    else child.stdin.write(keys);
  }
  return { code: (await ended)[0], screen: stripVTControlCharacters(screen) };
}
const [ENTER, DOWN, CTRL_C, CTRL_D, HANG_UP] = ['\r', '\x1b[B', '\x03', '\x04', 'close the terminal'];

test.runIf(process.platform === 'linux')('the wizard shows why a test failed, goes back, and finishes', async () => {
  const { code, screen } = await converse(
    '--template jira --set url=http://127.0.0.1:9 --set email=robot@example.org --set read-only=no',
    ['Its name', ENTER],
    ['API token', `the-typed-token${ENTER}`],
    ['What now?', DOWN + DOWN + ENTER],
    ['Which server?', ENTER],
    ['Its name', ENTER],
    ['The folder', `.${ENTER}`],
    ['only tools that read', ENTER],
    ['to a project?', ENTER],
    ['language model', ENTER],
    ['Claude Code', 'n'],
  );
  expect(code, screen).toBe(0);
  expect(screen).toContain('refused [REDACTED]');
  expect(screen).not.toContain('the-typed-token');
  expect((await stack.ok('GET', 'projects/busy')).spec.servers).toContain('filesystem');
  expect((await everything()).filter(({ name }) => name === 'jira')).toEqual([]);
});

test.runIf(process.platform === 'linux')(
  'Ctrl-C or Ctrl-D in the wizard leaves nothing, nor does closing its terminal',
  async () => {
    const before = await everything();
    const flags = '--template github --name hub --no-test --set read-only=no --set toolsets=';
    for (const key of [CTRL_C, CTRL_D]) {
      const { code } = await converse(flags, ['access token', `the-typed-token${ENTER}`], ['to a project?', key]);
      expect([code, await everything()]).toEqual([1, before]);
    }
    await converse(flags, ['access token', `the-typed-token${ENTER}`], ['to a project?', HANG_UP]);
    await expect.poll(everything, { timeout: 20_000 }).toEqual(before);
  },
);
