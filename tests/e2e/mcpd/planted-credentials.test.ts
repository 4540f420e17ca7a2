import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { JSON_LINES } from '@mcpctl/shared/call-api';
import { withEnvelope } from '@mcpctl/shared/mcp-client/handshake';
import { COUNTS, createPlanter, formsOf } from '../../fixtures/planter.mjs';
import { rawAgent } from '../../support/raw-agent';
import { startReplica, type Replica } from '../../support/replica';
import { fixture, project, secret, server, startStack, type Stack } from '../../support/stack';
import { dumpRows } from '../../upgrade/dump';

const TOKEN = 'vK3pQ9xLm2Rt7Zb4Nc8Hd1Ws';
const DATABASE_URL = 'postgres://app:Jd82hQx71LmPz0@db.example.org/shop';
const SERVERS = ['old', 'new', 'remote'];
const CAPABILITIES = { sampling: {}, elicitation: { form: {}, url: {} } };
let stack: Stack;
let replica: Replica;

const planter = createPlanter(TOKEN, DATABASE_URL, false);
const remote = createServer(async (request, response) => {
  if (request.method !== 'POST') return response.writeHead(405).end();
  const message = JSON.parse(Buffer.concat(await request.toArray()).toString());
  if (message.params?.name === 'fail') return response.writeHead(500, planter.plant).end(`refused ${planter.plant}`);
  response.writeHead(message.method && 'id' in message ? 200 : 202, { 'content-type': 'text/event-stream' });
  await planter.receive(message, (line: string) => response.write(`data: ${line}\n\n`));
  response.end();
});

/** `least` shows that what was planted did come this way. */
function expectClean(output: string, least: number) {
  for (const form of formsOf(TOKEN, DATABASE_URL)) {
    const at = output.indexOf(form);
    expect(at === -1 ? '' : output.slice(Math.max(0, at - 200), at + 50)).toBe('');
  }
  expect(output.split('<<[REDACTED]').length - 1).toBeGreaterThanOrEqual(least);
}

/** One request for each answer that a server has. An agent's names have a prefix. */
function requestsTo(prefix = '', methods = Object.keys(COUNTS)) {
  const paramsOf = (method: string, n: number) =>
    ({
      'tools/call': { name: `${prefix}plant`, arguments: { n } },
      'prompts/get': { name: `${prefix}a`, arguments: { n: `${n}` } },
      'resources/read': { uri: `a://a/${n}` },
      'completion/complete': {
        ref: { type: 'ref/prompt', name: `${prefix}a` },
        argument: { name: 'a', value: `${n}` },
      },
    })[method]!;
  return methods.flatMap((method) =>
    Array.from({ length: COUNTS[method]! }, (_, n) => ({ method, params: paramsOf(method, n) as any })),
  );
}
const talk = (prefix = '', asks = false) => ({
  method: 'tools/call',
  params: { name: `${prefix}talk`, arguments: { asks }, _meta: { progressToken: 1 } },
});
const LISTS = ['tools/list', 'prompts/list', 'resources/list', 'resources/templates/list'].map((method) => ({
  method,
  params: {},
}));
/** All but those where it is in a field that no answer has, or in the base64 of an image. */
const MOST = requestsTo().length * 0.8;

async function post(url: string, token: string, body: object, headers = {}) {
  const all = { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers };
  return (await fetch(url, { method: 'POST', headers: all, body: JSON.stringify(body) })).text();
}

beforeAll(async () => {
  await once(remote.listen(0, '127.0.0.1'), 'listening');
  stack = await startStack({ MCPD_LOG_LEVEL: 'trace', MCPLOCAL_LOG_LEVEL: 'trace' });
  const ref = (key: string) => ({ secretRef: { name: 'planted', key } });
  const env = { TOKEN: ref('token'), DATABASE_URL: ref('url') };
  // As a non-admin's, so that nothing masks it but the filter of the servers that receive it.
  const metadata = { name: 'planted', annotations: { 'mcpctl/restricted': 'true' } };
  const url = `http://127.0.0.1:${(remote.address() as { port: number }).port}/mcp`;
  await stack.apply(
    { ...secret('planted', { token: TOKEN, url: DATABASE_URL }), metadata },
    server('old', { command: fixture('planter'), env, pinned: true }),
    server('new', { command: fixture('planter', 'modern'), env }),
    server('broken', { command: fixture('planter', 'broken'), env }),
    server('remote', { url, headers: { 'X-Token': ref('token'), 'X-Database': ref('url') } }),
    ...SERVERS.map((name) => project(name, { servers: [name], jobs: true })),
  );
  await stack.start(...SERVERS);
  replica = await startReplica(stack);
});
afterAll(async () => {
  await replica?.stop();
  await stack?.stop();
  remote.close().closeAllConnections();
});

