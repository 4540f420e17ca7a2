import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textOf, textResult } from '../../../tests/support/pipeline';
import { model, stage, withFiles } from '../../../tests/support/proxymodels';

const appending = (word) => model(`stages: [{ text: (text) => text + '${word}' }]`);
const adding = model(`tools: { note: { description: 'Notes', run: () => 'ok' } }`);

test.each([
  ['a cycle', { 'mine.yaml': 'extends: other', 'other.yaml': 'extends: mine' }, 'cycle: mine > other > mine'],
  [
    'two tools of one name',
    { 'mine.yaml': 'extends: [a, b]', 'a.ts': adding, 'b.ts': adding },
    'proxy model "a" and proxy model "b" both add the tool "note"',
  ],
  ['a tool named read_result', { 'mine.ts': adding.replace('note', 'read_result') }, "mcpctl's own"],
  ['a missing parent', { 'mine.yaml': 'extends: defualt' }, 'did you mean "default"'],
  ['a missing stage', { 'mine.yaml': '- filtre' }, 'did you mean "filter"'],
  ['a misspelt hook', { 'mine.ts': model('calTool() {}') }, 'did you mean "callTool"'],
  ['a misspelt option', { 'mine.yaml': '- {stage: filter, option: {}}' }, 'stages.0: unknown field "option"'],
  ['a stage that does nothing', { 'mine.ts': model('stages: [{}]') }, 'either text or result'],
  ['a later format', { 'mine.yaml': 'apiVersion: mcpctl/v2' }, 'apiVersion'],
  ['faulty YAML', { 'mine.yaml': 'stages: [filter\nextends: a' }, 'line 2'],
  ['an empty file', { 'mine.yaml': '# nothing' }, 'empty'],
  ['faulty TypeScript', { 'mine.ts': 'const a = 1;\nexport default {' }, 'mine.ts:2'],
  ['no export', { 'mine.ts': 'export const a = 1;' }, 'export default'],
  ['two files of one name', { 'mine.ts': model(''), 'mine.yaml': '[]' }, 'taken by'],
  ['a huge file', { 'mine.yaml': '#'.repeat(2 ** 20 + 1) }, 'larger than 1 MiB'],
])('%s is reported at load', async (_, files, message) => {
  const placed = Object.entries(files).map(([name, text]) => [`proxymodels/${name}`, text]);
  expect(await withFiles(Object.fromEntries(placed)).errorOf()).toContain(message);
});

test('a file cannot take the name of a built-in', async () => {
  const { errorOf, call } = withFiles({ 'proxymodels/default.ts': appending('!') });
  expect(await errorOf('default')).toContain('built-in');
  expect(textOf(await call(textResult('ok')))).toBe('ok');
});

test('files read alike with a byte-order mark, in UTF-16 and with CRLF', async () => {
  const { run } = withFiles({
    'proxymodels/mine.yml': Buffer.from('\ufeff# mine\r\nstages:\r\n  - mark\r\n', 'utf16le'),
    'stages/mark.TS': Buffer.from(
      `\ufeff${stage(`text: (text: string) => text + 'é'`)}`.replaceAll('\n', '\r\n'),
      'utf16le',
    ),
    'stages/.#mark.ts': 'the lock of an editor',
  });
  expect(textOf(await run(textResult('caf')))).toBe('café');
});

test('a missing model falls back and says so, an edit takes effect, and a broken one keeps the last good', async () => {
  const { run, edit, errorOf, connection, scope, home } = withFiles({});
  let notices = 0;
  await connection.watch(scope, () => notices++);
  const now = async () => [textOf(await run(textResult('v'))), notices];
  expect(await connection.instructions(scope)).toContain('"mine" is not on this machine, so "default" is used');
  expect((await connection.listTools(scope)).at(-1).name).toBe('read_result');

  await edit({ 'proxymodels/mine.ts': appending('1') });
  expect(await now()).toEqual(['v1', 1]);
  expect(await connection.instructions(scope)).toBeUndefined();
  await edit({ 'proxymodels/other.yaml': '[]' });
  for (const broken of ['export default {', model(`extends: 'mine'`)]) {
    await edit({ 'proxymodels/mine.ts': broken });
    expect(await now()).toEqual(['v1', 1]);
    expect(await errorOf()).toBeDefined();
  }

  await edit({
    'proxymodels/_word.ts': `export const word: string = '2';`,
    'proxymodels/mine.ts': `import { word } from './_word';\n${appending(`' + word + '`)}`,
  });
  expect(await now()).toEqual(['v2', 2]);
  await edit({ 'proxymodels/_word.ts': `export const word = '3';` });
  expect(await now()).toEqual(['v3', 3]);
  rmSync(join(home.root, 'proxymodels/mine.ts'));
  await edit({});
  expect(await now()).toEqual(['v', 4]);
});

test('a project of built-ins runs no file', async () => {
  const { call, pipeline } = withFiles({ 'proxymodels/mine.ts': 'throw new Error("ran")' });
  await call(textResult('ok'));
  expect(pipeline.library.find('mine')).toBeUndefined();
});
