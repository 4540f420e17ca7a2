// The CLI is CommonJS with commander inside: Node's loader for ES modules alone would cost a third of its time.
// It is two files, because Node parses all of a file that it loads. The first has what the frequent commands need, and
// loads the second only for anything else. Each module is in one of them, and they reach each other through one table.
// The split takes `get --help` from 225 to 174 million instructions, where `node -e 0` has 87 (Cachegrind, Node 20.20).
import { relative } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { dependencies } from '../package.json';
import { noteLicences } from './build-licences';
import { replaceInFile, trimming } from './build-trimmings';

const MAIN = 'src/cli/main.ts';
const FREQUENT = [MAIN, 'src/cli/commands/get.ts', 'src/shared/local/credentials.ts'];
const REST = 'mcpctl-rest.cjs';
const TABLE = 'globalThis.mcpctlModules';

type Graph = Metafile['inputs'];

function staticClosure(graph: Graph, starts: string[]): Set<string> {
  const found = new Set(starts);
  for (const path of found) {
    for (const target of graph[path]!.imports) {
      if (!target.external && target.kind !== 'dynamic-import') found.add(target.path);
    }
  }
  return found;
}

/** The modules of one file that the other imports, as the source of their part of the table. */
function tableOf(graph: Graph, isOwn: (path: string) => boolean): string {
  const imports = Object.entries(graph).flatMap(([path, input]) => (isOwn(path) ? [] : input.imports));
  const wanted = new Set(imports.filter(({ path, external }) => !external && isOwn(path)).map(({ path }) => path));
  return `{${[...wanted].map((path) => `${JSON.stringify(path)}: () => require(${JSON.stringify(`./${path}`)})`).join()}}`;
}

/** Replaces each module of the other file with a look into the table, after `prelude`. */
function borrow(graph: Graph, isOwn: (path: string) => boolean, prelude = ''): Plugin {
  return {
    name: 'borrow',
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path, importer, namespace }) => {
        if (namespace === 'borrowed') return { path, external: true };
        const target = graph[relative('.', importer)]?.imports.find(({ original }) => original === path);
        return target && !target.external && !isOwn(target.path) ? { path: target.path, namespace: 'borrowed' } : null;
      });
      builder.onLoad({ filter: /./, namespace: 'borrowed' }, ({ path }) => ({
        contents: `${prelude}module.exports = ${TABLE}[${JSON.stringify(path)}]();`,
      }));
    },
  };
}

/**
 * Commander loads node:child_process for commands in other programs, and we have none. Saves 3 million instructions,
 * which is little, but `get` is close to its target.
 */
const noSpawnForCommander = trimming('no-spawn-for-commander', /\/commander\/lib\/command\.js$/, (path) =>
  replaceInFile(path, "require('node:child_process')", '{}'),
);

export async function buildCli(common: BuildOptions, outdir: string): Promise<void> {
  const banner = `"use strict";const fileUrl = require('node:url').pathToFileURL(__filename).href;`;
  const options: BuildOptions = {
    ...common,
    format: 'cjs',
    external: Object.keys(dependencies),
    minify: true,
    define: { 'import.meta.url': 'fileUrl' },
  };
  const graph = (await build({ ...options, entryPoints: [MAIN], write: false, metafile: true })).metafile.inputs;
  const frequent = staticClosure(graph, FREQUENT);
  const isFirst = (path: string): boolean => frequent.has(path);
  const isRest = (path: string): boolean => !frequent.has(path);
  await build({
    ...options,
    stdin: { contents: `${TABLE} = ${tableOf(graph, isFirst)}; require('./${MAIN}');`, resolveDir: '.' },
    outfile: `${outdir}/mcpctl.cjs`,
    banner: { js: `#!/usr/bin/env node\n${banner}` },
    plugins: [noSpawnForCommander, borrow(graph, isFirst, `require('./${REST}');`), noteLicences],
  });
  await build({
    ...options,
    stdin: { contents: `Object.assign(${TABLE}, ${tableOf(graph, isRest)});`, resolveDir: '.' },
    outfile: `${outdir}/${REST}`,
    banner: { js: banner },
    plugins: [borrow(graph, isRest), noteLicences],
  });
}
