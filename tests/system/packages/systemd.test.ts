import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { version } from '../../../package.json';
import { stage } from '../../../scripts/release-stage';
import { debianTree } from '../../support/debian';
import { describeWithDocker, podmanHost } from '../../support/docker';
import { ROOT, secret, server } from '../../support/stack';
import { buildDeb, buildRelease, run } from './deb';

/** What `.ci/first-release` prints. */
const firstRelease = process.env.MCPCTL_TEST_FIRST_RELEASE;
const MACHINE = 'mcpctl-test-debian';
const TOKEN = 'kept across the upgrade';

// Each test goes on from the one before it.
describeWithDocker(
  'the .deb on a Debian with systemd',
  () => {
    let folder;

    const podman = (...args) =>
      run('podman', ['--url', podmanHost!, ...args], { env: { PATH: process.env.PATH, HOME: folder } });
    const sh = async (script) =>
      (
        await podman('exec', '--env', 'MCPCTL_KEYCHAIN=off', '--env', 'HOME=/root', MACHINE, 'sh', '-ec', script)
      ).stdout.trim();
    const overview = async () => JSON.parse(await sh('mcpctl status --direct -o json'));
    const untilServing = (release) =>
      expect
        .poll(async () => (await overview()).items[0].detail, { interval: 1000, timeout: 90_000 })
        .toContain(release);
    /** Whether the server got the Secret's value, which it can have only if mcpd can open it. */
    const tokenLength = () => sh('mcpctl call --direct probe/length');

    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
      const [debs, root, node] = ['debs', 'root', 'node'].map((name) => join(folder, name));
      mkdirSync(debs);
      cpSync(process.execPath, join(node, 'usr/bin/node'), { dereference: true });
      cpSync(join(ROOT, 'tests/system/packages/token-length.mjs'), join(node, 'usr/lib/probe.mjs'));
      await buildDeb(node, { Package: 'nodejs', Version: process.versions.node }, join(debs, 'nodejs.deb'));
      stage(root);
      await buildRelease(ROOT, root, version, join(debs, 'new.deb'));
      if (!firstRelease)
        process.stderr.write(
          'Git lacks release 0.1.0, so the upgrade starts from this checkout, and migrates nothing\n',
        );
      const old = firstRelease ? [firstRelease, join(firstRelease, 'release/root')] : [ROOT, root];
      await buildRelease(old[0], old[1], '0.1.0', join(debs, 'old.deb'));
      for (const staged of [root, node]) rmSync(staged, { recursive: true });

      // The unit's own sandbox needs the right to make mount namespaces.
      const options = ['--network=none', '--systemd=always', '--cap-add=SYS_ADMIN', `--volume=${debs}:/debs:ro`];
      await podman('run', '--detach', '--name', MACHINE, ...options, '--rootfs', `${debianTree}:O`, '/sbin/init');
      await vi.waitFor(() => sh('systemctl is-active multi-user.target'), { timeout: 60_000, interval: 500 });
    }, 400_000);

    afterAll(async () => {
      await podman('rm', '--force', '--time', '0', '--ignore', MACHINE);
      rmSync(folder, { recursive: true, force: true });
    });

    test(
      'release 0.1.0 installs, starts nothing by itself, and serves once enabled',
      { timeout: 300_000 },
      async () => {
        await sh('dpkg --force-unsafe-io -i /debs/nodejs.deb /debs/old.deb');
        expect(await sh('systemctl is-active mcpd || true')).toBe('inactive');
        await sh('echo MCPD_ALLOW_PROCESS=true >>/etc/mcpctl/mcpd.env; systemctl enable --now mcpd');
        const logIn = 'mcpctl login --user admin --password-stdin </var/lib/mcpd/mcpd/admin-password';
        await expect.poll(() => sh(logIn), { interval: 1000, timeout: 90_000 }).toContain('Logged in');
        const env = { TOKEN: { secretRef: { name: 'upstream', key: 'token' } } };
        const items = [
          secret('upstream', { token: TOKEN }),
          server('probe', { command: ['node', '/usr/lib/probe.mjs'], env }),
        ];
        await sh(
          `printf '%s\\n---\\n%s\\n' '${JSON.stringify(items[0])}' '${JSON.stringify(items[1])}' | mcpctl apply --direct -f -`,
        );
        expect(await tokenLength()).toBe(String(TOKEN.length));
      },
    );

    test(
      'the upgrade restarts the service, and keeps its settings, login, Secret and audit log',
      { timeout: 300_000 },
      async () => {
        const pid = await sh('systemctl show --value -p MainPID mcpd');
        await sh('dpkg --force-unsafe-io --force-confold -i /debs/new.deb');
        await untilServing(`version ${version}`);
        expect(await sh('systemctl show --value -p MainPID mcpd')).not.toBe(pid);
        expect(await sh('mcpctl get audit --direct -o json')).toContain('"length"');
        expect(await tokenLength()).toBe(String(TOKEN.length));
        await sh('mcpctl audit verify --direct');
      },
    );

    test('rotate-key needs no setting, and leaves its files to the service', async () => {
      expect(await sh('mcpd rotate-key')).toContain('Rotated the master key');
      expect(await sh('find /var/lib/mcpd ! -user mcpd')).toBe('');
      await sh('systemctl restart mcpd');
      await untilServing(`version ${version}`);
      expect(await tokenLength()).toBe(String(TOKEN.length));
    });

    test('a port that needs privileges is named as such', async () => {
      await sh('echo MCPD_PORT=443 >>/etc/mcpctl/mcpd.env; systemctl restart mcpd');
      await expect
        .poll(() => sh('journalctl -u mcpd -o cat'), { interval: 1000, timeout: 60_000 })
        .toContain('a port below 1024 needs privileges');
    });

    test('a purge stops the service, and keeps the data', async () => {
      await sh('dpkg --purge mcpctl');
      expect(await sh('systemctl is-active mcpd || true')).toMatch(/inactive|failed/);
      expect(await sh('ls /var/lib/mcpd/mcpd')).toContain('master-key');
    });
  },
  (podmanHost && debianTree) ?? false,
);
