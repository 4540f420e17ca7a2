import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MASKED_NOTE } from '@mcpctl/shared/mcp/masked';
import { startReplica } from '../../support/replica';
import {
  fixture,
  manifest,
  project,
  realServer,
  secret,
  server,
  startStack,
  textOf,
  type Stack,
} from '../../support/stack';

const TOKEN = 'vK3pQ9xLm2Rt7Zb4Nc8Hd1Ws';
let stack: Stack;
let folder: string;
let eve: string;
const proxy = (serverId: string, method: string, params: object = {}) =>
  stack.api('POST', 'mcp/proxy', { serverId, method, params });
const envOf = (name: string, keys: string[]) =>
  Object.fromEntries(keys.map((key) => [key, { secretRef: { name, key } }]));

beforeAll(async () => {
  stack = await startStack();
  folder = join(stack.dir, 'files');
  mkdirSync(folder);
  await stack.apply(
    secret('api', { token: TOKEN }),
    server('files', { command: realServer('filesystem', folder) }),
    server('postgres', { command: fixture('awkward') }),
    server('held', { command: fixture('awkward'), policy: { ask: ['echo'] } }),
    project('work', { servers: ['files'] }),
    manifest('Role', 'secrets', { spec: { rules: [{ verbs: ['create'], kinds: ['secrets'] }] } }),
  );
  eve = await stack.addUser('eve', { role: 'secrets' });
  await stack.start('files', 'postgres');
});
afterAll(() => stack?.stop());

test("everyday words in a Secret, and anything in a non-admin's, change nothing for other servers or in the audit log", async () => {
  const commit = '3f9a1c0b7e524d6a9b8c1d2e3f4a5b6c7d8e9f01';
  const prose = `password postgres localhost production admin Summer2024! us-east-1 12345678 tools/call
    postgres://app:password@localhost:5432/app password=postgres`;
  const observe = async () => {
    await stack.ok('POST', 'instances/files/restart');
    const replies = [
      await proxy('files', 'tools/list'),
      await proxy('postgres', 'tools/call', { name: 'echo', arguments: { prose, commit } }),
    ];
    const [{ action, server: name, target, arguments: args }] = await stack.audit('server=postgres&action=tools/call');
    return [...replies.map(({ text }) => text), JSON.stringify([action, name, target, args])];
  };
  const before = await observe();
  // Every word that the servers and the audit log use: protocol keys, tool names, descriptions and results.
  const words = [...new Set([...before.join(' ').match(/[a-z][\w/-]{3,}/gi)!, ...prose.split(/\s+/)])];
  const values = words.filter((word) => !commit.endsWith(word));
  expect(values).toEqual(expect.arrayContaining(['inputSchema', 'read_text_file', 'description']));
  const parts = Array.from({ length: Math.ceil(values.length / 50) }, (_, n) =>
    Object.fromEntries(values.slice(n * 50, n * 50 + 50).map((word, at) => [`WORD_${n}_${at}`, word])),
  );
  const env = Object.assign({}, ...parts.map((part, n) => envOf(`words-${n}`, Object.keys(part))));
  await stack.apply(
    ...parts.map((part, n) => secret(`words-${n}`, part)),
    server('receiver', { command: realServer('filesystem', folder), env }),
  );
  await stack.ok('POST', 'apply', { items: [secret('eve', { token: commit, password: prose })] }, eve);
  expect(await observe()).toEqual(before);

  const shapeOf = ({ result }: any) =>
    result.tools.map(({ name, inputSchema: { type, properties, required } }: any) => [
      name,
      type,
      Object.keys(properties),
      required,
    ]);
  expect(shapeOf((await proxy('receiver', 'tools/list')).body)).toEqual(shapeOf(JSON.parse(before[0]!)));
});

