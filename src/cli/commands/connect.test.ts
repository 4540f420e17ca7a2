import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { resolveHome } from '@mcpctl/shared/local/home';
import { command } from './connect';

test.each([
  [undefined, ['code-1']],
  [true, ['code-1', 'code-2']],
])('where each answer has needsConsent %s, connect sends %j', async (needsConsent, expected) => {
  const redirects: string[] = [];
  const codes: string[] = [];
  const mcpd = createServer(async (request, response) => {
    const { port, code } = await json(request);
    if (code) {
      codes.push(code);
      return response.end(JSON.stringify({ server: 'mail', user: 'admin', needsConsent }));
    }
    const state = redirects.length + 1;
    redirects.push(`http://127.0.0.1:${port}/callback?state=${state}&code=code-${state}`);
    const query = `state=${state}&redirect_uri=http://localhost:${port}/callback`;
    response.end(JSON.stringify({ authorizationUrl: `http://127.0.0.1:${mcpd.address().port}/login?${query}` }));
  }).listen(0, '127.0.0.1');
  await once(mcpd, 'listening');
  const home = resolveHome({ MCPCTL_HOME: mkdtempSync(join(tmpdir(), 'mcpctl-')) });
  vi.stubEnv('MCPLOCAL_MCPD_URL', `http://127.0.0.1:${mcpd.address().port}`);
  vi.stubEnv('MCPLOCAL_MCPD_TOKEN', 'token');
  vi.stubEnv('BROWSER', 'true');
  for (const stream of [process.stdout, process.stderr])
    vi.spyOn(stream, 'write').mockImplementation((_text, done) => done?.());
  onTestFinished(() => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
    mcpd.close();
    rmSync(home.root, { recursive: true });
  });

  const connected = command.run({ home, format: 'table', direct: true }, ['mail'], {});
  for (const at of expected.keys()) await expect.poll(async () => (await fetch(redirects[at])).status).toBe(200);
  await connected;
  expect(codes).toEqual(expected);
});
