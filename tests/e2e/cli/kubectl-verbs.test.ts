import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { connect, McpctlError, ToolError } from '../../../src/library/index';
import { newHome, run } from './run';
import { bin, manifest, project, ROOT, secret, server, Stack, startStack } from '../../support/stack';
import { inTerminal, isInstalled, launch, listen, loopbackProxy, tlsFront } from './terminal-and-proxy';

let stack: Stack;
const command = [process.execPath, join(ROOT, 'tests/e2e/cli/odd-names.mjs')];
const cliLine = `"${process.execPath}" "${bin('mcpctl')}"`;

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(server('odd', { command }), project('team', { servers: ['odd'] }));
  await stack.start('odd');
});
afterAll(() => stack.stop());

function file(name: string, content: string | Buffer, mode = 0o644) {
  mkdirSync(join(stack.dir, name, '..'), { recursive: true });
  writeFileSync(join(stack.dir, name), content, { mode });
  return join(stack.dir, name);
}

function needs(skip: (reason: string) => void, ...programs: string[]) {
  const missing = programs.filter((program) => !isInstalled(program));
  if (process.env.MCPCTL_TEST_REQUIRE_SHELLS) expect(missing).toEqual([]);
  if (process.platform !== 'linux') skip("needs Linux's script");
  if (missing.length > 0) skip(`${missing.join(', ')} is not installed`);
}

const specOf = async (name: string) => (await stack.ok('GET', `projects/${name}`)).spec;

describe('edit', () => {
  const edit = (name: string, script: string) =>
    stack.cli(['edit', 'project', name], {
      env: { EDITOR: 'false', VISUAL: `sh "${file(`${name} editor`, script)}"` },
    });
  const keptIn = (stderr: string) => /kept in (\S+)\. /.exec(stderr)![1]!;

  test('applies what the editor saved in a private file, and leaves nothing', async () => {
    await stack.apply(project('e1', { description: 'old' }));
    const { stdout } = await edit('e1', 'ls -l "$1" | cut -c1-10; sed -i.bak s/old/new/ "$1"');
    expect(stdout).toBe('-rw-------\nproject/e1 configured\n');
    expect(await specOf('e1')).toEqual({ description: 'new' });
    expect(readdirSync(join(stack.home, 'edits'))).toEqual([]);
  });

  test("keeps an edit that someone else's change overtook, also without its resourceVersion", async () => {
    await stack.apply(project('e2', { description: 'old' }));
    const other = `${cliLine} patch project/e2 -q -p 'spec: {description: theirs}'`;
    const { code, stderr } = await edit('e2', `${other}; sed -i.bak 's/old/mine/; /resourceVersion/d' "$1"`);
    expect([code, await specOf('e2')]).toEqual([1, { description: 'theirs' }]);
    expect(readFileSync(keptIn(stderr), 'utf8')).toContain('description: mine');
    expect(statSync(keptIn(stderr)).mode & 0o777).toBe(0o600);
  });

  test('on a terminal, names the line of a fault and opens the edit again', async ({ skip }) => {
    needs(skip, 'script');
    await stack.apply(project('e3', { description: 'old' }));
    const EDITOR = `sed -i 's/descripton/description/; s/description: old/descripton: new/'`;
    const terminal = inTerminal(`${cliLine} edit project/e3`, { env: { ...stack.env, EDITOR } });
    await expect.poll(() => terminal.output).toMatch(/e3.yaml:8: spec.descripton: unknown field.*Edit it again/s);
    terminal.type('\n');
    expect([await terminal.exit, await specOf('e3')]).toEqual([0, { description: 'new' }]);
  });
});

test('patch merges, removes and keeps unquoted text as written, from a file as Windows saves it', async () => {
  await stack.apply(server('p1', { command, env: { KEEP: 'a', DROP: 'b' } }));
  const input = Buffer.from('\ufeffspec:\r\n  env: {DROP: null, V: 1.10}\r\n', 'utf16le');
  expect(await stack.must(['patch', 'srv', 'p1', '--patch-file', '-'], { input })).toBe('server/p1 configured\n');
  expect((await stack.ok('GET', 'servers/p1')).spec).toEqual({ command, env: { KEEP: 'a', V: '1.10' } });
  await stack.ok('DELETE', 'servers/p1');
});

