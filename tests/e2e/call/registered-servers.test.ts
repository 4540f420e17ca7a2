import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { run } from '../cli/run';
import { fixture, manifest, project, server, startStack, type Stack } from '../../support/stack';
import { background, cliLine, shellLine } from './support';

let stack: Stack;
const returning = (result) => ['call', 'odd/returns', `result:=${JSON.stringify(result)}`];
const text = (value) => ({ type: 'text', text: value });
const proxy = (name, args = {}) => ({
  serverId: 'odd',
  method: 'tools/call',
  params: { name, arguments: args, _meta: { progressToken: 7 } },
});
const seen = async () => JSON.parse((await stack.ok('POST', 'mcp/proxy', proxy('state'))).result.content[0].text).seen;

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(
    server('odd', {
      command: fixture('awkward', '--describe-echo', 'Repeats the words'),
      policy: { deny: ['env'], ask: ['search'] },
    }),
    server('broken', { command: ['sh', '-c', 'echo no TOKEN >&2; exit 3'] }),
    project('plain', { servers: ['odd'], proxyModel: 'passthrough' }),
    manifest('Prompt', 'house-style', { spec: { content: 'Be brief.' } }),
  );
  await stack.start('odd');
});
afterAll(() => stack.stop());

test('every form reaches the tool', async () => {
  const lines = [['odd/either', 'id=007'], ['call', 'odd/either', '--id', '007'], ['odd.either(id: 007)']];
  for (const line of lines) expect(await stack.must(line)).toBe('{"id":"007"}\n');
  expect(await stack.must(['odd/either', '--url', 'not-ours'])).toBe('{"url":"not-ours"}\n');
  expect(await stack.must(['odd/echo', 'timeout=1', '--timeout', '20s'])).toBe('{"timeout":1}\n');
});

test('a typo gets a suggestion, and nothing is run', async () => {
  const before = (await stack.audit('action=tools/call')).length;
  const typos = [
    [['od/echo'], 3, 'odd'],
    [['odd/ehco'], 3, 'echo'],
    [['odd/either', 'ulr=x'], 2, 'url'],
  ] as const;
  for (const [line, code, meant] of typos)
    expect(await stack.cli([...line])).toMatchObject({
      code,
      stderr: expect.stringContaining(`did you mean "${meant}"`),
    });
  expect((await stack.cli(['odd/echo', '--jq', '.['])).code).toBe(2);
  expect(await stack.must(['odd/either', '--help'])).toContain('--id string');
  expect(await stack.audit('action=tools/call')).toHaveLength(before);
});

test('a denied tool is refused, and recorded as a refused call', async () => {
  expect(await stack.cli(['odd/env'])).toMatchObject({ code: 4, stderr: expect.stringContaining('is refused') });
  expect(await stack.audit('action=tools/call&target=env')).toMatchObject([{ outcome: 'denied' }]);
});

test('the data of a result can be picked, cut and printed as TOON', async () => {
  const call = returning({
    content: [text('{"rows":[{"id":12345678901234567891},{"id":2},{"id":3}]}')],
    structuredContent: { n: 3 },
  });
  expect(await stack.must([...call, '--jq', '.rows[].id'])).toBe('12345678901234567891\n2\n3\n');
  expect(await stack.cli([...call, '-o', 'toon', '--head', '2'])).toMatchObject({
    stdout: 'rows[2]{id}:\n  "12345678901234567891"\n  2\n',
    stderr: 'Showing 2 of 3 rows.\n',
  });
  expect(JSON.parse(await stack.must([...call, '--structured']))).toEqual({ n: 3 });
  expect(await stack.cli([...returning({ content: [text('kept')] }), '--structured'])).toMatchObject({
    code: 1,
    stdout: 'kept\n',
  });
});

