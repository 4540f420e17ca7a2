// Against stand-ins for systemctl and launchctl: the machine's own are never on PATH.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { resolveHome } from '@mcpctl/shared/local/home';
import { systemd } from '../../../src/cli/service/systemd';
import { ROOT, Stack } from '../../support/stack';

const AWKWARD = `a b "c" 'd' %h 100% & <e> \${HOME} $$ \\n é`;

function machine(platform, program) {
  const stack = new Stack();
  const { dir, env } = stack;
  env.PATH = join(dir, 'bin');
  mkdirSync(env.PATH);
  const standIn = `#!/bin/sh\nexec "${process.execPath}" "${ROOT}/tests/system/packages/manager.mjs" ${program} "$@"\n`;
  writeFileSync(join(env.PATH, program), standIn, { mode: 0o755 });
  const [ps, sleep] = execFileSync('sh', ['-c', 'command -v ps; command -v sleep'], { encoding: 'utf8' }).split('\n');
  symlinkSync(sleep, join(env.PATH, 'sleep'));
  // launchd reaps at once, and the first process of a container may never do so.
  const noZombies = `#!/bin/sh\nread -r _ _ state _ <"/proc/$4/stat" && [ "$state" != Z ] && exec ${ps} "$@"\n`;
  writeFileSync(join(env.PATH, 'ps'), noZombies, { mode: 0o755 });
  writeFileSync(join(dir, 'platform.cjs'), `Object.defineProperty(process, 'platform', { value: '${platform}' });`);
  env.NODE_OPTIONS = `--require "${join(dir, 'platform.cjs')}"`;
  const homes = [join(env.HOME, '.mcpctl'), join(dir, AWKWARD)];
  onTestFinished(async () => {
    for (const home of homes) await stack.must(['down'], { env: { MCPCTL_HOME: home } });
    await stack.stop();
  });
  const [usual, other] = homes.map((home) => ({
    home,
    cli: (args, more = {}) => stack.cli(args, { env: { MCPCTL_HOME: home, ...more } }),
    json: async (...args) => JSON.parse(await stack.must([...args, '-o', 'json'], { env: { MCPCTL_HOME: home } })),
    pid: () => JSON.parse(readFileSync(join(home, 'run/mcplocal.json'), 'utf8')).pid,
  }));
  return { env, usual, other, jobs: () => JSON.parse(readFileSync(join(env.HOME, 'manager.json'), 'utf8')) };
}

describe.runIf(process.platform === 'linux').each([
  ['linux', 'systemctl', 'mcplocal.service'],
  ['darwin', 'launchctl', 'mcpctl.mcplocal'],
])('on %s', (platform, program, name) => {
  test('two homes have a service each, which gets on with down and with a running daemon', async () => {
    const { env, usual, other, jobs } = machine(platform, program);
    env.MCPLOCAL_MCPD_TOKEN = 'a-secret';
    const first = await usual.json('service', 'install');
    expect(first).toMatchObject({ name, installed: true, daemon: 'service' });
    expect(readFileSync(first.file, 'utf8')).not.toContain('a-secret');
    const pid = usual.pid();
    expect(await usual.json('service', 'install')).toEqual(first);

    const second = await other.json('service', 'install');
    expect(second.daemon).toBe('service');
    expect(jobs()[second.name]).toMatchObject({ atLogin: true, env: { MCPCTL_HOME: other.home } });
    await other.json('down');
    expect(await other.json('service', 'status')).toEqual({ ...second, daemon: 'stopped' });

    await other.json('cache', 'stats');
    const own = other.pid();
    expect(await other.json('service', 'install')).toEqual({ ...second, daemon: 'outside' });
    expect(await other.json('service', 'uninstall')).toMatchObject({ removed: true });
    expect([Object.keys(jobs()), existsSync(second.file), other.pid(), usual.pid()]).toEqual([[name], false, own, pid]);

    expect((await usual.cli(['service', 'install'], { MCPLOCAL_LOG_LEVEL: 'warn' })).code).toBe(0);
    expect(usual.pid()).not.toBe(pid);
    await usual.json('service', 'uninstall');
    expect(await usual.json('service', 'status')).toEqual({ ...first, installed: false, daemon: 'stopped' });
    expect(await usual.json('service', 'uninstall')).toMatchObject({ removed: false });
  });

  test('what cannot work is refused with its cause', async () => {
    const { env, usual } = machine(platform, program);
    const refusal = async (more) => {
      const { code, stderr } = await usual.cli(['service', 'install'], more);
      return `${code} ${stderr}`;
    };
    expect(await refusal({ MCPCTL_HOME: `${usual.home}\nExecStart=x` })).toMatch(/^2 .*control character/);
    expect(await refusal({ PATH: env.HOME })).toMatch(new RegExp(`^3 .*${program} is not on PATH`));
    writeFileSync(join(env.HOME, 'no-session'), '');
    expect(await refusal()).toMatch(/^1 .*failed: (Failed to connect|Could not find domain)/);
    expect((await usual.json('service', 'status')).installed).toBe(false);
    rmSync(join(env.HOME, 'no-session'));
    expect(await refusal({ MCPLOCAL_LOG_LEVEL: 'loud' })).toMatch(/^1 .*did not start[^]*See why/);
  });
});

test.skipIf(spawnSync('systemd-analyze', ['--version']).error)(
  "systemd's own parser reads awkward paths as text",
  async () => {
    const stack = new Stack();
    onTestFinished(() => stack.stop());
    const file = join(stack.dir, 'awkward.service');
    const service = { command: [`/${AWKWARD}/node`, 'serve'], env: { MCPCTL_HOME: `/${AWKWARD}` } };
    writeFileSync(file, systemd(resolveHome(stack.env)).render(service));
    const env = { ...stack.env, SYSTEMD_LOG_LEVEL: 'debug' };
    const { status, stdout } = spawnSync('systemd-analyze', ['verify', file], { env, encoding: 'utf8' });
    expect(status).toBe(0);
    expect(stdout).toContain(`Environment: MCPCTL_HOME=/${AWKWARD}\n`);
    // It prints the command quoted for a shell, and halves each $$ only when it runs it.
    const line = /Command Line: (.*)/.exec(stdout)[1];
    const words = execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })
      .trim()
      .split('\n');
    expect(words.slice(-2).map((word) => word.replaceAll('$$', '$'))).toEqual(service.command);
  },
);