test("patch takes a Secret's values from no argument, and drops no key unasked", async () => {
  await stack.apply(secret('p2', { a: 'first-value', b: 'second-value' }));
  const fromStdin = (input: string) => stack.cli(['patch', 'secret/p2', '--patch-file', '-'], { input });
  const inline = await stack.cli(['patch', 'secret/p2', '-p', '{"stringData": {"a": "third-value", "b": null}}']);
  expect([inline.code, inline.stderr.includes('third-value')]).toEqual([2, false]);
  const holds = async (values: object) =>
    (await stack.ok('POST', 'apply?dryRun=true', { items: [secret('p2', values)] })).items[0].action === 'unchanged';
  expect((await fromStdin('stringData: {a: third-value}')).code).toBe(0);
  expect(await holds({ a: 'third-value', b: 'second-value' })).toBe(true);
  expect((await fromStdin('stringData: {a: third-value, b: null}')).code).toBe(0);
  expect((await stack.ok('GET', 'secrets/p2')).status.keys).toEqual(['a']);
});

test('keepKeys keeps only keys that exist, and only for those who may use the Secret', async () => {
  const rules = [{ verbs: ['get', 'update'], kinds: ['secrets'] }];
  await stack.apply(
    secret('k', { url: 'first-value', token: 'second-value' }),
    manifest('Role', 'k', { spec: { rules } }),
  );
  const keeping = (...keepKeys: string[]) => ({ ...secret('k', { url: 'third-value' }), keepKeys });
  const token = await stack.addUser('rotator', { role: 'k' });
  expect((await stack.api('PUT', 'secrets/k', keeping('token'), token)).status).toBe(403);
  expect((await stack.api('PUT', 'secrets/k', keeping('tokn'))).body.error).toContain('no key "tokn" to keep');
  const { stdout } = await stack.cli(['diff', '-f', '-'], { input: JSON.stringify(keeping('token')) });
  expect(stdout).toContain('+  token: (hidden, one or more changed)');
  expect((await stack.ok('PUT', 'secrets/k', keeping('token'))).status.keys.toSorted()).toEqual(['token', 'url']);
  const asRotator = { env: { MCPLOCAL_MCPD_TOKEN: token } };
  await stack.must(['patch', 'secret/k', '-p', '{"spec": {"description": "x"}}'], asRotator);
  expect((await stack.ok('PUT', 'secrets/k', keeping(), token)).status.keys).toEqual(['url']);
});

test('diff shows what would change, without the values of a Secret, and exits with 1 only for that', async () => {
  const stored = [secret('d1', { token: 'stored-value' }), project('d1', { description: '1' })];
  await stack.apply(...stored);
  const diff = (...items: object[]) => stack.cli(['diff', '-f', '-'], { input: JSON.stringify(items) });
  expect(await diff(stored[0]!, project('d1', { description: 1 }))).toEqual({ code: 0, stdout: '', stderr: '' });

  const changed = [
    secret('d1', { token: 'wanted-value' }),
    secret('d2', { k: 'other-value' }),
    project('d1', { description: 'x' }),
  ];
  const { code, stdout } = await diff(...changed);
  expect(stdout).toContain('-  token: (hidden)\n+  token: (hidden, changed)\n--- secret/d2 (absent)');
  expect(stdout).toContain('-  description: "1"\n+  description: x\n');
  expect([code, stdout.includes('-value'), await specOf('d1')]).toEqual([1, false, { description: '1' }]);
  expect((await diff(project('d1', { nope: 1 }))).code).toBe(2);
});

test('get -w prints each change', async () => {
  const labelled = (description: string) => ({
    ...project('w', { description }),
    metadata: { name: 'w', labels: { w: 'y' } },
  });
  await stack.apply(labelled('one'));
  const watch = launch(process.execPath, [bin('mcpctl'), 'get', 'projects', '-w', '-l', 'w=y'], { env: stack.env });
  await expect.poll(() => watch.output).toMatch(/^EVENT +NAME .*\nADDED +w .*\n$/);
  await stack.apply(labelled('two'));
  await expect.poll(() => watch.output).toMatch(/^EVENT.*\nADDED.*\nMODIFIED +w .*\n$/);
});

