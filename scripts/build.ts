// Bundles the commands into dist/. The dependencies stay external, and what is imported dynamically is loaded only then,
// which keeps heavy libraries off the start path of the relay and of simple commands.
import { chmodSync, cpSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { dependencies } from '../package.json';
import { buildCli } from './build-cli';
import { buildConsole } from './build-console';
import { buildExports } from './build-exports';
import { noteLicences, writeLicences } from './build-licences';
import { replaceFolder } from './build-swap';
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

async function buildDaemons(outdir: string): Promise<void> {
  await build({
    ...common,
    entryPoints: {
      mcplocal: 'src/mcplocal/main.ts',
      mcpd: 'src/mcpd/main.ts',
      'api-worker': 'src/mcpd/runtimes/apis/worker.ts',
      'code-worker': 'src/mcplocal/code/worker.ts',
      'filter-worker': 'src/mcplocal/results/worker.ts',
    },
    outdir,
    format: 'esm',
    splitting: true,
    plugins: [...trimmings, externalUnlessBundled, noteLicences],
    banner,
  });
}

/** The real server of `mcpctl demo`. As a dependency it would bring a second SDK and a web framework. */
async function buildDemoServer(outdir: string): Promise<void> {
  await build({
    ...common,
    entryPoints: ['@modelcontextprotocol/server-filesystem/dist/index.js'],
    outfile: `${outdir}/demo-server.js`,
    format: 'esm',
    minify: true,
    banner,
  });
}

await replaceFolder('dist', async (outdir) => {
  const steps = await Promise.allSettled([
    buildDaemons(outdir),
    buildDemoServer(outdir),
    buildCli(common, outdir),
    buildConsole(outdir),
    buildExports(common, outdir),
  ]);
  // Only now, so that no step writes into a draft that has been removed.
  for (const step of steps) if (step.status === 'rejected') throw step.reason;
  cpSync('src/db/migrations', `${outdir}/migrations`, { recursive: true });
  writeLicences(outdir);
  for (const name of ['mcpctl.cjs', 'mcplocal.js', 'mcpd.js']) chmodSync(`${outdir}/${name}`, 0o755);
});
