// What other programs use: the package's exports with their declarations, and the body of a generated CLI.
import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

const EXPORTS = { library: 'src/library/index.ts', proxymodel: 'src/mcplocal/proxymodels/api.ts' };
const DECLARATIONS = { ...EXPORTS, library: 'src/library/api.ts' };

export async function buildExports(common: BuildOptions): Promise<void> {
  await build({ ...common, entryPoints: EXPORTS, outdir: 'dist', format: 'esm', packages: 'external' });
  const emit = ['--ignoreConfig', '--declaration', '--emitDeclarationOnly', '--noCheck', '--noResolve'];
  const places = ['--rootDir', '.', '--outDir', 'dist/types', ...Object.values(DECLARATIONS)];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...emit, ...places], { stdio: 'inherit' });
  for (const [name, source] of Object.entries(DECLARATIONS))
    renameSync(`dist/types/${source.replace(/\.ts$/, '.d.ts')}`, `dist/${name}.d.ts`);
  rmSync('dist/types', { recursive: true });

  await build({
    ...common,
    entryPoints: ['src/cli/standalone/run.ts'],
    outfile: 'dist/standalone.txt',
    format: 'iife',
    globalName: 'standalone',
    minifyWhitespace: true,
    mainFields: ['module', 'main'],
    alias: { '@napi-rs/keyring': './src/cli/standalone/keyring.ts' },
    // For output formats that it does not offer, and an optional import of `debug`.
    external: ['yaml', '@toon-format/toon', 'supports-color'],
    // Only the starting of daemons reads it, which this program never does.
    define: { 'import.meta.url': 'undefined' },
  });
}
