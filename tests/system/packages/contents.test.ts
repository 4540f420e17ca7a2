import { readdirSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { dependencies, scripts } from '../../../package.json';
import { ROOT } from '../../support/stack';

const DIST = join(ROOT, 'dist');
const built = readdirSync(DIST).filter((name) => /\.c?js$/.test(name));
const read = (name) => readFileSync(join(DIST, name), 'utf8');
const packageOf = (path) => /^(@[^/]+\/)?[^/]+/.exec(path)[0];

/** Bundled packages try these, and do without. */
const OPTIONAL = ['bufferutil', 'encoding', 'pg-native', 'supports-color', 'utf-8-validate'];

test('the packages that dist/ loads are exactly the dependencies', async () => {
  // In an ES module, esbuild calls require by another name, and would not see it again.
  const plain = (name) =>
    read(name)
      .replaceAll('__require(', 'require(')
      .replace(/^const require = .*/m, '');
  const { metafile } = await build({
    entryPoints: built.map((name) => join(DIST, name)),
    bundle: true,
    external: ['*'],
    format: 'esm',
    platform: 'node',
    outdir: 'unused',
    write: false,
    metafile: true,
    logLevel: 'error',
    plugins: [
      {
        name: 'plain',
        setup: (builder) =>
          builder.onLoad({ filter: /./ }, ({ path }) => ({ contents: plain(path.slice(DIST.length)) })),
      },
    ],
  });
  const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  const located = built.flatMap((name) =>
    [...read(name).matchAll(/createRequire\d*\(import\.meta\.url\)\.resolve\("([^"]+)"/g)].map(([, path]) => path),
  );
  const loaded = [...imported, ...located].filter((path) => !/^(\.|<|node:)/.test(path) && !isBuiltin(path));
  const names = [...new Set(loaded.map(packageOf))].filter((name) => !OPTIONAL.includes(name));
  expect(names.toSorted()).toEqual(Object.keys(dependencies).toSorted());
});

test('each bundled package has its licence in dist/', () => {
  const text = read('THIRD-PARTY-LICENSES.txt');
  const listed = [...text.matchAll(/^={80}\n(\S+) \d/gm)].map(([, name]) => name);
  // esbuild names the source of each module in the files that it does not minify.
  const sources = built.flatMap((name) => [...read(name).matchAll(/^\/\/ \S*node_modules\/(\S+)\n./gm)]);
  const named = [...new Set(sources.map(([, path]) => packageOf(path)))];
  expect(named).toContain('fastify');
  const minified = ['commander', 'preact', 'uplot', 'lucide-preact', '@modelcontextprotocol/server-filesystem'];
  expect([...named, ...minified].filter((name) => !listed.includes(name))).toEqual([]);
  for (const name of ['fastify', 'preact'])
    expect(text).toContain(readFileSync(join(ROOT, 'node_modules', name, 'LICENSE'), 'utf8').trim());
});

test('the package gives all that the library exports, to require too', () => {
  const require = createRequire(join(ROOT, 'package.json'));
  expect({ ...require('mcpctl') }).toEqual({ ...require('./dist/library.js') });
});

test('no script makes npm run a second install for a git dependency, which breaks a global install', () => {
  const causes = ['build', 'prepare', 'prepack', 'preinstall', 'install', 'postinstall'];
  expect(causes.filter((name) => scripts[name])).toEqual([]);
});
