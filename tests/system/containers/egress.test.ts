import dns from 'node:dns/promises';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { createRuntimes } from '../../../src/mcpd/runtimes/index';
import {
  ATTEMPTS,
  containersLabelled,
  describeWithDocker,
  ensureTestImage,
  TEST_IMAGE as image,
  testEngine,
} from '../../support/docker';
import { outputOf, runtimeBench, script, urlOf } from '../../support/runtimes';

const gatedBench = () => runtimeBench({ MCPD_EGRESS_IMAGE: image });
const webServer = {
  image,
  port: 80,
  command: script(`http.createServer((_, reply) => reply.end('hello')).listen(80)`),
};

/** Listens on every address of the engine's own network namespace. */
async function listening(server) {
  await once(server.listen(0, '0.0.0.0'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

describeWithDocker('a container with an egress list', () => {
  beforeAll(async () => {
    await ensureTestImage();
    vi.spyOn(dns, 'lookup').mockResolvedValue([{ address: '127.0.0.1', family: 4 }] as never);
  });

  test('reaches what is listed, with or without the proxy, and nothing else', async () => {
    const bench = gatedBench();
    const web = await listening(createServer((got, reply) => reply.end(`web for ${got.headers.host.split(':')[0]}`)));
    const tcp = await listening(createTcpServer((socket) => socket.end('greeting')));
    const [open, gated] = await Promise.all([
      bench.start(webServer),
      bench.start({ ...webServer, egress: ['api.test'] }),
    ]);
    expect(await (await fetch(urlOf(gated))).text()).toBe('hello');
    const [neighbour, entrance] = [new URL(urlOf(open)).hostname, new URL(urlOf(gated)).port];
    const bridge = (await testEngine().getNetwork('bridge').inspect()).IPAM.Config[0].Subnet.replace(/0\/\d+$/, '1');

    const egress = [`api.test:${web}`, `*.wild.test:${web}`, `127.0.0.1:${web}`, `db.test:${tcp}`, `localhost:${tcp}`];
    const command = script(`${ATTEMPTS} report({
      interfaces: Object.keys(os.networkInterfaces()),
      fetch: get('http://api.test:${web}'),
      wildcard: get('http://a.wild.test:${web}'),
      address: get('http://127.0.0.1.mcpd.internal:${web}'),
      tcp: read('db.test', ${tcp}),
      localhost: read('localhost', ${tcp}),
      proxy: tunnel('db.test:${tcp}'),
      unlisted: get('http://other.test:${web}'),
      otherPort: read('api.test', ${tcp}),
      host: read('${bridge}', ${tcp}),
      neighbour: read('${neighbour}', 80),
      listedNeighbour: tunnel('${neighbour}:80'),
      listedEntrance: tunnel('127.0.0.1:${entrance}'),
    })`);
    const workload = await bench.start({ image, command, egress: [...egress, neighbour, `127.0.0.1:${entrance}`] });
    expect(JSON.parse(await outputOf(workload)), bench.logs.join('\n')).toEqual({
      interfaces: ['lo'],
      fetch: 'web for api.test',
      wildcard: 'web for a.wild.test',
      address: 'web for 127.0.0.1.mcpd.internal',
      tcp: 'greeting',
      localhost: 'greeting',
      proxy: expect.stringMatching(/^HTTP\/1.1 200 .*greeting$/s),
      unlisted: 'ENOTFOUND',
      otherPort: '',
      host: 'ENETUNREACH',
      neighbour: 'ENETUNREACH',
      listedNeighbour: expect.stringMatching(/ 403 .*servers' network/s),
      listedEntrance: expect.stringMatching(/ 403 .*an MCP server/s),
    });
    expect(bench.logs.flatMap((line) => /egress: blocked (\S+):/.exec(line)?.[1] ?? []).sort()).toEqual(
      ['other.test', `api.test:${tcp}`, `${neighbour}:80`, `127.0.0.1:${entrance}`].sort(),
    );
    await Promise.all([open, gated, workload].map(({ stop }) => stop()));
    expect(await containersLabelled(bench.label)).toEqual([]);
  });

  test('does not start without its gate', async () => {
    const bench = runtimeBench({ MCPD_EGRESS_IMAGE: 'absent' });
    const error = await bench.start({ image, egress: [], pullPolicy: 'never' }).catch((reason) => reason);
    expect(error.fullMessage).toMatch(/^cannot enforce egress.*no image absent.*MCPD_EGRESS_IMAGE/);
    expect(await containersLabelled(bench.label)).toEqual([]);
  });

  test('has ended when its gate has, and both are swept after a crash', async () => {
    const bench = gatedBench();
    const workload = await bench.start({ image, command: ['sh', '-c', 'read line'], egress: [] });
    await testEngine().getContainer(`${workload.details.containerName}-gate`).kill();
    expect(await workload.ended).toMatch(/^lost its egress gate, which was killed/);
    expect(await containersLabelled(bench.label)).toHaveLength(2);
    await createRuntimes(bench.options).container.sweep();
    expect(await containersLabelled(bench.label)).toEqual([]);
  });
});
