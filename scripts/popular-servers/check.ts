// Compares what an agent gets from each server directly and through mcpctl. The argument is where they are installed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Ajv2020 } from 'ajv/dist/2020';
import { APPS_SUPPORT, pagesOf } from '@mcpctl/shared/mcp/apps';
import { prefixedName } from '@mcpctl/shared/mcp/names';
import { messageOf } from '@mcpctl/shared/errors';
import { project, server, startStack } from '../../tests/support/stack';
import { SERVERS, type LocalCall, type PopularServer } from './servers';
import { createSurroundings } from './surroundings';

/** What mcpd announces to a shared server, since some offer tools by it. */
const capabilities = { sampling: {}, elicitation: { form: {}, url: {} }, extensions: APPS_SUPPORT };
const PATIENCE = { timeout: 180_000 };

const stack = await startStack();
const world = await createSurroundings(stack);

function commandOf({ npm, args }: PopularServer): string[] {
  const folder = join(process.argv[2]!, 'node_modules', npm);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { bin: Record<string, string> };
  return [process.execPath, join(folder, Object.values(bin)[0]!), ...(args?.(world) ?? [])];
}

async function connectDirectly(popular: PopularServer): Promise<Client> {
  const [command, ...args] = commandOf(popular);
  const env = { PATH: stack.env.PATH!, HOME: stack.env.HOME!, ...popular.env?.(world) };
  const client = new Client({ name: 'direct', version: '1' }, { capabilities });
  await client.connect(
    new StdioClientTransport({ command: command!, args, env, cwd: stack.dir, stderr: 'ignore' }),
    PATIENCE,
  );
  return client;
}

/** The lists that the server announces. One that it does not answer counts as empty. */
async function listsOf(client: Client, direct: Client): Promise<Record<string, unknown[]>> {
  const { prompts, resources } = direct.getServerCapabilities() ?? {};
  const templates = (): Promise<unknown[]> =>
    client.listResourceTemplates().then(
      (list) => list.resourceTemplates,
      () => [],
    );
  return {
    tools: (await client.listTools()).tools,
    prompts: prompts ? (await client.listPrompts()).prompts : [],
    resources: resources ? (await client.listResources()).resources : [],
    templates: resources ? await templates() : [],
  };
}

/** Each call's result or error, as JSON. */
async function outcomesOf(
  client: Client,
  popular: PopularServer,
  nameOf: (tool: string) => string,
): Promise<unknown[]> {
  const outcomeOf = async ({ tool, arguments: args = {}, expect }: LocalCall): Promise<unknown> => {
    const outcome = await client
      .callTool({ name: nameOf(tool), arguments: args }, PATIENCE)
      .catch((error: unknown) => ({ error: messageOf(error) }));
    const json = JSON.stringify(outcome);
    assert.match(json, expect);
    return JSON.parse(popular.varies ? json.replace(popular.varies, '0') : json);
  };
  const outcomes: unknown[] = [];
  for (const call of popular.calls?.(world) ?? []) outcomes.push(await outcomeOf(call));
  return outcomes;
}

async function compare(popular: PopularServer, direct: Client): Promise<string> {
  const { name } = popular;
  await stack.apply(
    server(name, { command: commandOf(popular), env: popular.env?.(world), cwd: stack.dir }),
    project(`${name}-exact`, { servers: [name], toolNames: 'plain', proxyModel: 'passthrough' }),
    project(name, { servers: [name] }),
  );
  const lists = await listsOf(direct, direct);
  const expected = await outcomesOf(direct, popular, (tool) => tool);
  assert.ok(lists.tools!.length > 0);

  await stack.start(name);
  const exact = await stack.agent({ project: `${name}-exact`, capabilities });
  assert.deepEqual(await listsOf(exact, direct), lists);
  assert.deepEqual(await outcomesOf(exact, popular, (tool) => tool), expected);

  // A new process, so that a browser begins as it did for the other two.
  await stack.ok('POST', `instances/${name}/restart`);
  const usual = await stack.agent({ project: name, capabilities });
  const offered = new Map((await usual.listTools()).tools.map((tool) => [tool.name, tool]));
  for (const tool of (await direct.listTools()).tools) {
    const listed = offered.get(prefixedName(name, tool.name));
    assert.equal(listed?.description, tool.description, tool.name);
    assert.ok(listed, tool.name);
  }
  assert.deepEqual(await outcomesOf(usual, popular, (tool) => prefixedName(name, tool)), expected);

  const { status } = await stack.ok('GET', `servers/${name}`);
  return [`${lists.tools!.length} tools, ${expected.length} calls`, ...(status.problems ?? [])].join('\n');
}

try {
  for (const popular of SERVERS) {
    await test(`${popular.npm} ${popular.version}`, async (context) => {
      const direct = await connectDirectly(popular);
      try {
        context.diagnostic(await compare(popular, direct));
      } finally {
        await Promise.all([direct.close(), stack.closeAgents()]);
        await stack.api('POST', `instances/${popular.name}/stop`);
      }
    });
  }

  await test('all together, each schema is one that model APIs take', async (context) => {
    const { tools } = await (await stack.agent({ modern: true })).listTools();
    const ajv = new Ajv2020({ strict: false, validateFormats: false });
    for (const { name, inputSchema } of tools) {
      const { $schema: _draft, ...schema } = inputSchema;
      assert.ok(ajv.validateSchema(schema), `${name}: ${ajv.errorsText()}`);
      assert.ok(!['anyOf', 'oneOf', 'allOf'].some((keyword) => keyword in schema), name);
    }
    for (const { name } of SERVERS)
      assert.ok(
        tools.some((tool) => tool.name.startsWith(name.slice(0, 12))),
        name,
      );
    context.diagnostic(`${tools.length} tools`);
  });

  await test("all together, an app's page is read, and calls its tool by the name that it has in the page", async () => {
    const host = await stack.agent({ capabilities });
    const { tools } = await host.listTools();
    const [uri] = pagesOf(tools.find(({ name }) => name === 'system-monitor__get-system-info')!);
    assert.match(JSON.stringify((await host.readResource({ uri: uri! })).contents), /poll-system-stats/);
    assert.ok(tools.some(({ name }) => name === 'poll-system-stats'));
    assert.ok((await host.callTool({ name: 'poll-system-stats', arguments: {} }, PATIENCE)).structuredContent);
  });
} finally {
  await stack.stop();
}
