// What agents list and call where a server's tools are malformed, reshaped by a manifest, or belong to an MCP App.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { said, serveBent } from '../../fixtures/bent.mjs';
import { rawAgent } from '../../support/raw-agent';
import { manifest, project, server, startStack, textOf, type Stack } from '../../support/stack';

let stack: Stack;
let bent: Awaited<ReturnType<typeof serveBent>>;

beforeAll(async () => void ([stack, bent] = await Promise.all([startStack(), serveBent()])));
afterAll(async () => {
  await stack?.stop();
  bent?.close();
});

const text = { type: 'string' };
const tool = (name: string, more: object = {}) => ({ name, inputSchema: { type: 'object', properties: {} }, ...more });
const agentOf = (name: string, options = {}) => stack.agent({ project: name, transport: 'http', ...options });
const namesOf = ({ tools }: any) => tools.map(({ name }: any) => name);
const answering =
  (resultOf: (request: any) => unknown): any =>
  (request: any) => {
    const result = resultOf(request);
    return result && request.send(200, { jsonrpc: '2.0', id: request.id, result });
  };
const echo = answering(({ isCall, params }) => isCall && said(JSON.stringify([params.name, params.arguments])));

describe('malformed tools', () => {
  const tools = [
    tool('empty', { inputSchema: {}, description: null }),
    tool('odd', { inputSchema: { oneOf: [{ properties: { 'ids[]': text } }] } }),
    tool('scalar', { inputSchema: text }),
    tool('nulls'),
  ];

  beforeAll(async () => {
    const nulls = {
      content: [{ type: 'text', text: 'fine', annotations: null }],
      isError: null,
      structuredContent: null,
    };
    const bend = (request: any) =>
      answering(({ params }) => params?.name === 'nulls' && nulls)(request) || echo(request);
    const results = {
      'resources/list': { resources: [{ uri: 'a://b' }] },
      'resources/templates/list': { resourceTemplates: [{ uriTemplate: 'a://b', name: 't' }] },
      'prompts/list': { prompts: [{ name: 'p', description: null, arguments: null }] },
    };
    const bad = bent.add('bad', bend, {
      tools: [...tools, { description: 'nameless' }],
      capabilities: { tools: {}, prompts: {}, resources: {} },
      results,
    });
    await stack.apply(
      server('bad', { url: bad.url }),
      server('good', { url: bent.add('good').url }),
      project('mixed', { servers: ['good', 'bad'] }),
      project('exact', { servers: ['bad'], toolNames: 'plain', proxyModel: 'passthrough' }),
    );
    await stack.start('good', 'bad');
  });

  test.each([false, true])('are repaired or left out, and can be called (2026: %s)', async (modern) => {
    const agent = await agentOf('mixed', { modern });
    expect(namesOf(await agent.listTools())).toEqual([
      'good__work',
      'bad__empty',
      'bad__odd',
      'bad__nulls',
      'read_result',
    ]);
    expect((await agent.listResources()).resources).toEqual([{ uri: 'a://b', name: 'a://b' }]);
    expect((await agent.listResourceTemplates()).resourceTemplates[0].uriTemplate).toBe('a://b');
    expect((await agent.listPrompts()).prompts).toEqual([{ name: 'bad__p' }]);
    expect(textOf(await agent.callTool({ name: 'bad__odd', arguments: { ids: '1' } }))).toBe('["odd",{"ids[]":"1"}]');
    expect((await agent.callTool({ name: 'bad__nulls' })).content).toEqual(said('fine').content);
  });

  test('stay as they are with passthrough', async () => {
    const raw = rawAgent(stack, 'exact');
    raw.send({ id: 1, method: 'tools/list' });
    expect((await raw.answer(1)).result.tools).toEqual(tools);
    raw.child.kill();
  });

  test('are named by describe and doctor', async () => {
    for (const { stdout } of await Promise.all([
      stack.cli(['describe', 'server', 'bad']),
      stack.cli(['doctor', 'bad']),
    ])) {
      expect(stdout).toContain('tool "scalar" is left out: its input schema does not describe an object');
      expect(stdout).toMatch(/tool "empty" is repaired: .*removed an invalid "description"/);
      expect(stdout).toContain('skipped an entry with no "name"');
    }
  });
});

