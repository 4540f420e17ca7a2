import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { stopProcess } from '@mcpctl/shared/local/processes';
import { processesUnder } from '../../../bench/faults/processes';
import { bin, realServer, server, Stack } from '../../support/stack';
import { canMount, smallDisk } from './small-disk';

const FULL = /no space left on device[^]*Free some space/i;

function run(stack, prefix, args, input = '') {
  const [program, ...words] = [...prefix, process.execPath, bin('mcpctl'), ...args];
  return new Promise<any>((resolve) => {
    execFile(program, words, { env: { ...stack.env, EDITOR: 'true' } }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ).stdin.end(input);
  });
}

/** All files but those of the database and the logs, which the daemons write as they like. */
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .map((entry) => [join(entry.parentPath, entry.name), entry] as const)
      .filter(([path, entry]) => entry.isFile() && !/\/postgres\/|\.log$|filler$/.test(path))
      .map(([path]) => [path, readFileSync(path, 'latin1')]),
  );

test('past a file size limit, a command says so and leaves the file as it was', async () => {
  const stack = new Stack();
  await stack.must(['config', 'set', 'mcpd-url', 'http://127.0.0.1:1']);
  const before = filesIn(stack.dir);
  const limited = ['sh', '-c', 'ulimit -f 0 && exec "$@"', 'sh'];
  const { stderr } = await run(stack, limited, ['config', 'set', 'mcpd-url', 'http://127.0.0.1:2']);
  expect(stderr).toMatch(/cannot write \S+config.json: EFBIG: file too large[^]*unchanged.*ulimit -f/);
  expect(filesIn(stack.dir)).toEqual(before);
  await stack.stop();
});

if (!canMount) process.stderr.write('Skipped "a full disk", which needs root to mount a small one\n');

describe.runIf(canMount || process.env.MCPCTL_TEST_REQUIRE_DOCKER)('a full disk', () => {
  let stack, disk;
  const cli = (args, input?) => run(stack, disk.enter, args, input);
  const read = (path) => readFileSync(disk.outside(join(stack.home, path)), 'utf8');
  const daemon = (name) => JSON.parse(read(`run/${name}.json`));
  async function must(args, input?) {
    const { code, stdout, stderr } = await cli(args, input);
    expect(code, stderr).toBe(0);
    return stdout;
  }

  beforeAll(async () => {
    stack = new Stack();
    disk = await smallDisk(stack.dir, '2m');
    mkdirSync(disk.outside(stack.env.HOME));
  });
  afterAll(async () => {
    disk.free();
    await cli(['down']);
    await disk.remove();
    const left = processesUnder(stack.dir);
    rmSync(stack.dir, { recursive: true });
    if (left.length) throw new Error(`left running: ${JSON.stringify(left)}`);
  });

  test('a first start that runs out of room says so, leaves no half database, and works with more', async () => {
    expect((await cli(['up'])).stderr).toMatch(FULL);
    expect(readdirSync(disk.outside(join(stack.home, 'mcpd'))).filter((name) => name.startsWith('postgres'))).toEqual(
      [],
    );
    disk.resize('96m');
    await must(['up']);
    await must(['apply', '-f', '-'], JSON.stringify(server('everything', { command: realServer('everything') })));
    await must(['call', 'everything/echo', 'message=first']);
  });

  test('each command that writes names the cause, and changes no file', async () => {
    const backup = join(stack.env.HOME, 'backup.json');
    await must(['backup', '--output', backup]);
    mkdirSync(disk.outside(join(stack.env.HOME, '.cursor')));
    writeFileSync(disk.outside(join(stack.env.HOME, '.cursor/mcp.json')), '{"mcpServers": {"mine": {"command": "x"}}}');
    const before = filesIn(disk.outside(stack.dir));
    for (const [args, input] of [
      [['config', 'set', 'mcpd-url', 'http://127.0.0.1:1']],
      [['context', 'set', 'nas', '--url', 'http://127.0.0.1:1']],
      [['login', '--user', 'admin', '--password-stdin'], read('mcpd/admin-password')],
      [['backup', '--output', backup]],
      [['client', 'add', 'cursor']],
      [['create', 'stage', 'mine']],
      [['edit', 'server', 'everything']],
    ]) {
      disk.fill();
      const { code, stderr } = await cli(args, input);
      expect(stderr, args.join(' ')).toMatch(FULL);
      expect(code).not.toBe(0);
    }
    expect(filesIn(disk.outside(stack.dir))).toEqual(before);
  });

  test('the daemons serve on, and their logs tell of the gap', async () => {
    const before = [daemon('mcpd'), daemon('mcplocal')];
    disk.fill();
    // Each is logged, and together they pass the end of the log's last block.
    const headers = { authorization: `Bearer ${read('local-token').trim()}` };
    const knock = ({ url }) => fetch(`${url}/api/v1/${'x'.repeat(290)}`, { headers }).then((reply) => reply.text());
    for (let count = 0; count < 30; count++) await Promise.all(before.map(knock));
    expect(await must(['get', 'servers'])).toContain('everything');
    disk.free();
    await Promise.all(before.map(knock));
    for (const name of ['mcpd', 'mcplocal'])
      await expect.poll(() => read(`logs/${name}.log`)).toMatch(/\n\{.*"\d+ lines of this log were lost: ENOSPC/);
    expect([daemon('mcpd'), daemon('mcplocal')]).toEqual(before);
  });

  test('a daemon that cannot start says why, though its log takes nothing', async () => {
    await stopProcess(daemon('mcplocal'), 0, 'SIGKILL');
    writeFileSync(disk.outside(join(stack.home, 'logs/mcplocal.log')), '');
    disk.fill();
    expect((await cli(['get', 'servers'])).stderr).toMatch(FULL);
    disk.free();
    expect(await must(['call', 'everything/echo', 'message=again'])).toContain('again');
    await must(['audit', 'verify']);
    expect(Object.keys(filesIn(disk.outside(stack.dir))).filter((path) => path.endsWith('.tmp'))).toEqual([]);
  });
});
