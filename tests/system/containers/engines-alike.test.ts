// What Docker and Podman do differently by themselves.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  ATTEMPTS,
  containersLabelled,
  describeOnEngines,
  ensureTestImageOn,
  TEST_IMAGE as image,
  testEngine,
} from '../../support/docker';
import { outputOf, runtimeBench, scratchFolder, script } from '../../support/runtimes';

const WRITE = `const write = (path) => { try { fs.writeFileSync(path, 'new'); return 'written' } catch (error) { return error.code } };`;

describeOnEngines('a container', (host) => {
  beforeAll(() => ensureTestImageOn(host));
  const newBench = () => runtimeBench({ DOCKER_HOST: host, MCPD_EGRESS_IMAGE: image });

  async function inside(bench, spec, expression) {
    const command = script(`${WRITE} Promise.resolve(${expression}).then((seen) => console.log(JSON.stringify(seen)))`);
    const workload = await bench.start({ image, command, ...spec });
    const output = await outputOf(workload);
    expect(await workload.ended, bench.logs.join('\n')).toBe('exited with code 0');
    await workload.stop();
    return JSON.parse(output);
  }

  test("has a writable home that keeps the image's files, and goes with the container", async () => {
    const { id } = await testEngine(host).createContainer({ Image: image });
    await testEngine(host).getContainer(id).commit({ repo: 'mcpctl-test/as-node', changes: 'USER node' });
    await testEngine(host).getContainer(id).remove();
    const bench = newBench();
    const seen = `[os.homedir(), fs.readdirSync(os.homedir()), write(os.homedir() + '/file'), write('/file')]`;
    expect(await inside(bench, {}, seen)).toEqual(['/root', [], 'written', 'EROFS']);
    for (const _ of ['first', 'again'])
      expect(await inside(bench, { image: 'mcpctl-test/as-node' }, seen)).toEqual([
        '/home/node',
        ['installed'],
        'written',
        'EROFS',
      ]);
  });

  test('can write to a named volume as any user, and so can its earlier users', async () => {
    const bench = newBench();
    const volumes = [{ name: 'data', mountPath: '/data' }];
    const users = ['0', '1234:5678', 'node', '0'];
    for (const [index, user] of users.entries())
      expect(
        await inside(
          bench,
          { volumes, security: { user } },
          `[write('/data/${index}'), fs.readdirSync('/data').length]`,
        ),
      ).toEqual(['written', index + 1]);
  });

  test('resolves a listed name behind egress, without the proxy', async () => {
    const server = createServer((_, response) => response.end('reached')).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    const { port } = server.address() as any;
    const bench = newBench();
    const lookUp = `Promise.all(['listed.example', 'other.example'].map((name) => dns.promises.lookup(name).then(({ address }) => address, () => 'unknown')))`;
    const spec = { egress: ['listed.example', `127.0.0.1:${port}`] };
    expect(await inside(bench, spec, lookUp)).toEqual([expect.stringMatching(/^127\./), 'unknown']);
    expect(
      await inside(
        bench,
        spec,
        `(() => { ${ATTEMPTS}; return read('127.0.0.1', ${port}, 'GET / HTTP/1.0\\r\\n\\r\\n') })()`,
      ),
    ).toContain('reached');
  });

  test('is refused a hostPath that is missing, which stays missing', async () => {
    const bench = newBench();
    const hostPath = join(scratchFolder(), 'missing');
    const failure = await bench.start({ image, volumes: [{ hostPath, mountPath: '/in' }] }).catch((error) => error);
    expect(failure.fullMessage).toMatch(/\/missing.*Create the hostPath/);
    expect([existsSync(hostPath), await containersLabelled(bench.label, host)]).toEqual([false, []]);
  });

  test('names limits.memory when it is killed for its memory', async () => {
    const command = script('for (const kept = []; ; ) kept.push(Buffer.alloc(2 ** 20, 1))');
    const { ended } = await newBench().start({ image, command, limits: { memory: '48Mi' } });
    expect(await ended).toMatch(/running out of memory \(limits.memory is 48 MiB\)$/);
  });
});
