import { existsSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { bin, fixture } from '../../support/stack';
import { newHome, run } from './run';

// Each test here creates a database and starts the daemons, some of them twice.
vi.setConfig({ testTimeout: 180_000 });

test('two ups at once give one stack, and status tells each tier before and after down', async () => {
  const { mcpctl, json } = newHome();
  const [first, second] = await Promise.all([json(['up']), json(['up'])]);
  expect(second).toEqual(first);
  const states = async () => (await json(['status'])).items.map(({ name, status }) => `${name} ${status}`);
  expect(await states()).toEqual(['mcplocal ok', 'mcpd ok', 'database ok', 'login ok', 'servers ok']);
  await mcpctl(['down']);
  expect((await mcpctl(['status'])).code).toBe(3);
  expect(await states()).toEqual([
    'mcplocal down',
    'mcpd down',
    'database unknown',
    'login unknown',
    'servers unknown',
  ]);
});

test('where its port has been taken, up moves, and keeps the data and the login', async () => {
  const { home, mcpctl, json } = newHome();
  const { mcpdUrl } = await json(['up']);
  await mcpctl(['create', 'project', 'kept']);
  await mcpctl(['down']);
  rmSync(join(home, 'mcpd/admin-password'));
  const squatter = createServer().listen(Number(new URL(mcpdUrl).port), '127.0.0.1');
  onTestFinished(() => void squatter.close());
  const { code, stderr } = await mcpctl(['up'], { env: { MCPD_PORT: undefined } });
  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining(`mcpd-url changed from ${mcpdUrl}`) });
  expect((await mcpctl(['get', 'projects', '-o', 'name'])).stdout).toBe('project/kept\n');
});

test('down stops what a killed mcpd left behind', async () => {
  const { home, mcpctl, json, stack } = newHome();
  await mcpctl(['up']);
  const stubborn = '"$0" "$1"; exec sleep 600';
  await mcpctl(['create', 'server', 'odd', '--', 'sh', '-c', stubborn, ...fixture('awkward-output')]);
  const { details } = await json(['instance', 'start', 'odd']);
  const mcpd = stack.daemon('mcpd').pid;
  process.kill(mcpd, 'SIGKILL');
  await expect.poll(() => identifyProcess(mcpd)).toBeUndefined();
  expect(identifyProcess(details.pid)).toBeDefined();
  expect(await json(['down'])).toMatchObject({ cleanedUp: true });
  expect(identifyProcess(details.pid)).toBeUndefined();
  expect((await run('ps', ['-eo', 'args'])).stdout).not.toContain(home);
  expect(existsSync(join(home, 'run/mcpd.json'))).toBe(false);
});

test('the demo shows a cut result, and can be run again', async () => {
  const { env } = newHome();
  for (const action of ['created', 'unchanged']) {
    const { code, stdout, stderr } = await run(process.execPath, [bin('mcpctl'), 'demo'], { env });
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toContain(`project/demo ${action}`);
    expect(stdout).toMatch(/^demo-filesystem +process +running/m);
    expect(stdout).toContain('closed port 80');
    expect(stdout).toMatch(
      /Applied status = open: 30 of 900[^]*id\|title\|[^]*OPS-1031\|The mailer service runs out of memory\|/,
    );
    expect(stdout).toContain('claude mcp add mcpctl');
    const [, before, after] = /has about (\d+) tokens\. The agent got (\d+)/
      .exec(stdout.replaceAll(',', ''))
      .map(Number);
    expect([before > 40_000, after <= 2000]).toEqual([true, true]);
  }
});