describe('toolOverrides', () => {
  const properties = { query: text, team: text, limit: { type: 'integer' } };
  const query = tool('query', {
    description: 'Raw.',
    inputSchema: { type: 'object', properties, required: ['query', 'team', 'limit'] },
  });
  const toolOverrides = {
    query: {
      name: 'find',
      description: 'Finds tickets.',
      fixedArguments: { team: 'ops' },
      defaultArguments: { limit: 5 },
    },
    drop: { name: 'tidy' },
    qeury2: { name: 'typo' },
  };
  const SENT = '["query",{"limit":5,"query":"x","team":"ops"}]';
  let url: string;
  const proxy = async (serverId: string, name: string, args: object, token?: string) => {
    const { body } = await stack.api(
      'POST',
      'mcp/proxy',
      { serverId, method: 'tools/call', params: { name, arguments: args } },
      token,
    );
    return body.result ? textOf(body.result) : body.error;
  };

  beforeAll(async () => {
    url = bent.add('desk', echo, { tools: [query, tool('drop')] }).url;
    const own = { query: { name: 'mine', fixedArguments: { team: 'all', limit: 1 } } };
    await stack.apply(
      server('desk', { url, toolOverrides, policy: { deny: ['drop'] }, pinned: true }),
      manifest('Profile', 'narrow', { spec: { server: 'desk', toolOverrides: own } }),
      project('desk', { servers: ['desk'], proxyModel: 'passthrough', jobs: true }),
    );
    await stack.start('desk');
  });

  test('an agent lists the new name, description and arguments', async () => {
    const { tools } = await (await agentOf('desk')).listTools();
    const inputSchema = {
      type: 'object',
      properties: { query: text, limit: { type: 'integer', default: 5 } },
      required: ['query'],
    };
    expect(tools.filter(({ name }) => name.startsWith('desk'))).toEqual([
      { name: 'desk__find', description: 'Finds tickets.', inputSchema },
    ]);
  });

  test('every way of calling reaches the real tool with the fixed argument, and is audited so', async () => {
    const agent = await agentOf('desk');
    expect(textOf(await agent.callTool({ name: 'desk__find', arguments: { query: 'x' } }))).toBe(SENT);
    expect(await stack.must(['call', 'desk/find', 'query=x'])).toContain('"ops"');
    expect([await proxy('desk', 'find', { query: 'x' }), await proxy('desk', 'query', { query: 'x' })]).toEqual([
      SENT,
      SENT,
    ]);
    const jobTool = (name: string, args: object) => agent.callTool({ name: `mcpctl__${name}`, arguments: args as any });
    const [id] = textOf(await jobTool('start_job', { tool: 'desk__find', arguments: { query: 'x' } })).split(' ');
    expect(textOf(await jobTool('get_job', { id, waitSeconds: 20 }))).toBe(SENT);
    const rows = await stack.audit('server=desk&action=tools/call');
    expect(rows.map(({ target, arguments: args }) => [target, JSON.parse(args).team])).toEqual(
      Array(5).fill(['query', 'ops']),
    );
  });

  test('a caller replaces a default, but no fixed argument under any spelling', async () => {
    expect(await proxy('desk', 'find', { limit: 9, team: 'ops' })).toContain('"limit":9');
    for (const args of [{ team: 'hr' }, { Team: 'hr' }])
      expect(await proxy('desk', 'query', args)).toContain('is fixed');
    expect(await proxy('desk', 'QUERY', { team: 'hr' })).toContain('does not list it');
  });

  test("a Profile adds to its Server's, and cannot undo them", async () => {
    expect(JSON.parse(await proxy('narrow', 'mine', {}))).toEqual(['query', { team: 'ops', limit: 1 }]);
  });

  test('policy, rights and quotas go by the real tool', async () => {
    expect(await proxy('desk', 'tidy', {})).toContain('"desk/drop" is refused');
    await stack.apply(
      manifest('Role', 'finder', { spec: { rules: [{ tools: ['desk/query'] }] } }),
      manifest('Quota', 'once', {
        spec: { users: ['finn'], tools: ['desk/query'], calls: 1, per: '1d', each: 'user' },
      }),
    );
    const token = await stack.addUser('finn', { role: 'finder' });
    expect(await proxy('desk', 'find', { query: 'x' }, token)).toBe(SENT);
    expect(await proxy('desk', 'find', { query: 'x' }, token)).toMatch(/quota/i);
  });

  test('an edit is listed with no restart and no new pin, and a misspelt tool is named', async () => {
    const before = await stack.ok('GET', 'servers/desk');
    expect(before.status.problems).toEqual([expect.stringContaining('"qeury2", which the server does not list')]);
    const startedAt = async () => (await stack.ok('GET', 'instances/desk')).startedAt;
    const started = await startedAt();
    await stack.apply(server('desk', { url, toolOverrides: { query: { name: 'seek' } }, pinned: true }));
    expect(namesOf(await (await agentOf('desk')).listTools())).toContain('desk__seek');
    expect(await startedAt()).toBe(started);
  });

  test.each<[object, string]>([
    [{ a: { name: 'x' }, b: { name: 'x' } }, 'would be listed as "x", as is "a"'],
    [{ a: { fixedArguments: { key: { secretRef: { name: 's', key: 'k' } } } } }, 'cannot refer to a Secret'],
    [{ a: { fixedArguments: { id: 2 ** 60 } } }, 'write it in quotes'],
    [{ a: { fixedArguments: { b: 1 }, defaultArguments: { b: 2 } } }, 'is fixed too'],
  ])('%j is refused', async (overrides, words) => {
    const { body } = await stack.api('POST', 'apply', { items: [server('wrong', { url, toolOverrides: overrides })] });
    expect(body.issues[0].message).toContain(words);
  });
});

