import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { proxyFor } from '@mcpctl/shared/outbound/proxy-choice';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import { serverKind } from '@mcpctl/shared/resources/server';
import { COMMANDS } from '../../../src/cli/commands/index';
import { formatAnswer } from '../../../src/cli/completion/answer';
import { quoteForBash, splitLine } from '../../../src/cli/completion/line';
import { SCRIPTS } from '../../../src/cli/completion/scripts';
import { suggest } from '../../../src/cli/completion/suggest';
import { mergePatch } from '../../../src/cli/editing/merge-patch';
import { fieldAt } from '../../../src/cli/manifests/fields';
import { editorSchema } from '../../../src/cli/manifests/json-schema';
import { hasColour } from '../../../src/cli/output/colour';
import { changesBetween } from '../../../src/cli/resources/watch';
import { newHome, run } from './run';
import { ROOT, server } from '../../support/stack';

test.each([
  ['https://a.example.org', { HTTPS_PROXY: 'proxy:8080' }, 'http://proxy:8080/'],
  ['https://a.example.org', { https_proxy: 'https://low', HTTPS_PROXY: 'http://up' }, 'https://low/'],
  ['https://a.example.org', { HTTP_PROXY: 'p' }, undefined],
  ['http://a.example.org', { HTTP_PROXY: 'p', NO_PROXY: 'x, Example.org' }, undefined],
  ['http://example.org', { HTTP_PROXY: 'p', no_proxy: '.example.org' }, undefined],
  ['http://badexample.org', { HTTP_PROXY: 'p', NO_PROXY: 'example.org' }, 'http://p/'],
  ['http://example.org:81', { HTTP_PROXY: 'p', NO_PROXY: 'example.org:80' }, 'http://p/'],
  ['http://10.1.2.3', { HTTP_PROXY: 'p', NO_PROXY: '10.0.0.0/99,10.0.0.0/8' }, undefined],
  ['http://11.1.2.3', { HTTP_PROXY: 'p', NO_PROXY: '10.0.0.0/8,2.3' }, 'http://p/'],
  ['http://[fd00::1]:81', { HTTP_PROXY: 'p', NO_PROXY: '[fd00::1]:81' }, undefined],
  ['http://example.org', { HTTP_PROXY: 'p', NO_PROXY: '*' }, undefined],
  ['http://[::1]:3100', { HTTP_PROXY: 'p' }, undefined],
])('the proxy for %s with %o is %s', (url, env, proxy) => {
  expect(proxyFor(new URL(url), undefined, env)?.href).toBe(proxy);
});

test('a proxy of another kind is refused, without its password', () => {
  const env = { HTTPS_PROXY: 'socks5://me:pass-word@p' };
  expect(() => proxyFor(new URL('https://example.org'), undefined, env)).toThrow(
    /^HTTPS_PROXY is not an http\(s\) URL$/,
  );
});

test('a merge patch applied twice is as if applied once, and __proto__ is a field like any other', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.jsonValue(), (target, patch) => {
      expect(mergePatch(mergePatch(target, patch), patch)).toEqual(mergePatch(target, patch));
    }),
    { seed: 1 },
  );
  const merged = mergePatch({ a: [1], b: 1 }, JSON.parse('{"a": [2], "b": null, "__proto__": {"c": 1, "d": null}}'));
  expect(JSON.stringify(merged)).toBe('{"a":[2],"__proto__":{"c":1}}');
});

test('a watch tells additions, changes and deletions apart', () => {
  const events = changesBetween(['a1', 'b1', 'c1'], ['a1', 'b2', 'd1'], (row) => row[0]);
  expect(events.map(({ type, object }) => `${type} ${object}`)).toEqual(['MODIFIED b2', 'ADDED d1', 'DELETED c1']);
});

test('colour needs a terminal, and NO_COLOR switches it off', () => {
  const answers = [hasColour({ isTTY: true }, {}), hasColour({ isTTY: true }, { NO_COLOR: '1' }), hasColour({}, {})];
  expect(answers).toEqual([true, false, false]);
});