describe('contexts', () => {
  const mcpdPort = () => Number(new URL(stack.daemon('mcpd').url).port);

  test('the CLI, the daemon and a bound agent reach mcpd through a proxy, with a private CA', async () => {
    const { stack: laptop, ok, mcpctl, folder, env } = newHome();
    const [{ caFile, port }, proxy] = [await tlsFront(folder, mcpdPort()), await loopbackProxy('me:pass-word')];
    const logIn = (more = {}) =>
      mcpctl(['login', '--context', 'work', '--token-stdin'], { input: stack.token, env: more });
    env.HTTPS_PROXY = `http://me:pass-word@${proxy.host}`;
    await ok([
      'config',
      'set',
      'mcpd-url',
      `http://127.0.0.1:${await listen(createServer((socket) => socket.destroy()))}`,
    ]);
    await ok(['context', 'set', 'work', '--url', `https://mcpd.test:${port}`]);
    expect((await logIn()).stderr).toMatch(/self.signed.*--ca-file/s);

    writeFileSync(caFile, Buffer.from(`\ufeff${readFileSync(caFile, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le'));
    await ok(['context', 'set', 'work', '--ca-file', 'ca.pem']);
    const refused = (await logIn({ HTTPS_PROXY: `me:wrong-word@${proxy.host}` })).stderr;
    expect([refused.includes('HTTP 407'), refused.includes('wrong-word')]).toEqual([true, false]);
    expect((await logIn()).code).toBe(0);

    const agent = await laptop.agent({
      project: 'team',
      env: { MCPCTL_CONTEXT: 'work', MCPLOCAL_MCPD_TOKEN: 'of-another' },
    });
    expect((await agent.listTools()).tools.map(({ name }) => name)).toContain('odd__echo');
    expect((await mcpctl(['context', 'use', 'work'])).stderr).toContain('mcpctl context use local');
    expect(await ok(['get', 'project', 'team', '-o', 'name'])).toBe('project/team\n');
    expect(new Set(proxy.seen)).toEqual(new Set([`CONNECT mcpd.test:${port}`]));
  });

  test('plain HTTP goes through the proxy of the context, and loopback through none', async () => {
    const proxy = await loopbackProxy();
    const url = `http://mcpd.test:${mcpdPort()}`;
    await stack.must(['context', 'set', 'plain', '--url', url, '--proxy', `http://${proxy.host}`]);
    await stack.must(['whoami'], { env: { MCPLOCAL_MCPD_URL: url, MCPLOCAL_MCPD_TOKEN: stack.token } });
    const local = { MCPLOCAL_MCPD_URL: `http://localhost:${mcpdPort()}`, MCPLOCAL_MCPD_TOKEN: stack.token };
    await stack.must(['whoami'], { env: { ...local, HTTP_PROXY: proxy.host } });
    expect(proxy.seen).toEqual([`GET mcpd.test:${mcpdPort()}/api/v1/auth/whoami`]);
  });
});

describe('completion', () => {
  const SHELLS = {
    bash: () =>
      `bash --noprofile --rcfile "${file('bashrc', `PS1='ready> '; . "${ROOT}/completions/mcpctl.bash"`)}" -i`,
    zsh: () => {
      file('zsh/.zshrc', `PS1='ready> '; fpath=("${ROOT}/completions" $fpath); autoload -U compinit; compinit -u -D`);
      return `ZDOTDIR="${stack.dir}/zsh" zsh -d -i`;
    },
    fish: () => {
      const setup = `function fish_prompt; echo 'ready> '; end; set fish_autosuggestion_enabled 0`;
      return `fish --no-config -i -C "${setup}; source '${ROOT}/completions/mcpctl.fish'"`;
    },
  };
  const CASES = [
    ['desc\tserver od\t--output=ya\t', ['describe', 'server', 'odd', '--output=yaml']],
    ['call od\tb\t', ['call', 'odd/b$(touch ran)']],
    ["call 'odd/a\t", ['call', 'odd/a b']],
    ['call odd/c\t', ['call', "odd/c'q"]],
    ['call odd/d:\tor\td\t', ['call', 'odd/d:e', 'order=desc']],
    ['apply -f uniq\t', ['apply', '-f', 'unique.yaml']],
  ] as const;

  test.for(Object.keys(SHELLS))(
    'in %s, Tab gives commands, flags, files and live names as text',
    async (shell, { skip }) => {
      needs(skip, shell, 'script');
      const log = file(`${shell}.log`, '');
      file('unique.yaml', '');
      // Completion is the real one; the command that results is only written down.
      file(
        'bin/mcpctl',
        `#!/bin/sh\n[ "$1" = __complete ] && exec ${cliLine} "$@"\nprintf '%s|' "$@" >>"$LOG"; echo >>"$LOG"; echo logged`,
        0o755,
      );
      const env = {
        ...stack.env,
        PATH: `${stack.dir}/bin:${stack.env.PATH}`,
        TERM: 'dumb',
        LOG: log,
        MCPCTL_COMPLETION_TIMEOUT: '1m',
      };
      const terminal = inTerminal(SHELLS[shell](), { env, cwd: stack.dir });
      for (const [index, [keys]] of CASES.entries()) {
        await expect.poll(() => terminal.output.split('logged')[index]).toContain('ready>');
        terminal.type(`mcpctl ${keys}\r`);
      }
      const lines = () => readFileSync(log, 'utf8').split('\n').slice(0, -1);
      await expect.poll(() => lines().length).toBe(CASES.length);
      expect(lines()).toEqual(CASES.map(([, words]) => `${words.join('|')}|`));
      expect(existsSync(join(stack.dir, 'ran'))).toBe(false);
    },
  );

  test('is silent and starts nothing where mcpd does not answer', async () => {
    const { mcpctl, home } = newHome();
    const env = { MCPLOCAL_MCPD_URL: `http://127.0.0.1:${await listen(createServer())}`, MCPLOCAL_MCPD_TOKEN: 'token' };
    const answers = await Promise.all(
      [env, {}].map((each) => mcpctl(['__complete', 'fish', 'mcpctl logs '], { env: each })),
    );
    expect(answers).toEqual([0, 0].map((code) => ({ code, stdout: 'words\n', stderr: '' })));
    expect(existsSync(home)).toBe(false);
  });
});

describe('from code', () => {
  const settings = () => ({ url: stack.daemon('mcpd').url, token: stack.token, home: stack.home });

  test('the client lists, calls with every digit, and fails in ways that a program can tell apart', async () => {
    const client = await connect({ ...settings(), project: 'team' });
    expect((await client.tools()).map(({ id }) => id)).toContain('odd/echo');
    const result = await client.call('odd/echo', { count: 2n ** 63n - 1n });
    expect(result.json<any>().params.arguments).toEqual({ count: 2n ** 63n - 1n });

    const failure = await client.call('odd/fail').catch((error) => error);
    expect([failure instanceof ToolError, failure.result.json().params.name]).toEqual([true, 'fail']);
    await expect(client.call('nope/echo')).rejects.toBeInstanceOf(McpctlError);
    await expect(client.call('odd/hang', {}, { timeoutMs: 20 })).rejects.toMatchObject({ code: 'timeout' });
    await expect(client.call('odd/hang', {}, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await expect(connect({ ...settings(), token: 'wrong' })).rejects.toMatchObject({ code: 'unauthenticated' });
    const hanging = client.call('odd/hang');
    client.close();
    await expect(hanging).rejects.toThrow('the client is closed');
  });

  test('a program outside the checkout compiles against the package and generated wrappers, and runs', async () => {
    const folder = join(file('app/package.json', '{"type": "module"}'), '..');
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/mcpctl'));
    await stack.must(['generate', 'types', 'odd', '--file', 'app/odd.ts']);
    file(
      'app/main.ts',
      `import { connect, ToolError } from 'mcpctl';
      import { oddTools } from './odd.js';
      const odd = oddTools(await connect());
      // @ts-expect-error
      const wrong = () => odd.echo({ order: 'up' });
      console.log((await odd.bTouchRan({ id: '007' })).json<{ params: { name: string } }>().params.name);
      await odd.fail().catch((error: unknown) => console.log(error instanceof ToolError && error.code));`,
    );
    const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'main.ts'];
    expect(await run(process.execPath, tsc, { cwd: folder })).toMatchObject({ code: 0, stdout: '' });
    const { stdout } = await run(process.execPath, ['main.js'], { cwd: folder, env: stack.env });
    expect(stdout).toBe('b$(touch ran)\ntool_failed\n');
  });

  test('a generated CLI runs alone, and types its arguments by the schema', async () => {
    file('alone/package.json', '{"type": "module"}');
    await stack.must(['generate', 'cli', 'odd', '--file', 'alone/odd']);
    const odd = (...args: string[]) => run(join(stack.dir, 'alone/odd'), args, { env: stack.env });
    expect(JSON.parse((await odd('echo', 'id=007', '--count', '3')).stdout).params.arguments).toEqual({
      id: '007',
      count: 3,
    });
    expect(await odd('ehco')).toMatchObject({ code: 3, stderr: expect.stringContaining('did you mean "echo"') });
    expect((await odd('fail')).code).toBe(4);
    expect(readFileSync(join(stack.dir, 'alone/odd'), 'utf8')).not.toContain(ROOT);
    expect((await stack.cli(['generate', 'skill', '--file', 'alone/package.json'])).stderr).toContain('--force');
  });
});
