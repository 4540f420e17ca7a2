import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { describeWithDocker, ensureTestImage } from '../../support/docker';
import { outputOf, runtimeBench } from '../../support/runtimes';

const MANIFEST_TYPE = 'application/vnd.docker.distribution.manifest.v2+json';
const digestOf = (bytes) => `sha256:${createHash('sha256').update(bytes).digest('hex')}`;

async function serve(host, handler) {
  const server = createServer(handler).listen(0, host);
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `${host}:${server.address().port}`;
}

/** A stand-in registry with one image, `greeter:latest`, that prints whatever was published last. */
async function imageRegistry() {
  const libraries = execFileSync('ldd', ['/bin/sh'], { encoding: 'utf8' }).match(/\/\S+(?= \(0x)/g);
  const files = ['/bin/sh', ...libraries].map((path) => path.slice(1));
  const tar = execFileSync('tar', ['-ch', '-C', '/', ...files], { maxBuffer: 2 ** 26 });
  const layer = gzipSync(tar, { level: 1 });
  const content = new Map([['/v2/', '{}']]);
  const blob = (type, bytes) => {
    content.set(`/v2/greeter/blobs/${digestOf(bytes)}`, bytes);
    return { mediaType: `application/vnd.docker.${type}`, size: bytes.length, digest: digestOf(bytes) };
  };
  const publish = (greeting) => {
    const config = JSON.stringify({
      architecture: process.arch === 'x64' ? 'amd64' : process.arch,
      os: 'linux',
      config: { Entrypoint: ['/bin/sh', '-c', `echo ${greeting}`] },
      rootfs: { type: 'layers', diff_ids: [digestOf(tar)] },
    });
    const manifest = JSON.stringify({
      schemaVersion: 2,
      mediaType: MANIFEST_TYPE,
      config: blob('container.image.v1+json', config),
      layers: [blob('image.rootfs.diff.tar.gzip', layer)],
    });
    for (const name of ['latest', digestOf(manifest)]) content.set(`/v2/greeter/manifests/${name}`, manifest);
  };
  const registry = { publish, onBlob: undefined };
  const host = await serve('127.0.0.1', ({ url }, response) => {
    if (registry.onBlob && url.includes('/blobs/')) return registry.onBlob(response);
    const body = content.get(url);
    const unknown = JSON.stringify({ errors: [{ code: 'MANIFEST_UNKNOWN', message: 'manifest unknown' }] });
    if (!body) return response.writeHead(404, { 'content-type': 'application/json' }).end(unknown);
    const headers = {
      'content-type': MANIFEST_TYPE,
      'content-length': body.length,
      'docker-content-digest': digestOf(body),
    };
    response.writeHead(200, headers).end(body);
  });
  return Object.assign(registry, { image: `${host}/greeter` });
}

describeWithDocker('images', () => {
  beforeAll(ensureTestImage);

  test('an image is pulled with progress, as pullPolicy says', async () => {
    const [bench, registry] = [runtimeBench(), await imageRegistry()];
    const greeting = async (pullPolicy) =>
      outputOf(await bench.start({ image: registry.image, network: 'none', pullPolicy }));
    registry.publish('one');
    await expect(greeting('never')).rejects.toThrow(`has no image ${registry.image}, and pullPolicy is "never"`);
    expect(await greeting(undefined)).toBe('one\n');
    expect(bench.logs[0]).toBe(`mcpd: pulling ${registry.image}`);
    expect(bench.logs).toContainEqual(expect.stringMatching(/^mcpd: \w+: Extracting [\d.]+ \w+ of [\d.]+ \w+$/));
    registry.publish('two');
    expect(await greeting('missing')).toBe('one\n');
    expect(await greeting('always')).toBe('two\n');
    registry.publish('damaged');
    registry.onBlob = (response) => response.end('damaged');
    expect(await greeting('always')).toBe('two\n');
    expect(bench.logs.at(-1)).toMatch(/cannot pull the image .*; using the image at hand$/);
  });

  test('a pull that fails, at once or midway, says why; one that hangs can be given up', async () => {
    const [bench, registry, abort] = [runtimeBench(), await imageRegistry(), new AbortController()];
    const { image } = registry;
    registry.publish('three');
    await expect(bench.start({ image: `${image}:typo` })).rejects.toMatchObject({
      code: 'not_found',
      message: expect.stringMatching(/^cannot pull the image .*:typo: .*manifest unknown/),
    });
    registry.onBlob = (response) => response.end('damaged');
    await expect(bench.start({ image })).rejects.toThrow(/cannot pull the image .*verification failed/);
    registry.onBlob = () => abort.abort();
    await expect(bench.start({ image }, { signal: abort.signal })).rejects.toThrow('the start was given up');
  });
});
