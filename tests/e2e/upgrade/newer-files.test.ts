import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startEmbedded } from '@mcpctl/db/embedded/postgres';
import { writeFileAtomic } from '@mcpctl/shared/local/files';
import { Ledger } from '../../../src/mcpd/runtimes/ledger';
import { Stack } from '../../support/stack';
import { filesIn } from '../../upgrade/files';

const NEWER = '{"version": 99, "shape": "unknown"}';
const REFUSAL = /format version 99, and this release reads up to \d[^]*Upgrade mcpctl/;

/** In place of an mcpd. */
async function countRequests() {
  let count = 0;
  const server = createServer((_, response) => (count++, response.writeHead(503).end())).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${(server.address() as any).port}`, requests: () => count };
}

function homeWith(path: string, content: string) {
  const stack = new Stack();
  const file = join(stack.home, path);
  writeFileAtomic(file, content);
  onTestFinished(() => {
    rmSync(file);
    return stack.stop();
  });
  return { stack, isUntouched: () => readFileSync(file, 'utf8') === content };
}

test.for([
  ['config.json', ['up', 'config view', 'config reset', 'context set a --url URL', 'login URL --token-stdin']],
  ['credentials.json', ['up', 'whoami --direct', 'logout', 'login URL --token-stdin']],
  ['run/mcpd.json', ['up', 'down']],
  ['run/mcplocal.json', ['get servers', 'down']],
] as const)('a newer %s is refused before anything is started, sent or written', async ([path, commands]) => {
  const { stack, isUntouched } = homeWith(path, NEWER);
  const { url, requests } = await countRequests();
  if (path !== 'config.json') writeFileAtomic(join(stack.home, 'config.json'), JSON.stringify({ mcpdUrl: url }));
  const files = filesIn(stack.home);
  for (const command of commands) {
    const { code, stderr } = await stack.cli(command.replace('URL', url).split(' '), { input: 'a-token' });
    expect([code, stderr], command).toEqual([2, expect.stringMatching(REFUSAL)]);
    expect(stderr).toContain(path);
  }
  expect([isUntouched(), filesIn(stack.home), requests()]).toEqual([true, files, 0]);
});

const startDatabase = (stateDir: string) => startEmbedded(stateDir, console.error);
const readLedger = async (stateDir: string) => new Ledger(stateDir, 'process').entries();

test.for([
  ['postgres.json', NEWER, startDatabase, REFUSAL],
  ['postgres/PG_VERSION', '99\n', startDatabase, /written by PostgreSQL 99.*Use the mcpctl release that wrote it/s],
  ['running/process/server.json', NEWER, readLedger, REFUSAL],
] as const)('a newer mcpd/%s is refused', async ([path, content, open, complaint]) => {
  const { stack, isUntouched } = homeWith(`mcpd/${path}`, content);
  expect(await open(join(stack.home, 'mcpd')).catch((error) => error.fullMessage)).toMatch(complaint);
  expect([isUntouched(), filesIn(stack.home)]).toEqual([true, [`mcpd/${path}`]]);
});

test('mcplocal refuses a proxy model of a newer apiVersion, and leaves files with a newer name alone', async () => {
  const { stack, isUntouched } = homeWith('proxymodels/later.yaml', 'apiVersion: mcpctl/v99\nstages: [filter]\n');
  writeFileAtomic(join(stack.home, 'config.json'), JSON.stringify({ mcpdUrl: (await countRequests()).url }));
  const later = ['traffic-v99.json', 'corrections-v99/c-0123456789.jsonl', 'cache/results-v99/a/r_0'];
  for (const path of later) writeFileAtomic(join(stack.home, path), NEWER);
  const { code, stdout, stderr } = await stack.cli(['proxymodel', 'validate', 'later']);
  expect([code !== 0, stdout + stderr]).toEqual([true, expect.stringMatching(/apiVersion.*mcpctl\/v1/)]);
  await stack.must(['down']);
  expect(later.map((path) => readFileSync(join(stack.home, path), 'utf8'))).toEqual(later.map(() => NEWER));
  expect(isUntouched()).toBe(true);
});
