import { readdirSync, readFileSync, statSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { encodeOriginal } from '../filter/original';
import { Store } from '../cache/store';
import { filler, ordersCsv, pulls, serviceLog, times } from '../../../tests/support/filter-samples';
import {
  handleOf,
  scopeOf,
  startPipeline,
  temporaryHome,
  textOf,
  textResult,
  tokens,
} from '../../../tests/support/pipeline';

async function stored(text: string) {
  const pipeline = startPipeline();
  const handle = handleOf(
    await pipeline.call(
      textResult(text),
      { _intent: 'socket' },
      scopeOf(undefined, { spec: { filter: { budget: 2000 } } }),
    ),
  );
  return { ...pipeline, handle, ask: async (args) => textOf(await pipeline.read({ handle, ...args })) };
}

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

test('a page has its note in a second block, and never calls the server', async () => {
  const { read, handle, forwarded } = await stored(serviceLog);
  const { content } = await read({ handle, page: 2, intent: null, _intent: 'anything' });
  expect(serviceLog).toContain(content[0].text);
  expect(content[1].text).toMatch(/page 2 of \d+/);
  expect(forwarded).toHaveLength(1);
});

test('by section number, range and heading, and by a new intent', async () => {
  const parts = times(
    60,
    (index) => `## Part ${index}\n\n${filler(index, index === 7 ? 3000 : 60)}${index === 40 ? ' lighthouse' : ''}`,
  );
  const { ask, pages, handle } = await stored(parts.join('\n\n'));
  expect(await ask({ section: 2 })).toBe(parts[1]);
  expect(await ask({ section: '§2-3' })).toBe(`${parts[1]}\n\n${parts[2]}`);
  expect(await ask({ section: 'part 4' })).toBe(parts[4]);
  expect((await pages({ handle, section: 'Part 7' })).join('')).toBe(parts[7]);
  expect(await ask({ intent: 'lighthouse' })).toContain(parts[40]);
});

test('a query counts, filters, groups, sorts and chooses fields', async () => {
  const { ask } = await stored(JSON.stringify({ items: pulls }));
  const open = pulls.filter((pull) => pull.state === 'open');
  const count = async (where) => Number(/(\d+) of 90/.exec(await ask({ query: { where, count: true } }))[1]);
  expect(await count({ state: 'open' })).toBe(open.length);
  expect(await count({ state: { not: 'open' }, draft: true })).toBe(
    pulls.filter((p) => p.state !== 'open' && p.draft).length,
  );
  expect(await count({ comments: { gte: 9, lt: 20 } })).toBe(
    pulls.filter((p) => p.comments >= 9 && p.comments < 20).length,
  );
  expect(await count({ 'assignee.login': null })).toBe(pulls.filter((p) => !p.assignee).length);
  expect(await count({ created_at: { gt: '2023' } })).toBe(pulls.filter((p) => p.created_at >= '2024').length);
  expect(await count({ number: [4001, 4002], _text: { contains: 'REWORK' } })).toBe(2);
  expect(await ask({ query: { groupBy: 'state' } })).toContain(`closed | ${90 - open.length}\nopen | ${open.length}`);
  expect(await ask({ query: { from: 'items', select: ['number', 'draft'], sort: '-created_at', limit: 2 } })).toContain(
    '§90 4089 | false\n§89 4088 | false\n[+88 more rows: repeat with "offset": 2]',
  );
  expect(tokens(await ask({ query: {} }))).toBeLessThanOrEqual(2000);
});

test('a query runs on the rows of a sheet, and on fields that only our table has', async () => {
  const cells = times(300, (at) => ({
    row: 1 + Math.floor(at / 2),
    column: 1 + (at % 2),
    value: at < 2 ? ['Name', 'Score'][at] : at % 2 ? at : `n${at}`,
  }));
  const { ask } = await stored(JSON.stringify({ cells }, null, 2));
  expect(await ask({ query: { where: { Score: { gt: 296 } }, select: ['Name', 'Score'] } })).toMatch(
    /\nn296 \| 297\nn298 \| 299$/,
  );
});

test.each([
  ['json', JSON.stringify(pulls)],
  ['jsonl', pulls.map((pull) => JSON.stringify(pull)).join('\n')],
  ['csv', ordersCsv()],
  ['log', serviceLog],
  ['txt', `Found these: ${JSON.stringify(pulls)}`],
])('an original is saved as a private .%s file', async (extension, text) => {
  const { ask, handle } = await stored(text);
  const path = await ask({ save: true });
  expect(path.endsWith(`${handle}.${extension}`)).toBe(true);
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual([text, 0o600]);
});

test('a query tells 64-bit ids apart, and counts the lines of a log', async () => {
  const { ask } = await stored(
    `[${times(200, (index) => `{"id":9007199254740${800 + index},"text":"${filler(index)}"}`)}]`,
  );
  expect(await ask({ query: { where: { id: { gt: '9007199254740992' } }, select: ['id'], limit: 1 } })).toMatch(
    /7 of 200[^]*§194 9007199254740993/,
  );
  expect(
    await (await stored(serviceLog)).ask({ query: { where: { _text: { contains: 'WARN' } }, count: true } }),
  ).toContain('60 of 3000');
});

test('a bad request says what to do', async () => {
  const { read, handle } = await stored(JSON.stringify(pulls));
  for (const [args, message] of [
    [{ page: 999 }, /past the end.*last page is \d+/],
    [{ page: 0 }, /page: /],
    [{ page: 1.5 }, /page: /],
    [{ handle: 'r_0000' }, /expired.*Call the tool again/],
    [{ handle: '../../config.json' }, /handle: expected r_/],
    [{ page: 1, intent: 'x' }, /only one of/],
    [{ section: '91' }, /from 1 to 90/],
    [{ query: { where: { stat: 'open' } } }, /no field "stat" \(did you mean "state"/],
    [{ query: { where: { state: { like: 'o' } } } }, /query.where.state/],
  ]) {
    expect(await read({ handle, ...args })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringMatching(message) }],
    });
  }
});

