import { expect, test } from 'vitest';
import { containerWarnings } from './container-warnings';

const memory = 'npm:@modelcontextprotocol/server-memory@1';
const volumes = [{ name: 'data', mountPath: '/data' }];

test.each([
  [{ package: memory }, 'its data is on no volume'],
  [{ package: memory, env: { MEMORY_FILE_PATH: '/tmp/memory.jsonl' } }, '/tmp/memory.jsonl is on no volume'],
  [{ image: 'sqlite', args: ['--db-path=/database/notes'], volumes }, '/database/notes is on no volume'],
  [{ image: 'sqlite', args: ['/tmp/notes.sqlite'] }, '/tmp/notes.sqlite is on no volume'],
  [{ package: 'npm:@playwright/mcp' }, 'has no browser'],
  [{ package: 'pypi:mcp-server-git' }, 'needs git'],
])('%j is warned of', (spec, warning) => {
  expect(containerWarnings(spec)).toEqual([expect.stringContaining(warning)]);
});

test.each([
  { package: memory, env: { MEMORY_FILE_PATH: '/data/memory.jsonl' }, volumes },
  {
    image: 'example',
    env: { DATA_DIR: '/data', SSL_CERT_FILE: '/etc/ca.pem', DATABASE_URL: 'postgres://db/x' },
    volumes,
  },
  { package: 'npm:@playwright/mcp', args: ['--cdp-endpoint', 'http://browser:9222'] },
  { image: 'mcr.microsoft.com/playwright/mcp' },
  { command: ['server', '--db-path', '/srv/notes.db'] },
])('%j is not', (spec) => {
  expect(containerWarnings(spec)).toEqual([]);
});
