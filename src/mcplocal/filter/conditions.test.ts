import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { filler, orders, ordersCsv, pick, pulls, times, tracker } from '../../../tests/support/filter-samples';
import { cut } from '../../../tests/support/pipeline';

/** The response names exactly the records that pass the test. */
function listsExactly<T>(
  text: string,
  records: T[],
  idOf: (record: T) => string,
  cases: [string, (record: T) => unknown][],
) {
  test.each(cases)('%s', (intent, wanted) => {
    const response = cut(text, intent);
    const expected = records.filter(wanted).map(idOf);
    expect(expected.length).toBeGreaterThan(0);
    expect(
      records.map(idOf).filter((id) => response.includes(id)),
      response.slice(0, 250),
    ).toEqual(expected);
    expect(response).toContain(`${expected.length} of ${records.length} records match`);
  });
}

describe('nested records of a code host', () => {
  const has = (pull, label) => pull.labels.some(({ name }) => name === label);
  listsExactly(JSON.stringify(pulls, null, 2), pulls, (pull) => String(pull.id), [
    ['open pull requests', (p) => p.state === 'open'],
    ['which ones are not closed?', (p) => p.state !== 'closed'],
    ['state:open label:bug', (p) => p.state === 'open' && has(p, 'bug')],
    ['PRs labeled "good first issue"', (p) => has(p, 'good first issue')],
    ['labels bug and security', (p) => has(p, 'bug') && has(p, 'security')],
    ['labels bug or security', (p) => has(p, 'bug') || has(p, 'security')],
    ['open PRs without the bug label', (p) => p.state === 'open' && !has(p, 'bug')],
    ['everything assigned to docs-team', (p) => p.assignee?.login === 'docs-team'],
    ['user ci-bot, assignee release-team', (p) => p.user.login === 'ci-bot' && p.assignee?.login === 'release-team'],
    ['unassigned PRs', (p) => !p.assignee],
    ['closed PRs with no assignee', (p) => !p.assignee && p.state === 'closed'],
    ['all drafts', (p) => p.draft],
    ['draft = false and state = open', (p) => !p.draft && p.state === 'open'],
    ['open PRs that are not drafts', (p) => !p.draft && p.state === 'open'],
    ['more than 20 comments', (p) => p.comments > 20],
    ['no more than 3 comments', (p) => p.comments <= 3],
    ['comments >= 25 or label security', (p) => p.comments >= 25 || has(p, 'security')],
    ['25 or more comments', (p) => p.comments >= 25],
    ['between 5 and 9 comments', (p) => p.comments >= 5 && p.comments <= 9],
    ['created before 2023-09-01', (p) => p.created_at < '2023-09-01'],
    ['updated in March 2024', (p) => p.updated_at.startsWith('2024-03')],
    ['created in 2023 and still open', (p) => p.created_at < '2024' && p.state === 'open'],
    ['updated on or after January 5, 2025', (p) => p.updated_at >= '2025-01-05'],
    ['created after 2024-01-01 and before 2024-03-01', (p) => p.created_at >= '2024-01-02' && p.created_at < '2024-03'],
  ]);
});

const xmlOf = (value) =>
  Object.entries(value ?? {})
    .map(([key, inner]) => `<${key}>${typeof inner === 'object' ? xmlOf(inner) : inner}</${key}>`)
    .join('');

describe.each([
  ['JSON', JSON.stringify({ startAt: 0, issues: tracker })],
  ['JSON Lines', tracker.map((issue) => JSON.stringify(issue)).join('\n')],
  ['JSON in a JSON string', JSON.stringify({ output: JSON.stringify(tracker, null, 1) })],
  ['YAML', stringify({ issues: tracker })],
  ['XML', `<?xml version="1.0"?>\n<issues>${tracker.map((issue) => xmlOf({ issue })).join('\n')}</issues>`],
])('a tracker as %s', (_, text) => {
  listsExactly(text, tracker, (issue) => issue.key, [
    [
      'status In Progress and priority P1',
      ({ fields: f }) => f.status.name === 'In Progress' && f.priority.name === 'P1',
    ],
    ['tickets whose resolution is Done', ({ fields: f }) => f.resolution?.name === 'Done'],
    [
      'status Done, resolution Not a Bug',
      ({ fields: f }) => f.status.name === 'Done' && f.resolution?.name === 'Not a Bug',
    ],
    ["resolution Won't Do", ({ fields: f }) => f.resolution?.name === "Won't Do"],
    ['priority is neither P1 nor P2', ({ fields: f }) => !['P1', 'P2'].includes(f.priority.name)],
    ['give me those with priority --', ({ fields: f }) => f.priority.name === '--'],
    ['P1 or P2 bugs', ({ fields: f }) => ['P1', 'P2'].includes(f.priority.name) && f.issuetype.name === 'Bug'],
    ['stories with at least 5 story points', ({ fields: f }) => f.issuetype.name === 'Story' && f.storyPoints >= 5],
    ['resolution is empty', ({ fields: f }) => !f.resolution],
    ['Liste alle Tickets mit Priorität P3', ({ fields: f }) => f.priority.name === 'P3'],
  ]);
});

