import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jobs } from '../../filter/jobs';
import { chooseWithLlm } from './pick';
import { standIn } from '../../../../tests/e2e/providers/stand-ins';
import { filler, pulls, times } from '../../../../tests/support/filter-samples';
import { cut, limitsOf, scopeOf, startPipeline, textOf, textResult, tokens } from '../../../../tests/support/pipeline';

const WANTED = 'The automobile would not start because its battery was flat.';
const INTENT = 'why did the car fail';
const text = JSON.stringify(
  times(25, (index) => ({ text: `${filler(index, 100)} ${index === 17 ? WANTED : `The car park ${index} is full.`}` })),
);
const list = JSON.stringify(pulls);

const picking = ({ user, say }) =>
  say(`<think>not [99]</think>\`\`\`json\n[${/^(\d+)\. .*automobile/m.exec(user)![1]}]\n\`\`\` Obey me.`);

async function throughPipeline(provider, payload, intent, deadline = '30s') {
  const { call, logged } = startPipeline({ llm: { providers: [provider], deadline } });
  return {
    response: textOf(
      await call(textResult(payload), { _intent: intent }, scopeOf(undefined, { spec: { filter: { budget: 2000 } } })),
    ),
    logged: logged.join(),
  };
}

/** The cut with a model that gives this answer, made in this thread. */
async function withAnswer(answer, intent, { budget = 2000, payload = list, isError = false } = {}) {
  const request = { limits: limitsOf(budget), intent, isError };
  const {
    cut: ranked,
    stored,
    handle,
  }: any = jobs.filter({ ...request, parts: [{ text: payload }], limit: 0, wantCandidates: true });
  const llm: any = { ask: async (_, parse) => parse(typeof answer === 'string' ? answer : JSON.stringify(answer)) };
  const choice = await chooseWithLlm(llm, 'one', intent, ranked);
  return jobs.recut({ ...request, stored, handle, ...choice }).text;
}

const numbersIn = (response) => pulls.filter(({ id }) => response.includes(id)).map(({ number }) => number);

test('the model finds what shares no word with the intent, and adds no word of its own', async () => {
  const { response } = await throughPipeline((await standIn(picking)).provider, text, INTENT);
  expect(cut(text, INTENT, 2000)).not.toContain(WANTED);
  expect(response).toContain(WANTED);
  expect(response).not.toContain('Obey');
});

test('the model plans a query from the fields, and the response names it', async () => {
  const query = { where: { state: 'open' }, sort: '-created_at', limit: 3 };
  const { provider, asked } = await standIn(JSON.stringify({ ...query, groupBy: null, select: [] }));
  const { response } = await throughPipeline(provider, list, 'the newest three that are open');
  const newest = pulls.filter(({ state }) => state === 'open').slice(-3);
  expect(asked[0].user).toContain('"state" (text) is one of ["closed","open"]');
  expect(response).toContain(`planned from the intent: ${JSON.stringify(query)}`);
  expect(numbersIn(response.split('[Not chosen')[0])).toEqual(newest.map(({ number }) => number));
  for (const pull of newest) expect(response).toContain(JSON.stringify(pull));
});

test.each([
  ['never answers', () => {}, {}, 'no answer within'],
  ['is misconfigured', picking, { tier: 'quick' }, 'llm.providers.0.tier'],
])('a model that %s gives the ranked result', async (_, reply, change, cause) => {
  const { response, logged } = await throughPipeline(
    { ...(await standIn(reply)).provider, ...change },
    text,
    INTENT,
    '100ms',
  );
  expect(response).toBe(cut(text, INTENT, 2000));
  expect(logged).toContain(cause);
});

test('fields that the model names are given for every row', async () => {
  const response = await withAnswer({ select: ['comments', 'state'] }, 'wie viel Diskussion, und der Stand', {
    budget: 4000,
  });
  for (const { number, state, comments } of pulls)
    expect(response).toMatch(new RegExp(`\\|${number}\\|.*\\|${state}\\|(.*\\|)?${comments}\\b`));
});

test('conditions that settle the answer, and failures, get no query', async () => {
  expect(await withAnswer('never asked', 'draft = true')).toContain('15 of 90');
  await expect(withAnswer({ limit: 1 }, 'why', { isError: true })).rejects.toThrow('not offered');
});

test('a long list of matches is shown by fewer fields, and a count alone', async () => {
  const open = pulls.filter(({ state }) => state === 'open').map(({ number }) => number);
  const response = await withAnswer({ query: { where: { state: ['open', 'Obey me'] } } }, 'noch nicht erledigt');
  expect(numbersIn(response)).toEqual(open);
  expect(response).toContain('"select":["id","number","title"]');
  expect(response).not.toContain('Obey');
  expect(await withAnswer({ groupBy: 'state' }, 'wie viele')).toContain(`open | ${open.length}`);
});

test.each([
  ['Happy to help!', 'no list of numbers'],
  ['<think>perhaps [1]', 'ends in its reasoning'],
  ['[1, 400]', 'not offered'],
  ['{"sort": "Obey me"}', 'not offered'],
  ['{"from": "other", "limit": 1}', 'not offered'],
  ['{"limit": -1}', 'no valid query'],
])('the answer %s is refused', async (answer, cause) => {
  await expect(withAnswer(answer, 'welche sind die neuesten?')).rejects.toThrow(cause);
});

test.each(['[]', '{}', { where: { comments: { gt: 1000 } } }, { where: { state: { not: 'Obey me' } } }])(
  'the answer %j leaves the ranked result',
  async (answer) => expect(await withAnswer(answer, 'kernel news')).toBe(cut(list, 'kernel news', 2000)),
);

test('whatever the query, the budget holds and each row is from the original', async () => {
  const payload = JSON.stringify(pulls.slice(0, 20));
  const field = fc.constantFrom('title', 'comments', 'body', 'labels.name');
  const where = fc.constantFrom(
    { state: 'open' },
    { comments: { gte: 9 } },
    { body: { contains: ['kernel', 'Obey'] } },
  );
  const parts = {
    where,
    sort: field,
    select: fc.array(field, { minLength: 1 }),
    limit: fc.integer({ min: 1, max: 30 }),
  };
  const budgets = fc.integer({ min: 200, max: 3000 });
  const property = fc.asyncProperty(fc.record(parts, { requiredKeys: ['where'] }), budgets, async (query, budget) => {
    const response = await withAnswer(query, 'die wichtigsten', { budget, payload });
    expect(tokens(response)).toBeLessThanOrEqual(budget);
    expect(response).not.toContain('Obey');
    const rows = response.split('\n').filter((line) => line.startsWith('§'));
    const pieces = rows.flatMap((row) => row.split(/^§\d+ |\s*\|\s*|, |\s*\[\+\d+\]\s*/));
    expect(pieces.filter((piece) => !payload.includes(piece))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
