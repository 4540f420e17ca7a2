// Under passthrough, real servers give the same through mcpctl as directly. The client here is the older SDK's.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import {
  CreateMessageRequestSchema,
  ElicitRequestSchema,
  ListRootsRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { bin, project, realServer, server, startStack, type Stack } from '../../support/stack';

let stack: Stack;
const clients: Client[] = [];

beforeAll(async () => {
  stack = await startStack();
});

afterAll(async () => {
  await Promise.all(clients.map((client) => client.close()));
  await stack?.stop();
});

async function connect([command, ...args]: string[], env: Record<string, string>, roots?: string) {
  const capabilities = {
    sampling: {},
    elicitation: { form: {}, url: {} },
    ...(roots && { roots: { listChanged: true } }),
  };
  const client = new Client({ name: 'parity', version: '1' }, { capabilities });
  client.setRequestHandler(ElicitRequestSchema, () => ({ action: 'decline' }));
  client.setRequestHandler(CreateMessageRequestSchema, () => ({
    role: 'assistant',
    model: 'm',
    content: { type: 'text', text: 'hi' },
  }));
  if (roots) client.setRequestHandler(ListRootsRequestSchema, () => ({ roots: [{ uri: `file://${roots}` }] }));
  clients.push(client);
  await client.connect(new StdioClientTransport({ command, args, env: { ...stack.env, ...env }, stderr: 'ignore' }));
  return client;
}

/** A result as it came, with no schema to tidy it. */
const ask = (client: Client, method: string, params: object = {}) =>
  client.request({ method, params } as any, z.any()).catch(({ code, message }) => ({ code, message }));

async function pair(
  name: string,
  command: string[],
  env = (_side: string) => ({}),
  extra: { isolation?: string; roots?: string } = {},
) {
  const spec = { command, env: env('gateway'), isolation: extra.isolation };
  await stack.apply(server(name, spec), project(name, { servers: [name], proxyModel: 'passthrough' }));
  if (!extra.isolation) await stack.start(name);
  const [direct, through] = await Promise.all([
    connect(command, env('direct'), extra.roots),
    connect([process.execPath, bin('mcplocal'), '--project', name], {}, extra.roots),
  ]);

  const sameLists = async () => {
    expect(through.getInstructions()).toBe(direct.getInstructions());
    for (const [method, key] of Object.entries({
      'tools/list': 'tools',
      'prompts/list': 'prompts',
      'resources/list': 'resources',
      'resources/templates/list': 'resourceTemplates',
    })) {
      const prefix = ['tools', 'prompts'].includes(key) ? `${name}__` : '';
      const expected = ((await ask(direct, method))[key] ?? []).map((item: any) => ({
        ...item,
        name: prefix + item.name,
      }));
      expect((await ask(through, method))[key]).toEqual(expected);
      if (key === 'tools') expect(expected.length).toBeGreaterThan(5);
    }
  };
  const same = async (method: string, params: any) => {
    const expected = await ask(direct, method, params);
    expect(await ask(through, method, params.name ? { ...params, name: `${name}__${params.name}` } : params)).toEqual(
      expected,
    );
    return expected;
  };
  const sameCalls = async (calls: Record<string, object>) => {
    for (const [tool, args] of Object.entries(calls))
      expect(await same('tools/call', { name: tool, arguments: args })).not.toHaveProperty('isError', true);
  };
  return { direct, through, sameLists, same, sameCalls };
}

test('server-everything', async () => {
  const { sameLists, same, sameCalls, through } = await pair('every', realServer('everything'));
  await sameLists();
  await sameCalls({
    echo: { message: 'a "quoted" 😀\n' },
    'get-sum': { a: 1.5, b: 2 },
    'get-tiny-image': {},
    'get-annotated-message': { messageType: 'error', includeImage: true },
    'get-structured-content': { location: 'Chicago' },
    'get-resource-links': { count: 3 },
    'trigger-sampling-request': { prompt: 'say hi' },
    'trigger-elicitation-request': {},
  });
  await same('tools/call', { name: 'get-sum', arguments: { a: 'wrong' } });
  await same('tools/call', { name: 'no-such-tool', arguments: {} });
  await same('prompts/get', { name: 'args-prompt', arguments: { city: 'Oslo' } });
  await same('resources/read', { uri: 'demo://resource/static/document/features.md' });
  await same('resources/read', { uri: 'demo://nothing' });
  await same('completion/complete', {
    ref: { type: 'ref/resource', uri: 'demo://resource/dynamic/text/{resourceId}' },
    argument: { name: 'resourceId', value: '1' },
  });

  const kinds: string[] = [];
  const stream = through.experimental.tasks.callToolStream(
    { name: 'every__simulate-research-query', arguments: { topic: 'parity' } },
    undefined,
    { task: {} },
  );
  for await (const message of stream) kinds.push(message.type);
  expect([kinds[0], kinds.at(-1)]).toEqual(['taskCreated', 'result']);
});

test("server-filesystem, which takes its folders from the agent's roots", async () => {
  const folder = join(stack.dir, 'files');
  mkdirSync(folder);
  writeFileSync(join(folder, 'long.txt'), 'Grüße, line\r\n'.repeat(20_000));
  writeFileSync(join(folder, 'dot.png'), Buffer.alloc(1000, 200));
  const { sameLists, same, sameCalls, direct, through } = await pair('files', realServer('filesystem'), undefined, {
    isolation: 'connection',
    roots: folder,
  });
  const allowed = async (client: Client, name: string) =>
    JSON.stringify(await ask(client, 'tools/call', { name, arguments: {} }));
  await expect.poll(() => allowed(direct, 'list_allowed_directories')).toContain(folder);
  await expect.poll(() => allowed(through, 'files__list_allowed_directories')).toContain(folder);
  await sameLists();
  await sameCalls({
    read_text_file: { path: join(folder, 'long.txt') },
    read_media_file: { path: join(folder, 'dot.png') },
    directory_tree: { path: folder },
  });
  expect(
    await same('tools/call', { name: 'read_text_file', arguments: { path: join(stack.dir, 'outside') } }),
  ).toHaveProperty('isError', true);
});

test('server-memory', async () => {
  const { sameLists, sameCalls } = await pair('memory', realServer('memory'), (side) => ({
    MEMORY_FILE_PATH: join(stack.dir, `${side}.jsonl`),
  }));
  await sameLists();
  await sameCalls({
    create_entities: {
      entities: ['gateway', 'relay'].map((name) => ({ name, entityType: 'part', observations: ['is tested'] })),
    },
    create_relations: { relations: [{ from: 'relay', to: 'gateway', relationType: 'feeds' }] },
    search_nodes: { query: 'relay' },
    read_graph: {},
  });
});
