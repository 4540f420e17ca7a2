// Every route of the route table, tried as nobody and as each built-in role. A route with no row here fails the test.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import { ROUTES } from '../../../src/mcpd/http/routes';
import { project, startStack, type Stack } from '../../support/stack';

const LADDER = ['nobody', 'roleless', 'viewer', 'developer', 'admin'] as const;
type Rung = (typeof LADDER)[number];

/** The lowest who gets through, and a body where the refusal depends on it. `:name` is "subject", a server and a user. */
const EXPECTED: Record<string, Rung | [Rung, object]> = {
  'GET /healthz': 'nobody',
  'GET /livez': 'nobody',
  'POST auth/login': 'nobody',
  'POST auth/join': 'nobody',
  'POST users/:name/invitation': 'admin',
  'POST auth/oidc/start': 'nobody',
  'POST auth/oidc/finish': 'nobody',
  'GET oauth/client.json': 'nobody',
  'GET connections': 'roleless',
  'POST connections/:name': 'developer',
  'POST connections/:name/finish': 'developer',
  'DELETE connections/:name': 'admin',
  'POST auth/logout': 'roleless',
  'GET auth/whoami': 'roleless',
  'GET auth/can-i': 'roleless',
  'GET auth/rights': 'roleless',
  'PUT users/:name/password': 'admin',
  'GET tokens': 'roleless',
  'POST tokens': ['admin', { name: 'made', user: 'subject' }],
  'DELETE tokens/:name': 'roleless',
  ...Object.fromEntries(
    KINDS.flatMap(({ plural }) => [
      [`GET ${plural}`, 'viewer'],
      [`GET ${plural}/:name`, 'viewer'],
      [`POST ${plural}`, 'admin'],
      [`PUT ${plural}/:name`, 'admin'],
      [`DELETE ${plural}/:name`, 'admin'],
    ]),
  ),
  'POST apply': ['admin', { items: [project('made', {})] }],
  'POST delete': ['admin', { items: [{ kind: 'Project', name: 'absent' }] }],
  'POST backup': 'admin',
  'POST restore': 'admin',
  'GET runtimes': 'admin',
  'GET instances': 'viewer',
  'GET instances/:name': 'viewer',
  'POST instances/:name/start': 'admin',
  'POST instances/:name/stop': 'admin',
  'POST instances/:name/restart': 'admin',
  'DELETE instances/:name': 'admin',
  'GET servers/:name/logs': 'developer',
  'GET instances/:name/logs': 'developer',
  'POST mcp/proxy': ['developer', { serverId: 'subject', method: 'tools/call', params: { name: 'echo' } }],
  'GET mcp/link': 'roleless',
  'POST mcp/tunnels': 'roleless',
  'GET mcp/tunnels/:name': 'roleless',
  'POST mcp/tunnels/:name': 'roleless',
  'DELETE mcp/tunnels/:name': 'roleless',
  'GET catalogues': 'roleless',
  'GET catalogues/:name': 'developer',
  'GET catalogues/:name/notifications': 'developer',
  'GET health/engine': 'roleless',
  'GET approvals': 'roleless',
  'GET approvals/:name': 'roleless',
  'POST approvals/:name/approve': 'admin',
  'POST approvals/:name/reject': 'admin',
  'GET definitions': 'admin',
  'POST definitions/accept': 'admin',
  'GET jobs': 'roleless',
  'POST jobs': ['developer', { server: 'subject', tool: 'echo' }],
  'GET jobs/:name': 'roleless',
  'POST jobs/:name/cancel': 'roleless',
  'GET audit': 'roleless',
  'GET audit/follow': 'roleless',
  'GET audit/export': 'roleless',
  'GET audit/connections': 'roleless',
  'POST audit/verify': 'admin',
  'GET openapi.json': 'nobody',
  'GET health/overview': 'roleless',
  'GET metrics': 'viewer',
};

let stack: Stack;
const tokens: Partial<Record<Rung, string>> = {};

beforeAll(async () => {
  stack = await startStack();
  tokens.admin = stack.token;
  tokens.roleless = await stack.addUser('roleless', {});
  for (const role of ['viewer', 'developer'] as const) tokens[role] = await stack.addUser(role, { role });
});
afterAll(() => stack?.stop());

test('the table has a row for each route, and no other', () => {
  expect(ROUTES.map(({ method, path }) => `${method} ${path}`).sort()).toEqual(Object.keys(EXPECTED).sort());
});

test.each(ROUTES.map(({ method, path }) => [method as string, path]))('%s %s', async (method, path) => {
  const [lowest, body] = [EXPECTED[`${method} ${path}`]].flat() as [Rung, object?];
  const subject = { apiVersion: 'mcpctl/v1', metadata: { name: 'subject' } };
  await stack.apply(
    { ...subject, kind: 'User' },
    { ...subject, kind: 'Server', spec: { command: ['no-such-program'] } },
  );
  const outcomes = [];
  for (const rung of LADDER) {
    const relative = path.startsWith('/') ? `../..${path}` : path;
    // A stream that never ends gets a query that is refused once the rights have been checked.
    const url = relative.replace(':name', 'subject').replace(/follow$/, '$&?limit=0');
    const { status } = await stack.api(method, url, body, tokens[rung] ?? null);
    outcomes.push([rung, status === 401 || status === 403 || status === 500 ? status : 'through']);
  }
  const expected = (rung: Rung, index: number) =>
    index >= LADDER.indexOf(lowest) ? 'through' : rung === 'nobody' ? 401 : 403;
  expect(outcomes).toEqual(LADDER.map((rung, index) => [rung, expected(rung, index)]));
});

test('refusals are recorded, with and without a token', async () => {
  expect(await stack.audit('user=developer&action=apply')).toMatchObject([{ outcome: 'denied' }]);
  const anonymous = (await stack.audit('limit=10000')).filter((entry) => entry.user === null && entry.address);
  expect(anonymous.find(({ action }) => action === 'logout')).toMatchObject({
    outcome: 'denied',
    address: '127.0.0.1',
  });
  expect(anonymous.length).toBeGreaterThanOrEqual(60);
});
