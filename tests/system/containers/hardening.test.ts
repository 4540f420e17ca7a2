import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { beforeAll, expect, test } from 'vitest';
import {
  containersLabelled,
  describeWithDocker,
  ensureTestImage,
  networksLabelled,
  TEST_IMAGE as image,
  testEngine,
} from '../../support/docker';
import { outputOf, runtimeBench, scratchFolder, script, stdioOf, urlOf } from '../../support/runtimes';

const PRELUDE = `
  const read = (...paths) => fs.readFileSync(paths.find(fs.existsSync), 'utf8').trim();
  const status = (name) => read('/proc/self/status').match(new RegExp(name + ':\\\\s*(.*)'))[1];
  const write = (path) => { try { fs.writeFileSync(path, 'new'); return 'written' } catch (error) { return error.code } };
  const limits = () => ({
    memory: read('/sys/fs/cgroup/memory.max', '/sys/fs/cgroup/memory/memory.limit_in_bytes'),
    cpu: parseInt(read('/sys/fs/cgroup/cpu.max', '/sys/fs/cgroup/cpu/cpu.cfs_quota_us')),
    pids: read('/sys/fs/cgroup/pids.max', '/sys/fs/cgroup/pids/pids.max'),
  });`;

/** The value of an expression, as seen from inside a container. */
async function inside(bench, spec, expression) {
  const command = script(`${PRELUDE} Promise.resolve(${expression}).then((seen) => console.log(JSON.stringify(seen)))`);
  const workload = await bench.start({ image, command, ...spec });
  const output = await outputOf(workload);
  expect(await workload.ended, bench.logs.join('\n')).toBe('exited with code 0');
  await workload.stop();
  return JSON.parse(output);
}

const webServer = {
  image,
  port: 8000,
  command: script(`http.createServer((_, reply) => reply.end('hello')).listen(8000)`),
};

