import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { replaceFolder } from '../../../scripts/build-swap';
import { replaceInFile, trimming } from '../../../scripts/build-trimmings';
import { scratchFolder } from '../../support/runtimes';

function builtOnce() {
  const root = scratchFolder();
  const dist = join(root, 'dist');
  mkdirSync(dist);
  writeFileSync(join(dist, 'old'), '');
  return { root, dist };
}

test('a build that fails leaves the last one, and no draft', async () => {
  const { root, dist } = builtOnce();
  const failing = replaceFolder(dist, async (draft) => {
    writeFileSync(join(draft, 'half'), '');
    throw new Error('a step failed');
  });
  await expect(failing).rejects.toThrow('a step failed');
  expect([readdirSync(root), readdirSync(dist)]).toEqual([['dist'], ['old']]);
});

test('a build that is killed leaves the last one, and the next removes its draft', async () => {
  const { root, dist } = builtOnce();
  const source = `import { replaceFolder } from ${JSON.stringify(resolve('scripts/build-swap.ts'))};
    await replaceFolder(${JSON.stringify(dist)}, async () => process.kill(process.pid, 'SIGKILL'));`;
  expect(spawnSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', source]).signal).toBe('SIGKILL');
  expect([readdirSync(root).length, readdirSync(dist)]).toEqual([2, ['old']]);
  await replaceFolder(dist, async (draft) => writeFileSync(join(draft, 'new'), ''));
  expect([readdirSync(root), readdirSync(dist)]).toEqual([['dist'], ['new']]);
});

test('a trimming fails the build once its file or its text is gone', async () => {
  const file = join(scratchFolder(), 'library.js');
  writeFileSync(file, 'slow();');
  const bundle = (filter, text) =>
    build({
      entryPoints: [file],
      write: false,
      logLevel: 'silent',
      plugins: [trimming('sample', filter, (path) => replaceInFile(path, text, 'quick'))],
    });
  expect((await bundle(/library\.js$/, 'slow')).outputFiles[0].text).toBe('quick();\n');
  await expect(bundle(/moved\.js$/, 'slow')).rejects.toThrow('Mend or delete the trimming "sample"');
  await expect(bundle(/library\.js$/, 'renamed')).rejects.toThrow('no longer has "renamed"');
});