describe('MCP Apps', () => {
  const UI = 'io.modelcontextprotocol/ui';
  const PAGE = 'ui://board/index.html';
  const capabilities = { extensions: { [UI]: { mimeTypes: ['text/html;profile=mcp-app'] } } };
  const rows = Array.from({ length: 4000 }, (_, id) => ({ id, title: `card ${id}` }));
  const states: any[] = [];

  beforeAll(async () => {
    for (const name of ['left', 'right']) {
      const tools = [
        tool('show', { _meta: { ui: { resourceUri: PAGE } } }),
        tool('move', { _meta: { ui: { visibility: ['app'] } } }),
        tool(`export_${name}`),
        tool(`secret_${name}`, { _meta: { ui: { visibility: ['model'] } } }),
      ];
      const bend = answering(({ method, isCall }) =>
        method === 'resources/read'
          ? { contents: [{ uri: PAGE, text: `${name}'s page` }] }
          : isCall && { ...said(`${name} ${JSON.stringify(rows)}`), structuredContent: { rows } },
      );
      // As the specification allows, the page is not among the listed resources.
      states.push(bent.add(name, bend, { tools, capabilities: { tools: {}, resources: {} } }));
      await stack.apply(
        server(name, { url: states.at(-1).url, toolOverrides: { [`export_${name}`]: { name: 'save' } } }),
      );
    }
    await stack.apply(project('apps', { servers: ['left', 'right'] }));
    await stack.start('left', 'right');
  });

  test.each([false, true])(
    "the extension is announced both ways, and a page is its server's own (2026: %s)",
    async (modern) => {
      const host = await agentOf('apps', { capabilities, modern });
      expect(host.getServerCapabilities()).toHaveProperty(['extensions', UI]);
      expect(states[0].seen.find(({ method }: any) => method === 'initialize').params.capabilities).toMatchObject(
        capabilities,
      );
      const { tools } = await host.listTools();
      for (const name of ['left', 'right']) {
        const uri = (tools.find((each) => each.name === `${name}__show`) as any)._meta.ui.resourceUri;
        expect(uri).toMatch(/^ui:\/\//);
        expect((await host.readResource({ uri })).contents).toEqual([{ uri, text: `${name}'s page` }]);
      }
    },
  );

  test("the page's data is whole, and the model's text is cut", async () => {
    const result = await (await agentOf('apps', { capabilities })).callTool({ name: 'right__show', arguments: {} });
    expect(result.structuredContent).toEqual({ rows });
    expect(textOf(result)).toContain('read_result');
  });

  test('a page calls tools by their own names, and never those of the wrong server', async () => {
    const host = await agentOf('apps', { capabilities });
    const call = async (name: string) => textOf(await host.callTool({ name, arguments: {} }));
    const { tools } = await host.listTools();
    expect(tools.find(({ name }) => name === 'export_left')?._meta).toEqual({ ui: { visibility: ['app'] } });
    expect(await call('export_left')).toBe(`left ${JSON.stringify(rows)}`);
    await expect(call('secret_left')).rejects.toThrow('Unknown tool');
    await call('right__show');
    expect(await call('move')).toBe(`right ${JSON.stringify(rows)}`);
    await call('left__show');
    expect(await call('move')).toMatch(/"left" and "right" each have a tool "move".*did not run/);
  });

  test('an agent that shows no pages gets no tool that is only for them', async () => {
    const names = namesOf(await (await agentOf('apps')).listTools());
    expect(names.filter((name: string) => !name.startsWith('right'))).toEqual([
      'left__show',
      'left__save',
      'left__secret_left',
      'read_result',
    ]);
  });
});
