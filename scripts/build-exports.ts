// What other programs use: the package's exports with their declarations, and the body of a generated CLI.
import { execFile } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { build, type BuildOptions } from 'esbuild';

const EXPORTS = { library: 'src/library/index.ts', proxymodel: 'src/mcplocal/proxymodels/api.ts' };
const DECLARATIONS = { ...EXPORTS, library: 'src/library/api.ts' };

export async function buildExports(common: BuildOptions, outdir: string): Promise<void> {
  await build({ ...common, entryPoints: EXPORTS, outdir, format: 'esm', packages: 'external' });
  const emit = ['--ignoreConfig', '--declaration', '--emitDeclarationOnly', '--noCheck', '--noResolve'];
  const places = ['--rootDir', '.', '--outDir', `${outdir}/types`, ...Object.values(DECLARATIONS)];
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', ...emit, ...places]);
  for (const [name, source] of Object.entries(DECLARATIONS))
    renameSync(`${outdir}/types/${source.replace(/\.ts$/, '.d.ts')}`, `${outdir}/${name}.d.ts`);
  rmSync(`${outdir}/types`, { recursive: true });

  await build({
    ...common,
    entryPoints: ['src/cli/standalone/run.ts'],
    outfile: `${outdir}/standalone.txt`,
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