test('originals are private to a login and survive a restart; a damaged one counts as expired', async () => {
  const { home, handle } = await stored(serviceLog);
  const [file] = filesIn(home.cache);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const { pages, read } = startPipeline({}, home);
  expect((await pages({ handle })).join('')).toBe(serviceLog);
  expect((await read({ handle }, scopeOf(undefined, { login: 'two' }))).isError).toBe(true);
  truncateSync(file, 5000);
  expect(textOf(await read({ handle }))).toContain('expired');
});

test('the store drops what was used longest ago, and what is too old', async () => {
  const { cache } = temporaryHome();
  const store = new Store(cache, { bytes: 35_000, ageMs: 3_600_000 });
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((letter) =>
    encodeOriginal({ text: letter.repeat(10_000), blocks: [] }),
  );
  const age = (seconds) =>
    filesIn(cache).forEach((path) => utimesSync(path, new Date(), new Date(statSync(path).mtimeMs - seconds * 1000)));
  for (const { handle, bytes } of [a, b, c]) await store.save('one', handle, bytes).then(() => age(10));
  await store.page('one', a.handle, 1);
  await store.save('one', d.handle, d.bytes);
  expect(
    filesIn(cache)
      .map((path) => path.slice(-a.handle.length))
      .sort(),
  ).toEqual([a, c, d].map(({ handle }) => handle).sort());
  age(4000);
  await expect(store.load('one', d.handle)).rejects.toThrow('expired');
});

test('a query takes a 64-bit id as a number', async () => {
  const { ask } = await stored(`[${times(90, (at) => `{"id":900719925474000${at + 10},"note":"${filler(at)}"}`)}]`);
  const query = parseJson('{"where": {"id": 90071992547400017}, "select": ["id"]}');
  expect(await ask({ query })).toMatch(/1 of 90 records.*\n§8 90071992547400017$/);
});