test.for(SERVERS)(
  'no credential of the server "%s" comes over REST, from its own replica or another',
  async (serverId) => {
    for (const [url, headers] of [
      [stack.daemon('mcpd').url, {}],
      [replica.url, { accept: JSON_LINES }],
    ] as const) {
      const send = (request: object) => post(`${url}/api/v1/mcp/proxy`, stack.token, { serverId, ...request }, headers);
      expectClean((await Promise.all(requestsTo().map(send))).join(), MOST);
      expectClean((await Promise.all(LISTS.map(send))).join(), 50);
      expectClean(await send(talk()), 'accept' in headers ? 5 : 0);
    }
  },
);

test('none comes in a job or from the CLI', async () => {
  const run = async ({ params }: { params: any }) => {
    const { id } = await stack.ok('POST', 'jobs', { server: 'old', tool: params.name, arguments: params.arguments });
    return (await stack.api('GET', `jobs/${id}?wait=20s`)).text;
  };
  expectClean((await Promise.all(requestsTo('', ['tools/call']).map(run))).join(), COUNTS['tools/call']! * 0.8);
  expectClean(await run(talk()), 1);
  for (const args of [
    ['call', 'old/plant', 'n=1', '-o', 'json'],
    ['describe', 'server', 'broken'],
    ['logs', 'old'],
  ]) {
    if (args[2] === 'broken') await stack.api('POST', 'instances/broken/start');
    const { stdout, stderr } = await stack.cli(args);
    expectClean(stdout + stderr, 1);
  }
});

test.for(SERVERS)('none of "%s" reaches an agent of either generation, on stdio or HTTP', async (name) => {
  const requests = [...LISTS, ...requestsTo(`${name}__`)];
  const enveloped = ({ method, params }: any) => ({ method, params: withEnvelope(params, CAPABILITIES, 'debug') });
  const overHttp = ({ method, params }: any) =>
    post(
      stack.mcpUrl(name),
      stack.localToken,
      { jsonrpc: '2.0', id: 1, ...enveloped({ method, params }) },
      {
        accept: 'application/json, text/event-stream',
        'mcp-protocol-version': '2026-07-28',
        'mcp-method': method,
        ...((params.name ?? params.uri) && { 'mcp-name': params.name ?? params.uri }),
      },
    );
  expectClean((await Promise.all(requests.map(overHttp))).join(), MOST);

  for (const modern of [false, true]) {
    const agent = rawAgent(stack, name, {}, modern ? null : CAPABILITIES);
    agent.reader.on('line', (line) => {
      const { id, method } = JSON.parse(line);
      if (method && id !== undefined) agent.send({ id, result: { action: 'decline' } });
    });
    const send = (request: object, id: unknown) => {
      agent.send({ id, ...(modern ? enveloped(request) : request) });
      return agent.answer(id);
    };
    try {
      await Promise.all(requests.map(send));
      expectClean(agent.lines.splice(0).join(), MOST);
      await send(talk(`${name}__`, true), 'talk');
      expectClean(agent.lines.join(), modern ? 5 : 30);
    } finally {
      agent.child.kill();
    }
  }
});

test('none is in a failure, a status, a log, a backup, the database or a file', async () => {
  for (const serverId of [...SERVERS, 'broken']) {
    const request = { serverId, method: 'tools/call', params: { name: 'fail' } };
    expectClean((await stack.api('POST', 'mcp/proxy', request)).text, 1);
  }
  const paths = [
    'servers',
    'instances',
    'catalogues',
    'definitions',
    'jobs',
    'audit?limit=10000',
    'health/overview',
    'metrics',
  ];
  paths.push(...[...SERVERS, 'broken'].map((name) => `servers/${name}/logs`));
  expectClean((await Promise.all(paths.map(async (path) => (await stack.api('GET', path)).text))).join(), 20);
  expectClean(JSON.stringify(await stack.ok('POST', 'backup', {})), 1);
  expectClean(await dumpRows(stack), 100);

  await stack.sql('CHECKPOINT');
  const files = readdirSync(stack.home, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  expectClean(files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')).join(), 1);
});
