// A stand-in for the npm registry, on loopback. It serves the packages that are installed in the checkout.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename, dirname } from 'node:path';
import { devDependencies } from '../../../package.json';
import { findPackage, manifestIn, needsOf } from '../../../scripts/installed-packages';
import { ROOT } from '../../support/stack';

// pnpm links files with the same content, and npm would drop the links.
const TAR = ['-c', '-f', '-', ...(process.platform === 'linux' ? ['--hard-dereference'] : [])];

/** Most of the bytes to unpack, and nothing loads them. A build or a command that did would fail the test. */
const OTHER_DATABASES = ['mysql', 'sqlite', 'sqlserver', 'cockroachdb'].map((name) => `*.${name}.*`);
const UNUSED = {
  '@kubernetes/client-node': ['*/gen/*/*'],
  '@prisma/client': OTHER_DATABASES,
  '@prisma/studio-core': ['*/dist/ui'],
  'gpt-tokenizer': ['*/cjs', '*/dist', '*/data'],
  prisma: [...OTHER_DATABASES, 'studio.js'],
};
const leftOut = (name) =>
  name.includes('typescript') ? [] : ['*.map', '*.ts', '*.mts', '*.cts', ...(UNUSED[name] ?? [])];

export async function startRegistry() {
  const found = new Set([ROOT, ...Object.keys(devDependencies).map((name) => findPackage(ROOT, name))]);
  for (const folder of found) for (const [, needed] of needsOf(folder)) found.add(needed);
  const packages = [...found].slice(1).map((folder) => ({ folder, manifest: manifestIn(folder) }));

  const server = createServer((request, response) => {
    const index = /^\/-\/(\d+)\.tgz$/.exec(request.url)?.[1];
    if (index) {
      const { folder, manifest } = packages[index];
      const excluded = [`${basename(folder)}/node_modules`, ...leftOut(manifest.name)];
      const args = [
        ...TAR,
        ...excluded.map((pattern) => `--exclude=${pattern}`),
        '-C',
        dirname(folder),
        basename(folder),
      ];
      return spawn('tar', args, { stdio: ['ignore', 'pipe', 'inherit'] }).stdout.pipe(response);
    }
    const name = decodeURIComponent(request.url.slice(1));
    const versions = packages.flatMap(({ manifest }, at) =>
      manifest.name === name ? [[manifest.version, { ...manifest, dist: { tarball: `${url}-/${at}.tgz` } }]] : [],
    );
    response.writeHead(versions.length ? 200 : 404, { 'content-type': 'application/json' });
    response.end(JSON.stringify({ name, 'dist-tags': {}, versions: Object.fromEntries(versions) }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  return { url, close: () => server.close().closeAllConnections() };
}