describe.each([
  ['CSV', ordersCsv()],
  [
    'CSV with every cell quoted',
    [Object.keys(orders[0]), ...orders.map(Object.values)]
      .map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join())
      .join('\n'),
  ],
  ['CSV with a BOM, a title, semicolons and CRLF', `\ufeffOrders of 2024\r\n\r\n${ordersCsv(';', '\r\n')}\r\n`],
  [
    'a Markdown table',
    `# Orders\n\n| order | country | total | shipped |\n|---|---|---|---|\n${orders.map((o) => `| ${o.order} | ${o.country} | ${o.total} | ${o.shipped} |`).join('\n')}`,
  ],
  [
    'named values',
    orders
      .map((o) =>
        Object.entries(o)
          .map(([name, value]) => `${name}: ${value}`)
          .join('\n'),
      )
      .join('\n\n'),
  ],
])('orders as %s', (_, text) => {
  listsExactly(text, orders, (order) => order.order, [
    ['orders to New Zealand with a total over $400', (o) => o.country === 'New Zealand' && o.total > 400],
    ['total below 99.50, except Peru', (o) => o.total < 99.5 && o.country !== 'Peru'],
    ['shipped between 2024-02-01 and 2024-02-10', (o) => o.shipped >= '2024-02-01' && o.shipped <= '2024-02-10'],
  ]);
});

describe.each([
  ['Zustand', 'offen', 'erledigt', 'Betrag', ['alle offenen Vorgänge', 'Zustand nicht erledigt'], 'Betrag über 70'],
  [
    'état',
    'ouvert',
    'fermé',
    'montant',
    ['tous les dossiers ouverts', "état n'est pas fermé"],
    'montant supérieur à 70',
  ],
  ['статус', 'открыт', 'закрыт', 'сумма', ['все открытые заявки', 'статус не закрыт'], 'сумма больше 70'],
  ['状态', '待处理', '已完成', '金额', ['列出所有状态为待处理的工单', '状态不是已完成'], '金额大于70的工单'],
  ['状態', '対応中', '完了', '金額', ['状態が対応中のチケット', '状態が完了以外'], '金額が71以上'],
])('fields in another language: %s', (state, open, closed, amount, intents, comparison) => {
  const records = times(80, (index) => ({
    nr: `V${300 + index}`,
    [state]: pick([open, closed], index),
    [amount]: index,
    text: filler(index),
  }));
  listsExactly(JSON.stringify(records), records, (record) => record.nr, [
    ...intents.map((intent) => [intent, (record) => record[state] === open]),
    [comparison, (record) => record[amount] > 70],
  ]);
});

describe('words that only look like conditions', () => {
  const text = JSON.stringify([
    ...pulls,
    { ...pulls[1], id: 1, state: 'closed', title: 'Crash when a spreadsheet is left open overnight' },
  ]);

  test('a value in a description of something else filters nothing', () => {
    const response = cut(text, 'the crash that happens when a spreadsheet stays open overnight');
    expect(response).not.toContain('Applied');
    expect(response).toContain('left open overnight');
  });

  test('a close match that a condition rules out is still named', () => {
    const response = cut(text, 'state open: crash with a spreadsheet left running overnight');
    expect(response).toMatch(/Applied state = open[^]*fail the conditions[^]*left open overnight/);
  });

  test('conditions that nothing meets are reported', () => {
    expect(cut(text, 'more than 500 comments')).toContain('No record has comments > 500');
  });
});
