import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { createRuntimes } from '../../../src/mcpd/runtimes/index';
import {
  ATTEMPTS,
  containersLabelled,
  describeWithDocker,
  dockerHost,
  ensureTestImage,
  networksLabelled,
  TEST_IMAGE as image,
} from '../../support/docker';
import { outputOf, runtimeBench, scratchFolder, script } from '../../support/runtimes';

const checkout = fileURLToPath(new URL('../../..', import.meta.url));
const idle = { image, command: script('setInterval(() => {}, 1000)') };

/** A way to the engine that records what is sent, and can be cut. */
async function engineProxy() {
  const sockets = new Set();
  const proxy = { host: '', sent: '', down: false, cut: () => sockets.forEach((socket) => socket.destroy()) };
  const server = createServer({ allowHalfOpen: true }, (client) => {
    if (proxy.down) return client.destroy();
    const engine = connect({ path: dockerHost.slice('unix://'.length), allowHalfOpen: true });
    for (const socket of [client, engine]) sockets.add(socket.on('error', () => socket.destroy()));
    client
      .on('data', (chunk) => (proxy.sent += chunk))
      .pipe(engine)
      .pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (server.close(), proxy.cut()));
  return Object.assign(proxy, { host: `tcp://127.0.0.1:${server.address().port}` });
}

describeWithDocker('the way to the engine', () => {
  beforeAll(ensureTestImage);

  test('carries a secret in no URL', async () => {
    const proxy = await engineProxy();
    const bench = runtimeBench({ DOCKER_HOST: proxy.host });
    const workload = await bench.start(
      { image, command: ['sh', '-c', 'echo $TOKEN'] },
      { env: { TOKEN: 'swordfish' } },
    );
    expect(await outputOf(workload)).toBe('swordfish\n');
    expect(proxy.sent.match(/POST \S+/g).join()).toMatch(/containers\/create/);
    expect(proxy.sent.match(/POST \S+/g).join()).not.toContain('swordfish');
  });

  test('is all that an egress list needs, and is closed to the server', async () => {
    const proxy = await engineProxy();
    const bench = runtimeBench({ DOCKER_HOST: proxy.host, MCPD_EGRESS_IMAGE: image });
    const { host } = new URL(proxy.host);
    const command = script(`${ATTEMPTS} tunnel('${host}').then(console.log)`);
    expect(await outputOf(await bench.start({ image, command, egress: [host] }))).toMatch(/ 403 .*container engine/s);
  });

  test('when cut, ends the workload; what could not be removed goes at the next start', async () => {
    const proxy = await engineProxy();
    const bench = runtimeBench({ DOCKER_HOST: proxy.host });
    const lost = await bench.start(idle);
    await expect.poll(() => proxy.sent).toContain('/wait');
    proxy.down = true;
    proxy.cut();
    expect(await lost.ended).toMatch(/^was lost with the container engine/);
    await lost.stop();
    expect(bench.logs.at(-1)).toContain('could not remove the container');

    proxy.down = false;
    const next = await bench.start(idle);
    expect((await containersLabelled(bench.label)).map(({ Id }) => Id)).toEqual([next.details.containerId]);
  });

  test('when down at the sweep, is swept before the first start', async () => {
    const [proxy, crashed] = [await engineProxy(), runtimeBench()];
    await crashed.start(idle);
    const { container } = createRuntimes({ ...crashed.options, env: { DOCKER_HOST: proxy.host } });
    proxy.down = true;
    await expect(container.sweep()).rejects.toThrow('cannot reach the container engine');
    proxy.down = false;
    const launch = { server: 'a', instance: 'a', spec: idle, env: {}, log() {}, signal: new AbortController().signal };
    const next = await container.start(launch);
    onTestFinished(next.stop);
    expect((await containersLabelled(crashed.label)).map(({ Id }) => Id)).toEqual([next.details.containerId]);
  });

  test("lets a replica remove a dead one's containers, gates and networks, and nobody else's", async () => {
    const [dead, alive] = [runtimeBench({ MCPD_EGRESS_IMAGE: image }), runtimeBench()];
    await Promise.all([dead.start(idle), dead.start({ ...idle, egress: [] }), alive.start(idle)]);
    const counts = async ({ label }) => [
      (await containersLabelled(label)).length,
      (await networksLabelled(label)).length,
    ];
    expect(await counts(dead)).toEqual([3, 1]);
    await alive.runtimes.container.evict(dead.options.nodeId);
    expect([await counts(dead), await counts(alive)]).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  test('from inside a container, leads to a server on a port, with or without an egress list', async () => {
    const folder = scratchFolder();
    const spec = { image, port: 80, command: script(`http.createServer((_, reply) => reply.end('hello')).listen(80)`) };
    const contents = `
      import { createRuntimes } from './src/mcpd/runtimes/index';
      import { Perimeter } from './src/mcpd/egress/perimeter';
      const env = { DOCKER_HOST: 'unix:///engine.sock', MCPD_EGRESS_IMAGE: '${image}' };
      const { container } = createRuntimes({ stateDir: '/tmp/state', nodeId: process.env.NODE_ID, env, perimeter: new Perimeter() });
      const launch = { server: 'a', instance: 'a', env: {}, log() {}, signal: AbortSignal.timeout(20_000) };
      for (const egress of [undefined, []]) {
        const workload = await container.start({ ...launch, spec: { ...${JSON.stringify(spec)}, egress } });
        console.log(await (await fetch(workload.endpoint.url)).text());
        await workload.stop();
      }`;
    const outfile = join(folder, 'main.mjs');
    await build({
      stdin: { contents, resolveDir: checkout },
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
    });

    const [outer, inner] = [runtimeBench(), runtimeBench()];
    const volumes = [
      { hostPath: folder, mountPath: '/app/bundle' },
      { hostPath: join(checkout, 'node_modules'), mountPath: '/app/node_modules', readOnly: true },
      { hostPath: dockerHost.slice('unix://'.length), mountPath: '/engine.sock' },
    ];
    const mcpd = {
      image,
      command: ['node', '/app/bundle/main.mjs'],
      volumes,
      security: { capabilities: ['DAC_OVERRIDE'] },
    };
    const workload = await outer.start(mcpd, { env: { NODE_ID: inner.options.nodeId } });
    expect(await outputOf(workload), outer.logs.join('\n')).toBe('hello\nhello\n');
    expect([await containersLabelled(inner.label), await networksLabelled(inner.label)]).toEqual([[], []]);
  });
});