test('media are saved under safe names, and nothing is overwritten', async () => {
  writeFileSync(join(stack.dir, 'returns-1.png'), 'mine');
  const image = { type: 'image', mimeType: 'image/png', data: btoa('pixels') };
  const blob = { type: 'resource', resource: { uri: 'file:///../.bashrc', mimeType: 'x/../sh', blob: btoa('bytes') } };
  await stack.must(returning({ content: [image, blob] }));
  const contents = ['returns-1.png', 'returns-2.png', 'returns-1.bin'].map((name) =>
    readFileSync(join(stack.dir, name), 'utf8'),
  );
  expect(contents).toEqual(['mine', 'pixels', 'bytes']);
  expect(await stack.must([...returning({ content: [image] }), '-o', 'raw'])).toBe('pixels');
});

test('12 MB survive a pipe, and head ends it quietly', async () => {
  const shell = (rest) =>
    run('bash', ['-o', 'pipefail', '-c', `${shellLine(cliLine('odd/big', 'bytes=12000000'))} ${rest}`], stack);
  expect((await shell('-o raw | wc -c')).stdout.trim()).toBe('12000000');
  expect(await shell('-o json | head -c 1')).toEqual({ code: 0, stdout: '{', stderr: '' });
});

test('--intent cuts a result, and its pages join up to the original', async () => {
  const log = Array.from(
    { length: 350 },
    (_, at) => `2026-01-01 00:00:00 ${at === 200 ? 'ERROR disk full' : `INFO served ${at}`}`,
  ).join('\n');
  const { stdout, stderr } = await stack.cli([...returning({ content: [text(log)] }), '--intent', 'disk errors']);
  expect(stdout).toContain('ERROR disk full');
  expect(stdout.length).toBeLessThan(log.length / 2);
  const handle = /mcpctl read (r_\w+)/.exec(stderr)![1]!;
  expect((await stack.must(['read', handle])) + (await stack.must(['read', handle, '--page', '2']))).toBe(log);
  expect((await stack.cli(['odd/echo', '--intent', 'all', '--project', 'plain'])).code).toBe(2);
  expect(JSON.stringify(await seen())).not.toContain('_intent');
});

