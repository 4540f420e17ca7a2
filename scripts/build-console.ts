// The console's page: flat files with relative URLs, which mcplocal serves at /console/.
import { build } from 'esbuild';
import { noteLicences } from './build-licences';

export async function buildConsole(outdir: string): Promise<void> {
  await build({
    entryPoints: { app: 'src/console/main.tsx', index: 'src/console/index.html', icon: 'src/console/icon.svg' },
    outdir: `${outdir}/console`,
    tsconfig: 'src/console/tsconfig.json',
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    // A kind loads its schema on demand. The page never asks for one, and zod would be most of its size.
    external: ['*-spec'],
    minify: true,
    format: 'esm',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    plugins: [noteLicences],
    logLevel: 'warning',
  });
}
