import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/stack';
import { useStack } from './run';

const { folder, mcpctl, ok, json } = useStack();
const manifest = (kind, name, rest) => `apiVersion: mcpctl/v1\nkind: ${kind}\nmetadata: {name: ${name}}\n${rest}\n`;
const apply = (input, ...flags) => ok(['apply', '-f', '-', ...flags], { input });
const words = (line) => line.split(' ');

test('every example is valid, and a dry run stores none', async () => {
  for (const file of readdirSync(join(ROOT, 'examples'))) {
    expect(await ok(['apply', '-f', join(ROOT, 'examples', file), '--dry-run'])).toContain('created (dry run)');
  }
  expect(await json(['get', 'servers,secrets,projects'])).toEqual({ items: [] });
});

test('faults are reported with file, line and field, and nothing is changed', async () => {
  mkdirSync(join(folder, 'bad'));
  writeFileSync(join(folder, 'bad/a.yaml'), manifest('Secret', 'fine', 'stringData: {token: long-enough}'));
  const broken = manifest('Server', 'broken', 'spec:\n  command: [node]\n  evn: {}\n  args:\n    - a\n    - [b]');
  writeFileSync(join(folder, 'bad/b.yml'), `${manifest('Project', 'fine', 'spec: {}')}---\n${broken}`);
  const { code, stderr } = await mcpctl(words('apply -f bad'));
  expect(code).toBe(2);
  expect(stderr).toMatch(/^bad\/b\.yml:11: spec\.evn: .*did you mean "env"/m);
  expect(stderr).toMatch(/^bad\/b\.yml:14: spec\.args\[1\]: /m);
  const { issues } = JSON.parse((await mcpctl(words('apply -f bad -o json'))).stderr);
  expect(issues).toContainEqual(expect.objectContaining({ file: 'bad/b.yml', line: 11 }));
  expect((await mcpctl(words('get secret fine'))).code).toBe(3);
});

test('a manifest means the same however it was saved', async () => {
  const text = manifest(
    'Server',
    'saved',
    'spec:\n  command: [café]\n  env: {V: 1.10, ID: 12345678901234567890, B: true}',
  );
  await apply(text);
  const stored = await json(words('get server saved'));
  expect(stored.spec.env).toEqual({ V: '1.10', ID: '12345678901234567890', B: 'true' });
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const commented = `// a comment\n${JSON.stringify(stored, null, '\t').replace(/\n}$/, ',\n}')}`;
  for (const input of [windows, Buffer.from(windows, 'utf16le'), commented]) {
    expect(await apply(input)).toBe('server/saved unchanged\n');
  }
});

test.each(['json', 'yaml'])('what get prints as %s can be applied back', async (format) => {
  await ok(words(`create secret ${format} --from-stdin token`), { input: 'long-enough\n' });
  await ok(['create', 'server', format, '--env', 'ODD=007\u009b\n\u2028 x', '--', 'node', '1.10']);
  for (const kind of ['secret', 'server']) {
    expect(await apply(await ok(['get', kind, format, '-o', format]))).toBe(`${kind}/${format} unchanged\n`);
  }
  expect(await apply(await ok(['get', 'secrets,servers', '-o', format]))).toMatch(/^(\S+ unchanged\n)+$/);
  expect((await json(['get', `secret/${format}`])).status.keys).toEqual(['token']);
});

test('create server turns its flags into a spec', async () => {
  await ok(words('create secret wiki --from-env token=T'), { env: { T: 'long-enough' } });
  const flags = '--image example.org/a:1 --port 80 --cpus 0.5 --volume /srv:/a:ro --volume data:/b --env A=b=c';
  const header = ['--secret-header', 'Authorization=Bearer wiki/token'];
  const egress = '--egress *.example.org --egress db.example.org:5432';
  const { spec } = await json([...words(`create server wiki ${flags} ${egress}`), ...header, '--', '-o', '--direct']);
  expect(spec).toEqual({
    image: 'example.org/a:1',
    port: 80,
    args: ['-o', '--direct'],
    limits: { cpus: 0.5 },
    egress: ['*.example.org', 'db.example.org:5432'],
    volumes: [
      { hostPath: '/srv', mountPath: '/a', readOnly: true },
      { name: 'data', mountPath: '/b' },
    ],
    env: { A: 'b=c' },
    headers: { Authorization: { prefix: 'Bearer ', secretRef: { name: 'wiki', key: 'token' } } },
  });
  expect(await ok(words('describe secret wiki'))).toMatch(/^Used by: +server\/wiki$/m);
  expect((await mcpctl(words('create server wiki -- node'))).code).toBe(1);
  expect((await mcpctl(words('create server other --image a --port x'))).stderr).toContain('spec.port: ');
  expect((await mcpctl(words('create server other --image a --egress https://a'))).stderr).toContain('no scheme');
});

test('delete takes names, labels and files, and is all or nothing', async () => {
  for (const name of ['a', 'b', 'c']) await ok(words(`create server ${name} --label doomed=yes -- node`));
  await ok(words('create project p --server a,b'));
  const doomed = () => ok(words('get srv -l doomed=yes -o name'));
  expect((await mcpctl(words('delete servers c a'))).code).toBe(1);
  expect((await mcpctl(words('delete servers c missing'))).code).toBe(3);
  await ok(words('delete server c --dry-run'));
  expect(await doomed()).toBe('server/a\nserver/b\nserver/c\n');
  await ok(words('delete project/p server/a'));
  expect(await ok(words('delete -f -'), { input: manifest('Server', 'b', '') })).toBe('server/b deleted\n');
  expect(await ok(words('delete servers -l doomed=yes'))).toBe('server/c deleted\n');
  expect(await doomed()).toBe('');
});
