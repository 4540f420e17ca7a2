import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deferred } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createRuntimes, hasEngine, probeEngine } from '../../../src/mcpd/runtimes/index';
import { claimNameOf, labelValue, newPodName } from '../../../src/mcpd/runtimes/kubernetes/names';
import { outputOf, runtimeBench, script, stdioOf, urlOf } from '../../support/runtimes';
import { deployedOne } from './kustomization';
import { deployedRights, metadataFaults } from './stand-in/admission';
import { StandIn } from './stand-in/api-server';
import { IMAGE as image } from './stand-in/kubelet';

async function setUp(env = {}) {
  const cluster = await new StandIn().listen();
  onTestFinished(() => cluster.close());
  const bench = runtimeBench({ ...cluster.env, ...env });
  const run = (source, spec = {}, launch = {}) => bench.start({ image, command: script(source), ...spec }, launch);
  const stored = (resource, { details }) => cluster.store.get(resource, details.pod);
  return { cluster, bench, run, stored };
}

const IDLE = 'process.stdin.resume()';
/** Shell programs start in a fraction of Node's time. */
const CAT = { image, command: ['/bin/cat'] };
const SERVING = `require('http').createServer((_, response) => (console.log('asked'), response.end('ok'))).listen(8080, () => console.error('up'))`;
const hasLogged = (text) => (container) => expect.poll(() => `${Buffer.concat(container.log)}`).toContain(text);