test('the JSON Schema takes the examples and unquoted numbers, and marks a misspelt field', async () => {
  const isValid = new Ajv({ strict: false, logger: false }).compile(await editorSchema(KINDS));
  const files = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.yaml'));
  const examples = files.flatMap((name) => parseAllDocuments(readFileSync(join(ROOT, 'examples', name), 'utf8')));
  expect(examples.length).toBeGreaterThan(3);
  expect(examples.map((document) => document.toJS()).filter((manifest) => !isValid(manifest))).toEqual([]);
  expect(isValid(server('a', { image: 'a', env: { PORT: 8080, DEBUG: true } }))).toBe(true);
  expect(isValid({ ...server('a', { image: 'a' }), metadata: {} })).toBe(false);
  expect(isValid(server('a', { imgae: 'a' }))).toBe(false);
});

test('explain follows a path through maps and unions', async () => {
  expect(await fieldAt(serverKind, ['env', 'secretRef', 'key'])).toMatchObject({
    name: 'Server.spec.env.secretRef.key',
    type: 'string',
    required: true,
  });
  await expect(fieldAt(serverKind, ['spec', 'imgae'])).rejects.toThrow('did you mean "image"');
});

test.each(Object.entries(SCRIPTS))('completions/ has what "mcpctl completion %s" prints', (_shell, { file, text }) => {
  expect(readFileSync(join(ROOT, 'completions', file), 'utf8')).toBe(text);
});

const live = {
  names: async ({ singular }) => (singular === 'profile' ? [] : [`my-${singular}`]),
  tools: async () => [{ name: 'find', inputSchema: { properties: { order: { enum: ['asc'] } } } }],
  contexts: async () => ['work'],
};

test.each([
  ['-o json del', ['delete']],
  ['help exp', ['explain']],
  ['get servers,proj', ['servers,projects']],
  ['get to', ['tokens', 'tools']],
  ['get srv/', ['srv/my-server']],
  ['delete server/a secret/', ['secret/my-secret']],
  ['get secrets my-secret ', []],
  ['get audit --outcome de', ['denied']],
  ['get audit --project=', ['--project=my-project']],
  ['get --context ', ['work']],
  ['edit tok', []],
  ['instance rm ', ['my-instance']],
  ['approve ', ['my-approval']],
  ['create server ', []],
  ['login --tok', ['--token-stdin']],
  ['explain server.spec.idl', ['server.spec.idleTimeout']],
  ['my-', ['my-server/']],
  ['my-server/find --order ', ['asc']],
  ['describe tool my-server/', ['my-server/find']],
  ['accept my-server ', ['find']],
  ['diff -f ', 'files'],
])('"mcpctl %s" completes to %j', async (line, expected) => {
  const offer = await suggest(COMMANDS, live, splitLine(line).words);
  expect(offer === 'files' ? offer : offer.map(({ value }) => value)).toEqual(expected);
});

test('bash reads back any name as it was, inside either quote or none', () => {
  const names = fc.sample(fc.string({ minLength: 1 }), { seed: 1, numRuns: 200 });
  for (const quote of ['', "'", '"']) {
    const line = names.map((name) => quote + quoteForBash(name, quote || undefined) + quote).join(' ');
    expect(execFileSync('bash', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })).toBe(`${names.join('\n')}\n`);
    expect(splitLine(line).words).toEqual(names);
  }
});

test('a name with a control character is not offered', () => {
  expect(formatAnswer('fish', 'mcpctl ', '', [{ value: 'a\nb' }, { value: 'c', help: 'd\te\nf' }])).toEqual([
    'words',
    'c\td\\te',
  ]);
});

test('get starts without the file of the other commands', async () => {
  const { folder, env } = newHome();
  cpSync(join(ROOT, 'dist/mcpctl.cjs'), join(folder, 'alone.cjs'));
  const alone = (name: string) => run(process.execPath, [join(folder, 'alone.cjs'), name, '--help'], { env });
  const codes = (await Promise.all(['get', 'edit'].map(alone))).map(({ code }) => code);
  expect(codes).toEqual([0, 1]);
});
