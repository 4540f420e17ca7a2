// The console's page: flat files with relative URLs, which mcplocal serves at /console/.
import { build, type Plugin } from 'esbuild';
import { noteLicences } from './build-licences';

/**
 * A kind imports its schema on demand. The page never asks for one, and zod would be most of its size. Only dynamic
 * imports are left out: a static one that the bundle lacked would keep the whole page from loading.
 */
const withoutSchemas: Plugin = {
  name: 'without-schemas',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\// }, ({ kind, path, importer }) =>
      kind === 'dynamic-import' && /shared.resources/.test(importer) ? { path, external: true } : undefined,
    ),
};

export async function buildConsole(outdir: string): Promise<void> {
  await build({
    entryPoints: { app: 'src/console/main.tsx', index: 'src/console/index.html', icon: 'src/console/icon.svg' },
    outdir: `${outdir}/console`,
    tsconfig: 'src/console/tsconfig.json',
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    plugins: [withoutSchemas, noteLicences],
    logLevel: 'warning',
  });
}
