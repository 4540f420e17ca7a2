// Every route of the route table, tried as nobody, as each built-in role, as an admin's token with a narrow scope and as
// a disabled admin. A route with no row here fails the test.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import { ROUTES } from '../../../src/mcpd/http/routes';
import { project, startStack, user, type Stack } from '../../support/stack';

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
  'POST instances/:name/update': 'admin',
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
  'POST catalogues/:name': ['developer', {}],
  'GET catalogues/:name/notifications': 'developer',
  'GET health/engine': 'roleless',
  'GET approvals': 'roleless',
  'GET approvals/:name': 'roleless',
  'POST approvals/:name/approve': 'admin',
  'POST approvals/:name/reject': 'admin',
  'GET approval-passphrase': 'roleless',
  'PUT approval-passphrase': 'admin',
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

/** What every user has of their own, and a token has only where its scope names it. */
const OWN = /^(GET|DELETE) (tokens|audit)/;

let stack: Stack;
let scoped: string;
let disabled: string;
const tokens: Partial<Record<Rung, string>> = {};

beforeAll(async () => {
  stack = await startStack();
  tokens.admin = stack.token;
  await stack.apply(user('narrow', { role: 'admin' }));
  scoped = (await stack.ok('POST', 'tokens', { name: 'scoped', user: 'narrow', rules: [{ tools: ['other/status'] }] }))
    .token;
  disabled = await stack.addUser('disabled', { role: 'admin' });
  await stack.apply(user('disabled', { role: 'admin', disabled: true }));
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
  const relative = path.startsWith('/') ? `../..${path}` : path;
  const url = relative.replace(':name', 'subject');
  // A stream that never ends gets a query that is refused after the token has been checked.
  const outcomeFor = async (token: string | null, query = path.endsWith('follow') ? '?limit=0' : '') => {
    const { status } = await stack.api(method, url + query, body, token);
    return status === 401 || status === 403 || status === 500 ? status : 'through';
  };
  const isOpenToAll = LADDER.indexOf(lowest) <= LADDER.indexOf('roleless') && !OWN.test(`${method} ${path}`);
  expect(await outcomeFor(scoped, ''), 'scoped').toBe(isOpenToAll ? 'through' : 403);
  expect(await outcomeFor(disabled), 'disabled').toBe(lowest === 'nobody' ? 'through' : 401);

  const outcomes = [];
  for (const rung of LADDER) outcomes.push([rung, await outcomeFor(tokens[rung] ?? null)]);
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
