// Bundles the commands into dist/. The dependencies stay external, and what is imported dynamically is loaded only then,
// which keeps heavy libraries off the start path of the relay and of simple commands.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { dependencies } from '../package.json';
import { buildCli } from './build-cli';
import { buildConsole } from './build-console';
import { buildExports } from './build-exports';
import { noteLicences, writeLicences } from './build-licences';
import { trimmings } from './build-trimmings';

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
  plugins: [noteLicences],
};
/** For the CommonJS packages among the bundled ones. */
const banner = { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" };

/**
 * What is not among the dependencies is bundled. So are these, which the CLI loads from node_modules: a daemon needs them at
 * its start or on a first call, and finding their files would be most of that time.
 */
const ALSO_BUNDLED = new Set(['@modelcontextprotocol/client', '@modelcontextprotocol/server', 'undici', 'zod']);
/** Native parts that those use where they are installed. */
const OPTIONAL = /^(pg-native|bufferutil|utf-8-validate)$/;

const packageOf = (path: string): string => path.split('/', path.startsWith('@') ? 2 : 1).join('/');

const externalUnlessBundled: Plugin = {
  name: 'external-unless-bundled',
  setup: (builder) =>
    builder.onResolve({ filter: /^[^./]/ }, ({ path, importer }) => {
      const bundled = importer.includes('/node_modules/')
        ? !OPTIONAL.test(path)
        : !(packageOf(path) in dependencies) || ALSO_BUNDLED.has(path);
      return bundled ? null : { path, external: true };
    }),
};

// Generating the client needs no schema engine, but Prisma downloads one unless it is pointed at an executable.
execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--schema', 'src/db/schema.prisma'], {
  env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  stdio: 'pipe',
});

rmSync('dist', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: {
    mcplocal: 'src/mcplocal/main.ts',
    mcpd: 'src/mcpd/main.ts',
    'api-worker': 'src/mcpd/runtimes/apis/worker.ts',
    'filter-worker': 'src/mcplocal/results/worker.ts',
  },
  outdir: 'dist',
  format: 'esm',
  splitting: true,
  plugins: [...trimmings, externalUnlessBundled, noteLicences],
  banner,
});
// The real server of `mcpctl demo`. As a dependency it would bring a second SDK and a web framework.
await build({
  ...common,
  entryPoints: ['@modelcontextprotocol/server-filesystem/dist/index.js'],
  outfile: 'dist/demo-server.js',
  format: 'esm',
  minify: true,
  banner,
});
await buildCli(common);
await buildConsole();
await buildExports(common);
cpSync('src/db/migrations', 'dist/migrations', { recursive: true });
writeLicences();
for (const name of ['mcpctl.cjs', 'mcplocal.js', 'mcpd.js']) chmodSync(`dist/${name}`, 0o755);
