import { expect, test } from 'vitest';
import { searchScope, startSearch, tool } from '../../../tests/support/tool-search';

const string = { type: 'string' };
const TOOLS = [
  tool('shop__find_order', 'Finds an order. It takes a while.', { id: string, full: string }, ['id']),
  tool('shop__cancel_order', 'Cancels an order.', { id: string }, ['id']),
  tool('shop__plan', 'Has an intent of its own.', { _intent: string }),
];
const namesOf = (tools) => tools.map(({ name }) => name);
const THREE = ['search_tools', 'describe_tool', 'call_tool'];

test('the list is the same for any catalogue, and after a search', async () => {
  const small = await startSearch(searchScope(TOOLS)).list();
  expect(namesOf(small)).toEqual([...THREE, 'read_result']);
  const large = startSearch(
    searchScope(Array.from({ length: 2000 }, (_, at) => tool(`s__t${at}`, `Handles part ${at}.`))),
  );
  expect(await large.call('search_tools', { query: 'part 1234' })).toMatch(/^s__t1234 /);
  expect(await large.list()).toEqual(small);
});

test('the short read_result has the arguments of the full one, which describe_tool gives', async () => {
  const { list, call } = startSearch(searchScope(TOOLS));
  const full = JSON.parse(await call('describe_tool', { name: 'read_result' }));
  expect(Object.keys((await list())[3]!.inputSchema!.properties!)).toEqual(Object.keys(full.inputSchema.properties));
  expect(full.inputSchema.properties.query.description).toContain('where');
});

test('a project with the full list is left alone', async () => {
  const { list, full } = startSearch(searchScope(TOOLS, { toolDiscovery: 'full' }));
  expect(await list()).toEqual(await full());
});

test('hits have the required arguments and the first sentence', async () => {
  const { call } = startSearch(searchScope(TOOLS));
  expect(await call('search_tools', { query: 'find order', limit: '2' })).toBe(
    'shop__find_order (id, …) Finds an order.\nshop__cancel_order (id) Cancels an order.',
  );
});

test('call_tool forwards what a direct call does', async () => {
  const { call, forwarded } = startSearch(searchScope(TOOLS));
  const name = 'shop__find_order';
  await call(name, { id: '1', _intent: 'total' });
  await call('call_tool', { name, arguments: { id: '1' }, _intent: 'total' });
  await call('call_tool', { name, arguments: { id: '1', _intent: 'total' } });
  await call('call_tool', { name, arguments: '{"id": "1"}', _intent: null });
  expect(forwarded).toEqual(Array.from({ length: 4 }, () => [name, { id: '1' }]));
});

test("call_tool's intent never reaches a server", async () => {
  for (const [spec, name] of [
    [{ proxyModel: 'passthrough' }, 'shop__find_order'],
    [{}, 'shop__plan'],
  ]) {
    const { call, forwarded } = startSearch(searchScope(TOOLS, spec));
    await call('call_tool', { name, arguments: {}, _intent: 'total' });
    expect(forwarded).toEqual([[name, {}]]);
  }
});

test.each([
  ['call_tool', { name: 'shop__cancel_ordr' }, 'Did you mean shop__cancel_order'],
  ['call_tool', { name: 'cancel_order' }, 'Did you mean shop__cancel_order'],
  ['shop__cancelOrder', {}, 'Did you mean shop__cancel_order'],
  ['describe_tool', { name: 'shop/find_order' }, 'Did you mean shop__find_order'],
  ['call_tool', { name: 'mail__send' }, 'server "mail" is not available: it crashed'],
  ['call_tool', { name: 'shop__cancel_order', id: '1' }, '"id" belongs inside "arguments"'],
  ['call_tool', { name: 'shop__cancel_order', arguments: [1] }, 'must be an object'],
  ['call_tool', { name: 'shop__cancel_order', arguments: '{id' }, 'no JSON'],
  ['call_tool', undefined, 'name is missing'],
  ['search_tools', { query: ' ' }, 'needs a query'],
  ['search_tools', { query: 'order', limit: 0 }, 'from 1 to 50'],
])('%s with %j is refused, and nothing runs', async (name, args, message) => {
  const { call, forwarded } = startSearch(
    searchScope(TOOLS, {}, { servers: [{ name: 'mail', problem: 'it crashed' }] }),
  );
  expect(await call(name, args).catch((error) => error.fullMessage)).toContain(message);
  expect(forwarded).toEqual([]);
});

test('a search without hits names the servers', async () => {
  const { call } = startSearch(
    searchScope(TOOLS, {}, { servers: [{ name: 'shop' }, { name: 'mail', problem: 'down' }] }),
  );
  expect(await call('search_tools', { query: 'zebra' })).toMatch(/^No tool matches.*shop, mail \(not available\)/);
});

test('what a proxy model hides is not found, and what it adds is listed or found', async () => {
  const added = [tool('begin', 'Starts work.'), tool('wide', 'Paints zebras.', { ['x'.repeat(900)]: string })];
  let edit = (tools) => tools;
  const { call, list } = startSearch(searchScope(TOOLS), (tools) => edit(tools));
  expect(await call('search_tools', { query: 'cancel' })).toContain('shop__cancel_order');
  edit = (tools) => [...tools.filter(({ name }) => name !== 'shop__cancel_order'), ...added];
  expect(await call('search_tools', { query: 'cancel' })).not.toContain('shop__cancel_order');
  expect(namesOf(await list())).toEqual([...THREE, 'read_result', 'begin']);
  expect(await call('search_tools', { query: 'zebra' })).toMatch(/^wide /);
});

test("a server's tools with the plain names of ours stay reachable", async () => {
  const { call, list, forwarded } = startSearch(
    searchScope([tool('search_tools'), tool('read_result')], { toolNames: 'plain' }),
  );
  await call('call_tool', { name: 'search_tools' });
  expect(forwarded).toEqual([['search_tools', undefined]]);
  expect(namesOf(await list())).toEqual([...THREE, 'read_result', 'read_result__read_result']);
});