describe('a pod', () => {
  test('is locked down, needs every right of the Role, and leaves only its claim', async () => {
    const { cluster, bench, stored } = await setUp({
      MCPD_KUBERNETES_PULL_SECRETS: 'one, two',
      MCPD_KUBERNETES_STORAGE_CLASS: 'fast',
    });
    const volumes = ['/a', '/b'].map((mountPath) => ({ name: 'my_notes', mountPath }));
    const limits = { memory: '1Gi', cpus: 0.5, pids: 9 };
    const workload = await bench.start({ ...CAT, volumes, limits, security: { user: '7:8' } }, { server: 'a@b.c' });
    const claimName = claimNameOf(bench.options.nodeId, 'my_notes');
    expect(stored('pods', workload).spec).toMatchObject({
      automountServiceAccountToken: false,
      enableServiceLinks: false,
      imagePullSecrets: [{ name: 'one' }, { name: 'two' }],
      securityContext: { fsGroup: 8 },
      volumes: [{ persistentVolumeClaim: { claimName } }, { emptyDir: { medium: 'Memory' } }],
      containers: [
        {
          resources: { limits: { memory: '1073741824', cpu: '500m' } },
          securityContext: { runAsUser: 7, runAsGroup: 8, readOnlyRootFilesystem: true },
          volumeMounts: [{ name: 'v0' }, { name: 'v0' }, { mountPath: '/tmp' }],
        },
      ],
    });
    expect(bench.logs).toEqual([expect.stringContaining('limits.pids has no effect')]);
    await expect.poll(() => cluster.watches.size).toBe(1);
    await workload.stop();
    expect([...cluster.used].toSorted()).toEqual(deployedRights().toSorted());
    expect(cluster.names()).toEqual([]);
    await expect.poll(() => cluster.watches.size).toBe(0);
    expect(cluster.store.get('persistentvolumeclaims', claimName).spec.storageClassName).toBe('fast');

    cluster.store.full.add('persistentvolumeclaims');
    await bench.start({ ...CAT, volumes });
  });

  test('shows no value of a variable, even in its arguments, which arrive as they were', async () => {
    const { cluster, run, stored } = await setUp();
    const args = ['key=hunter2$$', '$(TOKEN)', '$$', '$$(TOKEN)'];
    const source = `process.stdin.once('data', () => (console.log(JSON.stringify(process.argv.slice(1))), process.exit()))`;
    const workload = await run(source, { args }, { env: { TOKEN: 'hunter2' } });
    expect(JSON.stringify(stored('pods', workload))).not.toContain('hunter2');
    stdioOf(workload).stdin.write('\n');
    expect(JSON.parse(await outputOf(workload))).toEqual(args);
    expect(cluster.names()).toHaveLength(3);
  });

  test('runs a package in its runner image', async () => {
    const { cluster, bench } = await setUp({ MCPD_PYPI_RUNNER_IMAGE: 'example.org/uv:1' });
    await expect(bench.start({ package: 'pypi:notes@1', args: ['-v'] })).rejects.toThrow('example.org/uv:1');
    expect(cluster.store.events[0].object.spec.containers).toMatchObject([
      { command: ['uvx', 'notes@1'], args: ['-v'] },
    ]);
  });

  test('has a policy that lets in only mcpd, and lets out what the Server says', async () => {
    const { bench, run, stored } = await setUp();
    const specs = [{}, { network: 'none' }, { egress: [] }];
    const workloads = await Promise.all([
      run(SERVING, { port: 8080 }),
      ...specs.map((spec) => bench.start({ ...CAT, ...spec })),
    ]);
    const [served, open, ...closed] = workloads.map((workload) => stored('networkpolicies', workload).spec);
    const mcpd = {
      namespaceSelector: { matchLabels: { 'kubernetes.io/metadata.name': 'mcpctl' } },
      podSelector: { matchLabels: deployedOne('Deployment').spec.template.metadata.labels },
    };
    expect(served.ingress).toEqual([{ from: [mcpd], ports: [{ protocol: 'TCP', port: 8080 }] }]);
    expect(open.ingress).toEqual([]);
    expect(open.egress[0].to[0]).toEqual({ ipBlock: { cidr: '0.0.0.0/0', except: ['169.254.0.0/16'] } });
    for (const policy of closed)
      expect(policy).toMatchObject({ policyTypes: ['Ingress', 'Egress'], ingress: [], egress: [] });
  });

  test('has valid names and labels for any text, and no two volumes meet', () => {
    const text = fc.string({ unit: fc.constantFrom(...'aA0-_.@ü'), maxLength: 90, size: 'max' });
    const property = fc.property(text, text, (one, other) => {
      expect(metadataFaults({ name: newPodName(one), labels: { label: labelValue(one) } })).toEqual([]);
      expect(labelValue(one) === labelValue(other)).toBe(one === other);
      expect(labelValue(labelValue(`${one}.`))).not.toBe(labelValue(`${one}.`));
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('output', () => {
  test('from before and around the attach is logged once', async () => {
    const { cluster, bench, run } = await setUp();
    cluster.before.attach = hasLogged('before');
    cluster.before.log = (container) => (container.child.stdin.write('around'), hasLogged('around')(container));
    const workload = await run(`console.error('before'); process.stdin.on('data', (text) => console.error('' + text))`);
    stdioOf(workload).stdin.end('after');
    expect(await workload.ended).toBe('exited with code 0');
    expect(bench.logs).toEqual(['stderr: before', 'stderr: around', 'stderr: after']);
  });

  test('of a server that ended before the attach is logged, with its exit code', async () => {
    const { cluster, bench } = await setUp();
    cluster.before.attach = (container) => container.done;
    const workload = await bench.start({
      image,
      command: ['/bin/sh', '-c', 'echo no key >&2; /bin/sleep 0.1; exit 3'],
    });
    expect([await workload.ended, await outputOf(workload)]).toEqual(['exited with code 3', '']);
    expect(bench.logs).toEqual(['stderr: no key']);
  });

  test('passes on a cluster that speaks only the older protocol', async () => {
    const { cluster, bench } = await setUp();
    cluster.protocols = ['v4.channel.k8s.io'];
    const { stdin, stdout } = stdioOf(await bench.start(CAT));
    stdin.write('hello');
    expect(`${await once(stdout, 'data')}`).toBe('hello');
  });

  test('a dropped connection ends a server on stdio, and not one on a port', async () => {
    const { cluster, bench, run } = await setUp();
    const [piped, served] = await Promise.all([bench.start(CAT), run(SERVING, { port: 8080 })]);
    stdioOf(piped).stdin.write('hello');
    await once(stdioOf(piped).stdout, 'data');
    cluster.dropConnections();
    expect(await piped.ended).toBe('lost its connection through the Kubernetes API: the connection broke off');
    await expect.poll(() => bench.logs.join()).toContain('lines may be missing');
    expect(await (await fetch(urlOf(served))).text()).toBe('ok');
    await expect.poll(() => bench.logs).toContain('stdout: asked');
    await cluster.store.containers.get(served.details.pod).kill();
    expect(await served.ended).toBe('was killed by SIGKILL');
  });
});

describe('a failure names its cause, and leaves nothing', () => {
  test.each([
    [{ egress: ['example.org'] }, 'invalid', 'cannot enforce an egress list'],
    [{ volumes: [{ hostPath: '/srv', mountPath: '/srv' }] }, 'invalid', 'cannot mount the hostPath /srv'],
    [{ security: { user: '0' } }, 'invalid', 'security.user cannot be "0"'],
    [{ security: { user: 'node' } }, 'invalid', 'security.user cannot be "node"'],
    [{ security: { capabilities: ['CHOWN'] } }, 'invalid', 'cannot have the capability CHOWN'],
    [{ port: 8080 }, 'invalid', 'needs mcpd to run in the cluster'],
    [{ image: 'example.org/typo' }, 'not_found', 'cannot pull the image example.org/typo (ImagePullBackOff)'],
    [{ image: 'example.org/typo', pullPolicy: 'never' }, 'not_found', 'ErrImageNeverPull'],
    [{ command: ['absent'] }, 'failed', 'cannot start the container: spawn absent ENOENT'],
  ])('%j', async (spec, code, message) => {
    const { cluster, bench } = await setUp({ MCPD_POD_NAMESPACE: '' });
    await expect(bench.start({ ...CAT, ...spec })).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
    expect(cluster.names()).toEqual([]);
  });

  test('more variables than a Secret holds', async () => {
    const env = Object.fromEntries([...'ABCDEFGHIJK'].map((name) => [name, 'x'.repeat(100_000)]));
    await expect((await setUp()).bench.start(CAT, { env })).rejects.toMatchObject({ code: 'too_large' });
  });

  test('no node has room', async () => {
    const { cluster, bench } = await setUp();
    const limit = new AbortController();
    const start = bench.start({ ...CAT, limits: { memory: '999Gi' } }, { signal: limit.signal });
    await expect.poll(() => bench.logs.join()).toContain('cannot be scheduled');
    limit.abort(new McpctlError('timeout', 'too slow'));
    await expect(start).rejects.toThrow('cannot be scheduled: 0/1 nodes are available: 1 Insufficient memory.');
    expect(cluster.names()).toEqual([]);
  });

  test('the quota is used up', async () => {
    const { cluster, bench } = await setUp();
    cluster.store.full.add('pods');
    const error = await bench.start(CAT).catch((reason) => reason);
    expect([error.message, error.hint]).toEqual([
      expect.stringContaining('exceeded quota'),
      expect.stringContaining('quota'),
    ]);
    expect(cluster.names()).toEqual([]);
  });

  test.each(['patch /secrets', 'create /pods/attach'])('mcpd may not %s', async (right) => {
    const { cluster, bench } = await setUp();
    cluster.rights.delete(`mcpctl-servers ${right}`);
    const error = await bench.start(CAT).catch((reason) => reason);
    expect(error.message).toContain(`cannot ${right.replace(' /', ' resource "')}"`);
    expect(error.hint).toContain('deploy/kubernetes/rights.yaml');
    expect(cluster.names()).toEqual([]);
    await expect(probeEngine(cluster.env)).rejects.toThrow(`mcpd may not ${right.replace(' /', ' ')}`);
  });

  test('it runs out of memory', async () => {
    const { cluster, bench } = await setUp();
    const workload = await bench.start(CAT);
    void cluster.store.containers.get(workload.details.pod).kill('OOMKilled');
    expect(await workload.ended).toBe('was killed after running out of memory (limits.memory is 512 MiB)');
  });

  test('someone deletes the pod, whose Secret and policy go with it', async () => {
    const { cluster, bench } = await setUp();
    const workload = await bench.start(CAT);
    cluster.store.delete('pods', workload.details.pod);
    expect(await workload.ended).toBe('was removed from the cluster');
    await expect.poll(() => cluster.names()).toEqual([]);
  });
});

test("evict removes a dead replica's pods alone; on a node that is down, the Secret goes first and the policy last", async () => {
  const { cluster, bench, run } = await setUp();
  const survivor = runtimeBench(cluster.env);
  const [dead, kept] = await Promise.all([run(IDLE), survivor.start(CAT)]);
  const node = deferred();
  cluster.store.nodeUp = node.promise;
  const evicted = survivor.runtimes.container.evict(bench.options.nodeId);
  const left = ({ details }) => cluster.names({ 'mcpctl.pod': details.pod }).map((name) => name.split('/')[0]);
  await expect.poll(() => left(dead)).toEqual(['pods', 'networkpolicies']);
  node.resolve();
  await evicted;
  expect([left(dead), left(kept)]).toEqual([[], ['pods', 'secrets', 'networkpolicies']]);
});

test('an eviction that the cluster refused is made up for', async () => {
  const { cluster, bench } = await setUp();
  await bench.start(CAT);
  const right = 'mcpctl-servers list networking.k8s.io/networkpolicies';
  cluster.rights.delete(right);
  await expect(runtimeBench(cluster.env).runtimes.container.evict(bench.options.nodeId)).rejects.toThrow('cannot list');
  expect(cluster.names()).toHaveLength(3);
  cluster.rights.add(right);
  await expect.poll(() => cluster.names()).toEqual([]);
});

describe('settings', () => {
  test('no cluster is used unless mcpd is told to, and never that of the home folder', async () => {
    const { cluster, bench } = await setUp({ MCPD_CONTAINER_RUNTIME: '', DOCKER_HOST: 'unix:///nonexistent/engine' });
    await bench.runtimes.container.sweep();
    await expect(bench.start(CAT)).rejects.toThrow('container engine');
    const env = { MCPD_CONTAINER_RUNTIME: 'kubernetes', HOME: cluster.folder };
    mkdirSync(join(cluster.folder, '.kube'));
    writeFileSync(join(cluster.folder, '.kube/config'), readFileSync(cluster.kubeconfig));
    await expect(probeEngine(env)).rejects.toThrow('knows no cluster');
    expect([hasEngine(env), hasEngine(cluster.env), cluster.used.size]).toEqual([false, true, 0]);
  });

  test.each([
    ['MCPD_CONTAINER_RUNTIME', 'k8s'],
    ['MCPD_KUBERNETES_NAMESPACE', '../default'],
    ['MCPD_KUBERNETES_PULL_SECRETS', 'Registry'],
    ['MCPD_KUBERNETES_VOLUME_SIZE', 'big'],
  ])('%s=%s is refused', (name, value) => {
    const env = { MCPD_CONTAINER_RUNTIME: 'kubernetes', [name]: value };
    expect(() => createRuntimes({ ...runtimeBench().options, env })).toThrow(new RegExp(`${name} .*"${value}"`));
  });

  test('a kubeconfig is read as people save it, and a bad one is explained without being quoted', async () => {
    const { cluster } = await setUp();
    const text = readFileSync(cluster.kubeconfig, 'utf8');
    const probe = (content) => {
      writeFileSync(cluster.kubeconfig, content);
      return probeEngine(cluster.env).catch((error) => error.message);
    };
    expect(await probe(Buffer.from(`\ufeff# mine\n${text}`.replaceAll('\n', '\r\n'), 'utf16le'))).toBe('Kubernetes');
    expect(await probe(text.replace(cluster.token, 'expired'))).toBe('Kubernetes refused: Unauthorized');
    expect(await probe(text.replace(/ *certificate-authority.*\n/, ''))).toMatch(
      /^cannot reach Kubernetes.*certificate/,
    );
    expect(await probe(text.replace('current-context: test', ''))).toContain('names no cluster');
    expect(await probe('')).toContain('missing or empty');
    const broken = await probe(`${text}\t]`);
    expect(broken).toMatch(/^cannot use KUBECONFIG/);
    expect(broken).not.toContain(cluster.token.slice(0, 8));
  });
});
