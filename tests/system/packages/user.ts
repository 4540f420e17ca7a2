// Somebody with an empty folder outside the checkout, and what they do with an installed mcpctl.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished } from 'vitest';
import { isRunning } from '@mcpctl/shared/local/processes';
import { version } from '../../../package.json';

/** `commands` is where the three will be, within the folder. */
export function newUser(commands: string) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mcpctl-installed ')));
  const path = process.env.PATH.split(delimiter).filter((each) => !each.includes('node_modules'));
  const env: Record<string, string> = {
    PATH: [join(folder, commands), ...path].join(delimiter),
    HOME: join(folder, 'user'),
    MCPCTL_HOME: join(folder, 'home'),
    MCPCTL_KEYCHAIN: 'off',
    MCPD_PORT: '0',
    MCPLOCAL_HTTP_PORT: '0',
    DOCKER_HOST: `unix://${join(folder, 'no-docker.sock')}`,
  };
  mkdirSync(env.HOME);
  const run = (program: string, args: string[], { cwd = folder, input = '' } = {}) => {
    const running = promisify(execFile)(program, args, { env, cwd });
    running.child.stdin.on('error', () => {}).end(input);
    return running;
  };
  const command = (name: string, ...args: string[]) => run(join(folder, commands, name), args);
  onTestFinished(async () => {
    if (existsSync(join(env.MCPCTL_HOME, 'run/mcpd.json'))) await command('mcpctl', 'down');
    rmSync(folder, { recursive: true, force: true });
  }, 120_000);
  return { folder, env, run, command };
}

/** `installed` is the package's folder, and `project` one from which it can be imported. */
export async function doMainJob({ env, run, command }: ReturnType<typeof newUser>, installed: string, project: string) {
  const mcpctl = async (...args: string[]) => (await command('mcpctl', ...args)).stdout;
  for (const name of ['mcpctl', 'mcplocal', 'mcpd'])
    expect(await command(name, '--version')).toMatchObject({ stdout: `${version}\n`, stderr: '' });

  cpSync(join(installed, 'examples/proxymodels/proxymodels'), join(env.MCPCTL_HOME, 'proxymodels'), {
    recursive: true,
  });
  const demo = await mcpctl('demo');
  expect(demo).toContain('closed port 80');
  const [, before, after] = /about (\d+) tokens\. The agent got (\d+)/.exec(demo.replaceAll(',', '')).map(Number);
  expect([before > 40_000, after > 0, after <= 2000]).toEqual([true, true, true]);

  const link = new URL((await mcpctl('console', '--no-open')).trim());
  const [page, script] = await Promise.all(['', 'app.js'].map((name) => fetch(`${link.origin}/console/${name}`)));
  expect([await page.text(), script.status]).toEqual([expect.stringContaining('app.js'), 200]);

  await mcpctl('patch', 'project', 'demo', '-p', '{"spec":{"proxyModel":"small-pages"}}');
  writeFileSync(
    join(project, 'use.mjs'),
    `import { connect } from 'mcpctl';
    const client = await connect({ project: 'demo' });
    console.log(JSON.stringify(await client.call('demo-filesystem/list_allowed_directories')));
    await client.close();`,
  );
  expect((await run(process.execPath, [join(project, 'use.mjs')])).stdout).toContain(join(env.MCPCTL_HOME, 'demo'));

  const client = new Client({ name: 'agent', version: '1' });
  await client.connect(new StdioClientTransport({ command: 'mcplocal', args: ['--project', 'demo'], env }));
  const counted = await client.callTool({ name: 'count_calls' }).finally(() => client.close());
  expect(counted.content).toEqual([{ type: 'text', text: '0' }]);

  const daemons = ['mcpd', 'mcplocal'].map((name) =>
    JSON.parse(readFileSync(join(env.MCPCTL_HOME, `run/${name}.json`), 'utf8')),
  );
  await mcpctl('down');
  expect(daemons.map(isRunning)).toEqual([false, false]);
}
