import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { stage } from '../../../scripts/release-stage';
import { ROOT } from '../../support/stack';
import { doMainJob, newUser } from './user';

const { contents, scripts } = parse(readFileSync(join(ROOT, 'nfpm.yaml'), 'utf8'));

test.runIf(process.platform === 'linux')(
  'the staged tree has what nfpm.yaml names, and does the main job',
  { timeout: 300_000 },
  async () => {
    const user = newUser('release/root/usr/bin');
    const root = join(user.folder, 'release/root');
    stage(root);

    for (const { src, dst, type } of contents) {
      if (type !== 'symlink') expect(existsSync(join(type === 'tree' ? user.folder : ROOT, src)), src).toBe(true);
      expect(realpathSync(join(root, dst)).startsWith(root), dst).toBe(true);
    }
    for (const script of Object.values(scripts)) await user.run('sh', ['-n', join(ROOT, script)]);
    expect(statSync(join(root, 'etc/mcpctl/mcpd.env')).mode & 0o777).toBe(0o600);
    const links = (await user.run('find', [root, '-type', 'l'])).stdout.trim().split('\n');
    expect(links.filter((link) => !realpathSync(link).startsWith(root))).toEqual([]);

    const installed = join(root, 'usr/lib/mcpctl');
    await doMainJob(user, installed, installed);

    if (spawnSync('systemd-analyze', ['--version']).error) return;
    for (const unit of ['system/mcpd.service', 'user/mcplocal.service']) {
      const file = join(root, 'usr/lib/systemd', unit);
      writeFileSync(
        file,
        readFileSync(file, 'utf8').replace(/(?<=ExecStart=)\S+/, (path) => `"${root}${path}"`),
      );
      expect((await user.run('systemd-analyze', ['verify', file])).stderr).not.toMatch(/mcp(d|local)/);
    }
  },
);
