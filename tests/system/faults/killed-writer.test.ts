import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { draftFor } from '@mcpctl/shared/local/drafts';
import { writeFileAtomic } from '@mcpctl/shared/local/files';
import { acquireLock } from '@mcpctl/shared/local/lock';
import { comesTrue, processesUnder } from '../../../bench/faults/processes';
import { seeded } from '../../../bench/faults/random';
import { Store } from '../../../src/mcplocal/cache/store';
import { bin, ROOT, Stack } from '../../support/stack';

const SIZE = 2 ** 21;
const WRITER = `
  import { writeFileAtomic } from './src/shared/local/files';
  import { acquireLock } from './src/shared/local/lock';
  if (!acquireLock('lock')) process.exit(1);
  for (let turn = 0; ; turn++) {
    writeFileAtomic('file', Buffer.alloc(${SIZE}, turn % 256));
    if (turn === 0) console.log('writing');
  }`;

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('a writer that is killed leaves a whole file, a lock that can be taken, and no pile of drafts', async () => {
  const [folder, random] = [scratch(), seeded(1, 'writer')];
  const [{ text }] = buildSync({
    stdin: { contents: WRITER, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    write: false,
  }).outputFiles;
  const drafts = () => readdirSync(folder).filter((name) => name.endsWith('.tmp'));
  let caughtWriting = 0;
  for (let round = 0; round < 60 && caughtWriting < 5; round++) {
    const writer = spawn(process.execPath, ['-e', text], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
    const exited = once(writer, 'exit');
    await once(writer.stdout, 'readable');
    await sleep(random.between(0, 30));
    writer.kill('SIGKILL');
    expect(await exited).toEqual([null, 'SIGKILL']);
    const found = readFileSync(join(folder, 'file'));
    expect(found.equals(Buffer.alloc(SIZE, found[0]))).toBe(true);
    expect(drafts().length).toBeLessThan(2);
    caughtWriting += drafts().length;
  }
  expect(caughtWriting).toBe(5);
  expect(acquireLock(join(folder, 'lock'))).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['file', 'lock']);
});

test("only a dead writer's drafts are removed, also from the cache", async () => {
  const folder = join(scratch(), 'results-v1');
  mkdirSync(folder);
  const [living, users] = [draftFor(join(folder, 'file')), join(folder, 'notes.tmp')];
  const dead = living.replace(`.mcpctl-${process.pid}-`, '.mcpctl-99999999-');
  for (const write of [
    () => writeFileAtomic(join(folder, 'file'), 'text'),
    () => new Store(join(folder, '..')).save('login', 'r_1', Buffer.from('text')),
  ]) {
    for (const path of [living, users, dead]) writeFileSync(path, 'half');
    await write();
    expect([living, users, dead].map(existsSync)).toEqual([true, true, false]);
  }
});

test('a first start that is killed again and again leaves nothing behind, and the next one works', async () => {
  const [stack, random] = [new Stack(), seeded(1, 'first start')];
  onTestFinished(() => stack.stop());
  const state = join(stack.home, 'mcpd');
  const has = (pattern) => existsSync(state) && readdirSync(state).some((name) => pattern.test(name));
  for (const [stage, withinMs] of [
    [/^postgres-draft/, 300],
    [/^postgres\.log$/, 3],
    [/^master-key$/, 30],
  ] as const) {
    const mcpd = spawn(process.execPath, [bin('mcpd')], { env: stack.env, stdio: 'ignore' });
    const exited = once(mcpd, 'exit');
    const reached = await comesTrue(() => has(stage), 60_000, 1);
    await sleep(random.between(0, withinMs));
    mcpd.kill('SIGKILL');
    await exited;
    expect(reached).toBe(true);
  }
  await stack.must(['down']);
  await expect.poll(() => processesUnder(stack.dir)).toEqual([]);
  await stack.must(['up']);
  await stack.must(['audit', 'verify']);
  expect(has(/draft|\.tmp$/)).toBe(false);
});