test('mcp/proxy streams JSON Lines on request', async () => {
  const response = await fetch(`${stack.daemon('mcpd').url}/api/v1/mcp/proxy`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${stack.token}`,
      'content-type': 'application/json',
      accept: 'application/x-ndjson',
    },
    body: JSON.stringify(proxy('slow', { steps: 1, stepMs: 0, tag: 'x' })),
  });
  expect(
    (await response.text())
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { method: 'notifications/progress', params: { progressToken: 7, progress: 1 } },
    { id: 1, result: { content: [text('done x')] } },
  ]);
});

const hasScript = process.platform === 'linux' && spawnSync('script', ['-V']).status === 0;

test.runIf(hasScript)('a terminal shows the wait for an approval, and then the refusal', async () => {
  const call = background(stack, ['script', '-eqc', shellLine(cliLine('odd/search')), '/dev/null']);
  await expect.poll(() => call.output).toMatch(/waiting for approval/i);
  const [{ id }] = (await stack.ok('GET', 'approvals')).items;
  await stack.ok('POST', `approvals/${id}/reject`, { reason: 'not today' });
  expect((await call.ended)[0]).toBe(4);
  expect(call.output).toContain('not today');
});

test('Ctrl-C cancels the call at the server', async () => {
  const call = background(stack, cliLine('odd/hang'));
  const hang = async () => (await seen()).find(({ params }) => params?.name === 'hang');
  await expect.poll(hang).toBeDefined();
  call.child.kill('SIGINT');
  const cancelled = {
    method: 'notifications/cancelled',
    params: expect.objectContaining({ requestId: (await hang()).id }),
  };
  await expect.poll(seen).toContainEqual(cancelled);
});

test('lists hold what the user may use, and name the server that failed', async () => {
  const { stdout, stderr } = await stack.cli(['get', 'tools', '-o', 'name']);
  expect([stdout.includes('odd/echo\n'), stdout.includes('odd/env\n')]).toEqual([true, false]);
  expect(stderr).toContain('server "broken" is left out');
  expect(await stack.must(['get', 'tools', 'odd', '--search', 'repeat a word'])).toMatch(/^NAME.*\nodd\/echo /);

  const token = await stack.addUser('onlooker', { role: 'viewer' });
  expect(await stack.ok('GET', 'catalogues', undefined, token)).toEqual({ items: [] });
  expect((await stack.api('GET', 'catalogues/odd?tool=ehco', undefined, token)).text).not.toContain('echo');
});

test('get prompts shows both kinds, and apply takes that back', async () => {
  const input = await stack.must(['get', 'prompts', '-o', 'json']);
  expect(JSON.parse(input).items.map(({ kind, metadata }) => `${kind} ${metadata.name}`)).toEqual([
    'Prompt house-style',
    'ServerPrompt odd/greet',
  ]);
  expect(await stack.must(['apply', '-f', '-'], { input })).toBe('prompt/house-style unchanged\n');
});

test('prompts and resources can be read', async () => {
  expect(await stack.must(['read', 'odd/greet', 'who=007'])).toBe('awkward greets 007\n');
  expect(await stack.must(['read', 'odd/row://7'])).toBe('awkward has row://7\n');
  expect((await stack.cli(['read', 'odd/note://missing'])).code).toBe(3);
  expect(await stack.must(['introspect', 'odd'])).toMatch(
    /greet\(who\?: string\)[^]*row:\/\/\{id\}[^]*How to use awkward/,
  );
});

test('tail prints changes, and ends with its token', async () => {
  const MCPLOCAL_MCPD_TOKEN = await stack.addUser('listener');
  const tail = background(stack, ['env', `MCPLOCAL_MCPD_TOKEN=${MCPLOCAL_MCPD_TOKEN}`, ...cliLine('tail', 'odd')]);
  await expect.poll(() => tail.output).toContain('Listening');
  await stack.ok('POST', 'mcp/proxy', proxy('touch', { uri: 'note://common' }));
  await stack.ok('POST', 'mcp/proxy', proxy('add_tool', { name: 'extra' }));
  await expect.poll(() => tail.output).toMatch(/resources\/updated note:\/\/common\n.* tools\/list_changed \+extra\n/);
  await stack.ok('DELETE', 'tokens/test?user=listener');
  expect((await tail.ended)[0]).toBe(4);
});

test('doctor passes what works, and gives a fix for what does not', async () => {
  await stack.must(['claude', 'generate']);
  expect(await stack.must(['doctor', 'odd'])).toMatch(/^server\/odd +ok +\d+ ms[^]*^\.mcp\.json +ok/m);
  await stack.apply(server('boxed', { image: 'example.invalid/none:1' }));
  await stack.must(['claude', 'add', 'absent']);
  const { code, stdout } = await stack.cli(['doctor', '-o', 'json']);
  const faults = JSON.parse(stdout).items.filter(({ status, fix }) => status === 'down' && fix);
  expect([code, faults.map(({ name }) => name)]).toEqual([1, ['engine', 'server/boxed', 'server/broken', '.mcp.json']]);
});

test.each([
  [{ command: 'mcplocal --project support' }, /belong in "args"[^]*claude add mine --project support/],
  [{ command: 'sh', args: ['-c', '/bin/node /opt/mcplocal.js --project absent'] }, /the entry "mine": .*"absent"/],
])('doctor finds the fault in %j, an entry written as one string', async (mine, fault) => {
  writeFileSync(join(stack.dir, '.mcp.json'), JSON.stringify({ mcpServers: { mine } }));
  const { code, stdout, stderr } = await stack.cli(['doctor', 'odd']);
  expect([code, stdout + stderr]).toEqual([expect.toSatisfy((exit) => exit > 0), expect.stringMatching(fault)]);
});
