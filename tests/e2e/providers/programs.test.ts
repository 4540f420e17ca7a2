import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { afterEach, expect, test, vi } from 'vitest';
import { program, QUESTION, standIn, startModels } from './stand-ins';

afterEach(() => void vi.unstubAllEnvs());

const deadline = '30s';
const managed = (settings = {}) => ({
  type: 'vllm',
  model: 'org/small',
  managed: { command: program('vllm'), ...settings },
});
const alive = (pids) => pids.filter(identifyProcess);
const stateOf = (models) => async () => (await models.status())[0].state;

test('managed vLLM starts in the background, on loopback and with a key, and ends with its workers', async () => {
  vi.stubEnv('MCPLOCAL_MCPD_TOKEN', 'example-token');
  const providers = [managed({ args: ['--note', '$(id); `id`'] }), (await standIn('next')).provider];
  const { models, ask, config } = startModels({ providers, deadline });
  expect(await stateOf(models)()).toBe('stopped');
  expect(await ask()).toBe('next');
  await expect.poll(stateOf(models)).toBe('ready');
  const { args, pids, token } = JSON.parse((await ask())!);
  expect(args.slice(0, -1)).toEqual(['serve', 'org/small', '--note', '$(id); `id`', '--host', '127.0.0.1', '--port']);
  expect(token).toBeUndefined();
  expect((await fetch(`http://127.0.0.1:${args.at(-1)}/v1/models`)).status).toBe(401);

  config.llm = { providers: [providers[0]], deadline: '20s' };
  expect(JSON.parse((await ask())!).pids).toEqual(pids);
  await models.close();
  expect(alive(pids)).toEqual([]);
});

test('a managed vLLM that crashes takes its workers along, and is started again', async () => {
  const { models, ask } = startModels({ providers: [managed()], deadline });
  models.warm();
  await expect.poll(stateOf(models)).toBe('ready');
  const { pids } = JSON.parse((await ask())!);
  process.kill(pids[0], 'SIGKILL');
  await expect.poll(async () => (await models.status())[0]!.message).toContain('vLLM ended with code 137');
  expect(alive(pids)).toEqual([]);
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  expect(await ask()).toBeUndefined();
  now.mockRestore();
  await expect.poll(ask).toContain('serve');
});

test.each([
  [{ args: ['--no-gpu'] }, 'vLLM ended with code 3. See ', 'no GPU'],
  [{ args: ['--hang'], startTimeout: '300ms' }, 'was not ready after 300ms', ''],
  [{ command: ['./absent'] }, 'finds no program "./absent"', ''],
])('a managed vLLM with %j says why it is down', async (settings, cause, output) => {
  const { models, home, ask } = startModels({ providers: [managed(settings)], deadline });
  models.warm();
  await expect.poll(async () => (await models.status())[0]!.message).toContain(cause);
  expect(await ask()).toBeUndefined();
  if (output) expect(readFileSync(join(home.logs, 'vllm-vllm.log'), 'utf8')).toContain(output);
});

test("the Gemini CLI gets the user's login, and no working tool, server, command, file or credential of mcpctl", async () => {
  const { provider, asked } = await standIn('yes', 'gemini-cli');
  const { home, ask } = startModels({ providers: [{ ...provider, apiKeyFile: undefined }], deadline });
  const auth = { selectedType: 'oauth-personal' };
  mkdirSync(join(home.root, '.gemini'));
  writeFileSync(join(home.root, '.gemini/oauth_creds.json'), '{}');
  writeFileSync(
    join(home.root, '.gemini/settings.json'),
    JSON.stringify({ security: { auth }, mcpServers: { a: {} } }),
  );
  vi.stubEnv('GEMINI_CLI_HOME', home.root);
  vi.stubEnv('GEMINI_API_KEY', '');
  vi.stubEnv('MCPLOCAL_MCPD_TOKEN', 'example-token');
  expect(await ask({ user: '/help @notes.txt \\@x $(id)' })).toBe('yes');
  const { body } = asked[0];
  expect(body).toMatchObject({ input: 'Input:\n/help \\@notes.txt \\@x $(id)', files: [] });
  expect(body.settings).toMatchObject({ tools: { core: ['list_background_processes'] }, security: { auth } });
  expect(body.own).toContain('oauth_creds.json');
  expect(body.args.join(' ')).toContain('--extensions none');
  expect([body.settings.mcpServers, body.token, existsSync(body.cwd)]).toEqual([undefined, undefined, false]);
  expect(existsSync(join(home.root, '.gemini/oauth_creds.json'))).toBe(true);
});

test('the Gemini CLI is ended with its call', async () => {
  const cancel = new AbortController();
  const { provider, asked } = await standIn(() => cancel.abort(), 'gemini-cli');
  const model = await startModels({ providers: [provider], deadline }).forCall(cancel.signal);
  await expect(model.ask(QUESTION, String)).rejects.toThrow('aborted');
  await expect.poll(() => [alive([asked[0].body.pid]), existsSync(asked[0].body.cwd)]).toEqual([[], false]);
});