describeWithDocker('a container', () => {
  beforeAll(ensureTestImage);

  test('is confined by default', async () => {
    const seen = `{ capabilities: status('CapBnd'), noNewPrivileges: status('NoNewPrivs'), parent: process.ppid,
      root: write('/file'), scratch: write('/tmp/file'), ...limits() }`;
    expect(await inside(runtimeBench(), {}, seen)).toEqual({
      capabilities: '0000000000000000',
      noNewPrivileges: '1',
      parent: 1,
      root: 'EROFS',
      scratch: 'written',
      memory: String(512 * 2 ** 20),
      cpu: 100_000,
      pids: '256',
    });
  });

  test('follows limits, security and network', async () => {
    const spec = {
      limits: { memory: '128Mi', cpus: 0.5, pids: 40 },
      security: { readOnlyRoot: false, capabilities: ['CHOWN'] },
      network: 'none',
    };
    const seen = `{ capabilities: status('CapEff'), root: write('/file'), networks: Object.keys(os.networkInterfaces()), ...limits() }`;
    expect(await inside(runtimeBench(), spec, seen)).toEqual({
      capabilities: '0000000000000001',
      root: 'written',
      networks: ['lo'],
      memory: String(128 * 2 ** 20),
      cpu: 50_000,
      pids: '40',
    });
  });

  test('gives another user a home in the scratch folder', async () => {
    const seen = `[process.getuid(), process.getgid(), write(process.env.HOME + '/file')]`;
    expect(await inside(runtimeBench(), { security: { user: '1234:5678' } }, seen)).toEqual([1234, 5678, 'written']);
  });

  test('mounts host folders, and named volumes that last and belong to one mcpd', async () => {
    const [bench, folder] = [runtimeBench(), scratchFolder()];
    writeFileSync(join(folder, 'given'), 'from the host');
    const volumes = [
      { hostPath: folder, mountPath: '/in', readOnly: true },
      { hostPath: folder, mountPath: '/out' },
      { name: 'data', mountPath: '/tmp/' },
    ];
    const seen = `[read('/in/given'), write('/in/file'), write('/out/file'), write('/tmp/kept')]`;
    expect(await inside(bench, { volumes }, seen)).toEqual(['from the host', 'EROFS', 'written', 'written']);
    expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('new');
    expect(await inside(bench, { volumes }, `fs.readdirSync('/tmp')`)).toEqual(['kept']);
    expect(await inside(runtimeBench(), { volumes }, `fs.readdirSync('/tmp')`)).toEqual([]);
  });

  test('says when it ran out of memory', async () => {
    const hog = script('for (const kept = []; ; ) kept.push(Buffer.alloc(2 ** 20, 1))');
    const start = (command) => runtimeBench().start({ image, command, limits: { memory: '48Mi' } });
    expect(await (await start(hog)).ended).toMatch(
      /^was killed by SIGKILL.* running out of memory \(limits.memory is 48 MiB\)$/,
    );

    // The engine misses a kill that comes before its start has returned, or that the container's exit overtakes.
    const wrapper = await start(['sh', '-c', 'read -r go; "$@"; read -r go; exit 9', 'sh', ...hog]);
    const filters = { container: [String(wrapper.details.containerId)], event: ['oom'] };
    const notices = (await testEngine().getEvents({ filters })) as Readable;
    stdioOf(wrapper).stdin.write('\n');
    await once(notices, 'data');
    notices.on('error', () => {}).destroy();
    stdioOf(wrapper).stdin.write('\n');
    expect(await wrapper.ended).toBe('exited with code 9 after running out of memory (limits.memory is 48 MiB)');
  });

  test('serves a port to mcpd alone: not published, and closed to its neighbours', async () => {
    const bench = runtimeBench();
    const workload = await bench.start(webServer);
    expect(await (await fetch(urlOf(workload))).text()).toBe('hello');
    const { Config, HostConfig, NetworkSettings } = await testEngine()
      .getContainer(workload.details.containerId)
      .inspect();
    expect(NetworkSettings.Ports).toEqual({});
    expect(HostConfig.LogConfig.Type).toBe('none');
    expect(Config.Labels).toEqual({
      'mcpctl.node': bench.options.nodeId,
      'mcpctl.server': 'sample',
      'mcpctl.instance': 'sample-1',
    });
    const attempt = `fetch('${urlOf(workload)}', { signal: AbortSignal.timeout(1000) }).then(() => 'reached', (error) => error.name)
      .finally(() => setImmediate(process.exit))`;
    expect(await inside(bench, {}, attempt)).toBe('TimeoutError');
  });

  test.each([
    [
      'a missing hostPath',
      { volumes: [{ hostPath: '/no/such/folder', mountPath: '/in' }] },
      /\/no\/such\/folder.*Create the hostPath/,
    ],
    ['an unknown user', { security: { user: 'unheard-of' } }, /cannot start the container.*unheard-of/],
    ['too many CPUs', { limits: { cpus: 9000 } }, /Lower limits\.cpus/],
    [
      'an exit before the port is open',
      { port: 80, command: script('process.exit(4)') },
      /exited with code 4 before it listened on port 80/,
    ],
    ['a path in place of an image', { image: 'a/../b' }, /is not an image name/],
  ])('names %s, and leaves nothing', async (_name, spec, message) => {
    const bench = runtimeBench();
    expect(await bench.start({ image, ...spec }).catch((error) => error.fullMessage)).toMatch(message);
    expect([await containersLabelled(bench.label), await networksLabelled(bench.label)]).toEqual([[], []]);
  });

  test('that never listens is given up, and leaves nothing', async () => {
    const [bench, abort] = [runtimeBench(), new AbortController()];
    const log = (stream, line) => stream === 'stdout' && line === 'on localhost' && abort.abort();
    const command = script(`http.createServer().listen(8000, '127.0.0.1', () => console.log('on localhost'))`);
    const error = await bench.start({ ...webServer, command }, { log, signal: abort.signal }).catch((reason) => reason);
    expect(error.fullMessage).toMatch(/did not listen on port 8000 in time.*0\.0\.0\.0:8000/);
    expect([await containersLabelled(bench.label), await networksLabelled(bench.label)]).toEqual([[], []]);
  });

  test('that someone else removes has ended', async () => {
    const bench = runtimeBench();
    const workload = await bench.start({ image });
    await testEngine().getContainer(workload.details.containerId).remove({ force: true });
    expect(await workload.ended).toMatch(/SIGKILL|was removed/);
    await workload.stop();
    expect(await networksLabelled(bench.label)).toEqual([]);
  });
});
