import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { browserPath } from '../../tests/support/chromium';
import type { Stack } from '../../tests/support/stack';
import type { Surroundings } from './servers';

function createRepository(folder: string, env: Record<string, string>): string {
  mkdirSync(folder);
  writeFileSync(join(folder, 'notes.txt'), 'The first note.\n');
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
  for (const args of [
    ['init', '-q', '-b', 'main'],
    ['add', '.'],
    [...author, 'commit', '-qm', 'Add the notes'],
  ])
    execFileSync('git', args, { cwd: folder, env });
  return folder;
}

async function startSite(): Promise<string> {
  const site = createServer(async (request, response) => {
    if (request.url === '/page')
      response.setHeader('content-type', 'text/html').end('<title>Local page</title><h1>Hello</h1>');
    else
      response
        .setHeader('content-type', 'application/json')
        .end(JSON.stringify({ path: request.url, body: await text(request) }));
  });
  await once(site.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
}

export async function createSurroundings(stack: Stack): Promise<Surroundings> {
  await stack.sql('create database sample');
  const databaseUrl = new URL(await stack.databaseUrl());
  databaseUrl.pathname = '/sample';
  return {
    repository: createRepository(join(stack.dir, 'repository'), stack.env),
    site: await startSite(),
    databaseUrl: databaseUrl.href,
    browser: browserPath!,
  };
}
