import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { bin, fixture } from '../../support/stack';
import { run, useStack } from './run';

const { folder, env, mcpctl, ok, json } = useStack();
const ODD = fixture('awkward-output');
const say = (line) => ok(['call', 'odd/say', '--args-json', JSON.stringify({ line })]);
const shell = (line) => run('bash', ['-o', 'pipefail', '-c', line, process.execPath, bin('mcpctl')], { env });

beforeAll(async () => void (await ok(['create', 'server', 'odd', '--', ...ODD])));

test('arguments arrive as written, from a flag, a file and stdin', async () => {
  const input = '{"id":12345678901234567891}';
  writeFileSync(
    join(folder, 'args.json'),
    Buffer.from(`\ufeff// the ticket\r\n${input.replace('}', ',\r\n}')}`, 'utf16le'),
  );
  for (const value of [input, '@args.json', '-']) {
    expect(await ok(['call', 'odd/request', '--args-json', value], { input })).toContain(input);
  }
});

test('a 64-bit integer in a result keeps its digits', async () => {
  expect(await ok(['call', 'odd/id', '-o', 'json'])).toContain('"id": 12345678901234567891');
  expect(await ok(['call', 'odd/id', '-o', 'yaml'])).toContain('id: 12345678901234567891');
});

test('a large result survives a slow pipe, and head ends it quietly', async () => {
  expect((await shell('"$0" "$1" call odd/big | dd bs=64 2>/dev/null | wc -c')).stdout.trim()).toBe('5500000');
  expect(await shell('"$0" "$1" call odd/big | head -1')).toEqual({ code: 0, stdout: '0123456789\n', stderr: '' });
});

test('each way to fail has its exit code', async () => {
  expect(await mcpctl(['call', 'odd/fail'])).toMatchObject({ code: 4, stdout: 'no such channel\n' });
  expect((await mcpctl(['call', 'missing/tool'])).code).toBe(3);
  const { code, stderr } = await mcpctl(['call', 'odd/hang', '--timeout', '300ms', '-o', 'json']);
  expect([code, JSON.parse(stderr).code]).toEqual([5, 'timeout']);
});

test('an image is saved, and printed with -o json', async () => {
  expect(await mcpctl(['call', 'odd/image'])).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('image/png'),
  });
  expect((await json(['call', 'odd/image', '--direct'])).content[0].data).toBe('AAAA');
});

test("a Secret's values reach the server exactly, also after get and apply", async () => {
  const pem = 'first line\nsecond line\n';
  writeFileSync(join(folder, 'ca.pem'), pem);
  await ok(['create', 'secret', 's', '--from-stdin', 'token', '--from-file', 'ca.pem'], { input: 'pass wörd \r\n' });
  await ok(['apply', '-f', '-'], { input: await ok(['get', 'secret', 's', '-o', 'yaml']) });
  await ok(['create', 'server', 'holder', '--secret-env', 'T=s/token', '--secret-env', 'CA=s/ca.pem', '--', ...ODD]);
  for (const [name, value] of Object.entries({ T: 'pass wörd ', CA: pem })) {
    const bytes = await ok(['call', 'holder/env', '--args-json', JSON.stringify({ name })]);
    expect(bytes.trim()).toBe(Buffer.from(value).join(' '));
  }
});

test('logs and the audit log show no escape sequence', async () => {
  await say('\u001b]0;title\u0007\u009b2J');
  await expect.poll(() => ok(['logs', 'odd', '--tail', '1'])).toBe('\\u001b]0;title\\u0007\\u009b2J\n');
  expect((await mcpctl(['get', 'audit', '--server', 'none'])).stderr).toBe('No audit entries found.\n');
  const table = await ok(['get', 'audit', '--server', 'odd', '--target', 'say', '--since', '1h', '-o', 'wide']);
  expect(table).toMatch(/admin +tools\/call +odd +say .*title/);
  expect(table.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('logs -f prints new lines as they come', async () => {
  await say('earlier');
  const follower = spawn(process.execPath, [bin('mcpctl'), 'logs', '-f', 'odd'], { env });
  onTestFinished(() => void follower.kill());
  let output = '';
  follower.stdout.on('data', (chunk) => (output += chunk));
  await expect.poll(() => output).toContain('earlier\n');
  await say('later');
  await expect.poll(() => output).toContain('later\n');
});

test('instances are started, restarted, stopped and removed', async () => {
  const { details } = await json(['instance', 'start', 'odd']);
  expect((await json(['instance', 'restart', 'instance/odd'])).details.pid).not.toBe(details.pid);
  expect(await ok(['instance', 'list', '--server', 'odd'])).toMatch(/^odd +process +running/m);
  expect(await ok(['instance', 'inspect', 'odd'])).toMatch(/^State: +running$/m);
  expect(await ok(['instance', 'logs', 'odd'])).toContain('[mcpd]');
  expect(await ok(['instance', 'stop', 'odd'])).toBe('instance/odd stopped\n');
  expect(await ok(['instance', 'remove', 'odd'])).toBe('instance/odd deleted\n');
});

test('describe and status give the cause of a failure', async () => {
  await ok(['create', 'server', 'crash', '--', 'sh', '-c', 'echo no TOKEN given >&2; exit 3']);
  expect((await mcpctl(['instance', 'start', 'crash'])).code).not.toBe(0);
  await expect.poll(() => ok(['describe', 'server/crash'])).toMatch(/Cause: .*3.*\n +Last stderr:\n +- no TOKEN given/);
  await expect.poll(() => mcpctl(['status'])).toMatchObject({ code: 1, stdout: expect.stringContaining('crash: ') });
});
