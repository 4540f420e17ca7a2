// A stand-in for the npm registry, which containers reach on an address that is added to the tests' own loopback.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../../support/runtimes';

const ADDRESS = '10.213.0.1';

export async function npmRegistry() {
  execFileSync('ip', ['address', 'replace', `${ADDRESS}/32`, 'dev', 'lo'], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  const versions = new Map<string, object[]>();
  const tarballs = new Map<string, Buffer>();
  const server = createServer(({ url, headers }, response) => {
    const path = decodeURIComponent(url.slice(1));
    registry.requests.push(path);
    if (registry.authorization && headers.authorization !== registry.authorization)
      return void response.writeHead(401).end('{}');
    if (registry.hold?.(path)) return;
    if (tarballs.has(path)) return void response.end(tarballs.get(path));
    const found: any[] = versions.get(path) ?? [];
    const all = Object.fromEntries(found.map((manifest) => [manifest.version, manifest]));
    response.writeHead(found.length > 0 ? 200 : 404, { 'content-type': 'application/json' });
    response.end(JSON.stringify({ name: path, 'dist-tags': { latest: found.at(-1)?.version }, versions: all }));
  });
  await once(server.listen(0, ADDRESS), 'listening');
  const url = `http://${ADDRESS}:${(server.address() as any).port}`;
  const registry = {
    url,
    requests: [] as string[],
    authorization: undefined as string | undefined,
    /** Leaves the requests for which it returns true without an answer. */
    hold: undefined as ((path: string) => unknown) | undefined,
    close: () => server.close().closeAllConnections(),
    /** `source` becomes the package's command. */
    publish(name: string, version: string, source: string, more: object = {}) {
      const manifest = { name, version, bin: { [name.split('/').pop()]: 'main.mjs' }, ...more };
      const folder = scratchFolder();
      mkdirSync(join(folder, 'package'));
      writeFileSync(join(folder, 'package/package.json'), JSON.stringify(manifest));
      writeFileSync(join(folder, 'package/main.mjs'), `#!/usr/bin/env node\n${source}`);
      const [path, tarball] = [`${name}-${version}.tgz`, execFileSync('tar', ['-cz', '-C', folder, 'package'])];
      tarballs.set(path, tarball);
      const dist = {
        tarball: `${url}/${path}`,
        integrity: `sha512-${createHash('sha512').update(tarball).digest('base64')}`,
      };
      versions.set(name, [...(versions.get(name) ?? []), { ...manifest, dist }]);
    },
  };
  onTestFinished(registry.close);
  return registry;
}
