import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '@mcpctl/shared/free-port';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { describeWithDocker, dockerHost, ensureTestImage, TEST_IMAGE } from '../../support/docker';
import { ROOT, secret, server, startStack, type Stack } from '../../support/stack';

const PASSWORD = 'made-up: pässword';
const run = promisify(execFile);

// Each test goes on from the one before it.
describeWithDocker('an image in a registry with a password', () => {
  let stack: Stack, registry, image;

  const docker = async (...args) =>
    (await run('docker', ['--host', dockerHost!, ...args], { env: stack.env })).stdout.trim();
  const registryLogin = { username: 'robot', password: { secretRef: { name: 'registry', key: 'password' } } };

  /** Pushes an image whose server tells the length of `token`, and returns its digest. */
  async function publish(token: string): Promise<string> {
    const id = await docker('create', TEST_IMAGE);
    await docker('cp', join(ROOT, 'tests/system/packages/token-length.mjs'), `${id}:/probe.mjs`);
    const changes = [`ENV TOKEN=${token}`, 'ENTRYPOINT ["node", "/probe.mjs"]', 'VOLUME /data'];
    const made = await docker('commit', ...changes.flatMap((change) => ['--change', change]), id, 'mcpctl-test/pushed');
    const upload = image.replace(':1', ':upload');
    await docker('rm', id);
    // The tag that mcpd uses must stay as mcpd left it, so the manifest is copied to it inside the registry.
    await docker('tag', made, upload);
    const digest = /digest: (\S+)/.exec(await docker('push', upload))[1];
    await docker('rmi', upload, 'mcpctl-test/pushed');
    const type = 'application/vnd.docker.distribution.manifest.v2+json';
    const headers = {
      authorization: `Basic ${Buffer.from(`robot:${PASSWORD}`).toString('base64')}`,
      accept: type,
      'content-type': type,
    };
    const manifests = `http://${image.split('/')[0]}/v2/probe/manifests`;
    const body = await (await fetch(`${manifests}/upload`, { headers })).text();
    expect((await fetch(`${manifests}/1`, { method: 'PUT', headers, body })).status).toBe(201);
    return digest;
  }

  beforeAll(async () => {
    await ensureTestImage();
    stack = await startStack({ DOCKER_HOST: dockerHost!, MCPD_EGRESS_IMAGE: TEST_IMAGE });
    const address = `127.0.0.1:${await freePort()}`;
    image = `${address}/probe:1`;
    const [logins, config] = [join(stack.dir, 'htpasswd'), join(stack.dir, 'registry.json')];
    await run('htpasswd', ['-Bbc', logins, 'robot', PASSWORD]);
    const storage = { filesystem: { rootdirectory: join(stack.dir, 'images') } };
    writeFileSync(
      config,
      JSON.stringify({
        version: 0.1,
        storage,
        http: { addr: address },
        auth: { htpasswd: { realm: 'test', path: logins } },
      }),
    );
    registry = spawn('docker-registry', ['serve', config], { stdio: 'ignore' });
    await vi.waitFor(() => fetch(`http://${address}/v2/`), { timeout: 20_000 });
    await docker('login', '--username', 'robot', '--password', PASSWORD, address);
  });

  afterAll(async () => {
    registry?.kill();
    await stack?.stop();
  });

  test('is pulled with the login from a Secret, and describe shows its digest', { timeout: 300_000 }, async () => {
    const digest = await publish('one');
    await stack.apply(server('probe', { image }));
    expect((await stack.cli(['instance', 'start', 'probe'])).stderr).toMatch(
      /cannot pull.*give its login in registryLogin/s,
    );
    await stack.apply(secret('registry', { password: `${PASSWORD}\n` }), server('probe', { image, registryLogin }));
    expect((await stack.must(['call', 'probe/length'])).trim()).toBe('3');
    const description = await stack.must(['describe', 'server', 'probe']);
    expect(description).toMatch(new RegExp(`Version: +\\S+/probe@${digest}`));
    expect(description).toMatch(/Warning: +the image keeps data in \/data/);
  });

  test('is updated by one command, and goes on running where that fails', { timeout: 300_000 }, async () => {
    expect(await stack.must(['instance', 'update', 'probe'])).toContain('is up to date');
    const digest = await publish('second');
    expect(await stack.must(['instance', 'update', 'probe'])).toMatch(new RegExp(`updated from .* to \\S+${digest}`));
    registry.kill();
    await once(registry, 'exit');
    expect((await stack.cli(['instance', 'update', 'probe'])).stderr).toContain('cannot pull the image');
    expect((await stack.must(['call', 'probe/length'])).trim()).toBe('6');
  });

  test('a server that egress has blocked names the host', async () => {
    const command = ['node', '-e', `fetch('https://api.example.org/')`];
    await stack.apply(server('fenced', { image: TEST_IMAGE, command, egress: [] }));
    expect((await stack.cli(['instance', 'start', 'fenced'])).stderr).toContain('egress: blocked api.example.org');
  });
});
