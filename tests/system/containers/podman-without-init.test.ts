import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeWithDocker, podmanHost } from '../../support/docker';
import { runtimeBench, scratchFolder } from '../../support/runtimes';

describeWithDocker(
  'a Podman without catatonit',
  () => {
    test('is told which package to install', async () => {
      const folder = scratchFolder();
      const [config, socket] = [join(folder, 'containers.conf'), join(folder, 'podman.sock')];
      writeFileSync(config, `[engine]\ninit_path = "${folder}/catatonit"\ncgroup_manager = "cgroupfs"\n`);
      const script = `for folder in /run /var/lib /dev/shm; do mount -t tmpfs tmpfs $folder; done
        exec podman --storage-driver vfs --events-backend none system service --time 0 "unix://$0"`;
      const env = { PATH: process.env.PATH, CONTAINERS_CONF: config };
      const service = spawn('unshare', ['--mount', 'sh', '-ec', script, socket], { env, stdio: 'ignore' });
      const exited = once(service, 'exit');
      onTestFinished(async () => void (await (service.kill('SIGKILL'), exited)));
      await vi.waitUntil(() => existsSync(socket), { timeout: 30_000 });
      const host = `unix://${socket}`;
      const input = execFileSync('tar', ['-cC', folder, 'containers.conf']);
      execFileSync('docker', ['--host', host, 'import', '-', 'mcpctl-test/empty:1'], { input });

      const spec = { image: 'mcpctl-test/empty:1', command: ['none'], network: 'none' } as const;
      const failure = await runtimeBench({ DOCKER_HOST: host })
        .start(spec)
        .catch((error) => error);
      expect(failure.fullMessage).toContain('Install the package catatonit');
    });
  },
  podmanHost ?? false,
);