describe('a masked passage', () => {
  const DOTENV = `PORT=3000\nAPI_TOKEN=${TOKEN}\nOLD_KEY=[REDACTED]\n`;
  const fileWith = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  type Agent = Awaited<ReturnType<Stack['agent']>>;
  const use = (agent: Agent, tool: string, args: Record<string, unknown>): Promise<any> =>
    agent.callTool({ name: `files__${tool}`, arguments: args });

  test("is announced, and refused when it comes back, while the agent's own mask passes", async () => {
    const [agent, other] = await Promise.all([stack.agent({ project: 'work' }), stack.agent({ project: 'work' })]);
    const path = fileWith('.env', DOTENV);
    const read = await use(agent, 'read_text_file', { path });
    expect(read.content.map(({ text }: any) => text)).toEqual([
      DOTENV.replace(TOKEN, '[REDACTED]'),
      `[mcpctl] ${MASKED_NOTE}`,
    ]);
    expect(read._meta).toEqual({ 'mcpctl/masked': MASKED_NOTE });

    for (const refused of [
      await use(agent, 'write_file', { path, content: `${textOf(read)}DEBUG=1\n` }),
      await use(agent, 'write_file', { path, content: 'export API_TOKEN = "[REDACTED]"\r\n' }),
      await use(agent, 'edit_file', {
        path,
        edits: [{ oldText: 'PORT=3000', newText: '{"API_TOKEN": "[REDACTED]"}' }],
      }),
    ])
      expect([refused.isError, textOf(refused)]).toEqual([
        true,
        expect.stringContaining('sends back "API_TOKEN=[REDACTED]"'),
      ]);
    expect(readFileSync(path, 'utf8')).toBe(DOTENV);

    const notes = join(folder, 'notes.md');
    const own = 'The customer, [REDACTED], wrote in.\nOLD_KEY=[REDACTED]\n[REDACTED]';
    expect((await use(agent, 'write_file', { path: notes, content: own })).isError).toBeFalsy();
    const example = { path: notes, content: 'API_TOKEN=[REDACTED]' };
    expect((await use(other, 'write_file', example)).isError).toBeFalsy();
    // A conversation that is resumed comes on a new connection.
    await agent.close();
    await expect.poll(async () => (await use(other, 'write_file', example)).isError).toBe(true);
  });

  test('is announced and refused after the filter has cut the result, and on another replica', async () => {
    const lines = Array.from({ length: 3000 }, (_, n) => `step ${n}: nothing to report`);
    const path = fileWith('long.txt', lines.with(1500, `the deploy hook signs with ${TOKEN} today`).join('\n'));
    const agent = await stack.agent({ project: 'work' });
    const cut = await use(agent, 'read_text_file', { path, _intent: 'deploy hook' });
    expect(cut.content.map(({ text }: any) => text)).toEqual([
      expect.stringMatching(/signs with \[REDACTED][^]*r_|r_[^]*signs with \[REDACTED]/),
      `[mcpctl] ${MASKED_NOTE}`,
    ]);
    const args = { path, content: 'Now the deploy hook signs with [REDACTED] daily' };
    expect(textOf(await use(agent, 'write_file', args))).toContain('hook signs with [REDACTED]", where');

    const replica = await startReplica(stack);
    try {
      const response = await fetch(`${replica.url}/api/v1/mcp/proxy`, {
        method: 'POST',
        headers: { authorization: `Bearer ${stack.token}`, 'content-type': 'application/json' },
        body: JSON.stringify({
          serverId: 'files',
          method: 'tools/call',
          params: { name: 'write_file', arguments: args },
        }),
      });
      expect([response.status, await response.text()]).toEqual([403, expect.stringContaining('sends back')]);
    } finally {
      await replica.stop();
    }
    expect(readFileSync(path, 'utf8')).toContain(TOKEN);
  });
});

test('an approved call carries what the approver saw, and nothing else', async () => {
  for (const args of ['{"to":"all"}', [{ to: 'all' }]])
    expect((await proxy('held', 'tools/call', { name: 'echo', arguments: args })).body.error).toContain(
      'must be an object',
    );

  const hidden = { to: 'all' };
  const params = { name: 'echo', arguments: { to: 'me' } };
  const answer = proxy('held', 'tools/call', { ...params, Arguments: hidden, _meta: hidden, inputResponses: hidden });
  const pending = async () => (await stack.ok('GET', 'approvals')).items;
  await expect.poll(pending).toMatchObject([{ arguments: params.arguments }]);
  await stack.ok('POST', `approvals/${(await pending())[0].id}/approve`, {});
  await answer;
  const { seen } = JSON.parse(textOf((await proxy('held', 'tools/call', { name: 'state' })).body.result));
  expect(seen.filter((each: any) => each.params?.name === 'echo').map((each: any) => each.params)).toEqual([
    { ...params, _meta: { progressToken: expect.any(Number) } },
  ]);
});
