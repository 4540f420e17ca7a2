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

/** A condition in doubt excludes nothing. Where not all rows fit, those that meet it come first. */
function ranksOnly<T>(
  text: string,
  records: T[],
  idOf: (record: T) => string,
  cases: [string, (record: T) => unknown][],
) {
  test.each(cases)('%s', (intent, wanted) => {
    const missingIn = (response, some) => some.map(idOf).filter((id) => !response.includes(id));
    const expected = records.filter(wanted);
    expect(missingIn(cut(text, intent), records)).toEqual([]);
    if (expected.length <= 15) expect(missingIn(cut(text, intent, 1300), expected)).toEqual([]);
  });
}

describe('nested records of a code host', () => {
  const has = (pull, label) => pull.labels.some(({ name }) => name === label);
  listsExactly(JSON.stringify(pulls, null, 2), pulls, (pull) => String(pull.id), [
    ['state:open label:bug', (p) => p.state === 'open' && has(p, 'bug')],
    ['PRs labeled "good first issue"', (p) => has(p, 'good first issue')],
    ['labels bug and security', (p) => has(p, 'bug') && has(p, 'security')],
    ['labels bug or security', (p) => has(p, 'bug') || has(p, 'security')],
    ['state open, without the bug label', (p) => p.state === 'open' && !has(p, 'bug')],
    ['everything assigned to docs-team', (p) => p.assignee?.login === 'docs-team'],
    ['user ci-bot, assignee release-team', (p) => p.user.login === 'ci-bot' && p.assignee?.login === 'release-team'],
    ['draft = false and state = open', (p) => !p.draft && p.state === 'open'],
    ['more than 20 comments', (p) => p.comments > 20],
    ['no more than 3 comments', (p) => p.comments <= 3],
    ['comments >= 25 or label security', (p) => p.comments >= 25 || has(p, 'security')],
    ['25 or more comments', (p) => p.comments >= 25],
    ['between 5 and 9 comments', (p) => p.comments >= 5 && p.comments <= 9],
    ['created before 2023-09-01', (p) => p.created_at < '2023-09-01'],
    ['updated in March 2024', (p) => p.updated_at.startsWith('2024-03')],
    ['created in 2023 and state still open', (p) => p.created_at < '2024' && p.state === 'open'],
    ['updated on or after January 5, 2025', (p) => p.updated_at >= '2025-01-05'],
    ['created after 2024-01-01 and before 2024-03-01', (p) => p.created_at >= '2024-01-02' && p.created_at < '2024-03'],
  ]);
  ranksOnly(JSON.stringify(pulls), pulls, (pull) => String(pull.id), [
    ['open pull requests', (p) => p.state === 'open'],
    ['which ones are not closed?', (p) => p.state !== 'closed'],
    ['unassigned PRs', (p) => !p.assignee],
    ['closed PRs with no assignee', (p) => !p.assignee && p.state === 'closed'],
    ['all drafts', (p) => p.draft],
    ['open PRs that are not drafts', (p) => !p.draft && p.state === 'open'],
    ['number, title, draft, state', () => true],
    ['draft status and comments of the open ones and of the rest', () => true],
    ['compare state open with the others', () => true],
    ['titles of all pull requests, to find those with more than 20 comments', () => true],
    ['state open or anything urgent', () => true],
    ['exclude the pull requests with state open', () => true],
    ['is there one with state open?', () => true],
    ['all 8 comments', () => true],
    ['more than 2 thousand comments', () => true],
    ['created January 2024 to March 2024', () => true],
    ['state open first', () => true],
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
    [
      'priority P1 or P2, issuetype Bug',
      ({ fields: f }) => ['P1', 'P2'].includes(f.priority.name) && f.issuetype.name === 'Bug',
    ],
    ['stories with at least 5 story points', ({ fields: f }) => f.storyPoints >= 5],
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
    ['orders with country New Zealand and a total over $400', (o) => o.country === 'New Zealand' && o.total > 400],
    ['total below 99.50, country not Peru', (o) => o.total < 99.5 && o.country !== 'Peru'],
    ['shipped between 2024-02-01 and 2024-02-10', (o) => o.shipped >= '2024-02-01' && o.shipped <= '2024-02-10'],
  ]);
});

describe.each([
  [
    'Zustand',
    'offen',
    'erledigt',
    'Betrag',
    ['alle Vorgänge mit Zustand offen', 'Zustand nicht erledigt'],
    'Betrag über 70',
  ],
  [
    'état',
    'ouvert',
    'fermé',
    'montant',
    ['tous les dossiers en état ouvert', "état n'est pas fermé"],
    'montant supérieur à 70',
  ],
  ['статус', 'открыт', 'закрыт', 'сумма', ['все заявки статус открыт', 'статус не закрыт'], 'сумма больше 70'],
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

  test('a close match is found though a condition would rule it out', () => {
    const response = cut(text, 'state open: crash with a spreadsheet left running overnight');
    expect(response).toContain('left open overnight');
  });

  test('conditions that nothing meets are reported', () => {
    expect(cut(text, 'more than 500 comments')).toMatch(/91 rows. No record has comments > 500, so that excludes none/);
  });

  test('a record that is called by its id stays', () => {
    const closed = pulls.find(({ state }) => state === 'closed');
    expect(cut(JSON.stringify(pulls), `state open, ${closed.number}`)).toContain(String(closed.id));
  });
});

describe('values as people write them', () => {
  const sheet = (name, values) =>
    [`id;${name};note`, ...values.map((value, at) => `R${100 + at};${value};${filler(at, 30)}`)].join('\n');
  const amounts = times(80, (at) => at * 131.25);
  const days = times(80, (at) => new Date(Date.UTC(2024, 0, 1 + at * 3)));
  const idsIn = (response) => response.match(/\bR\d{3}\b/g);
  const idsWhere = (values, test) => values.flatMap((value, at) => (test(value) ? `R${100 + at}` : []));

  test.each(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'ar-EG', 'pt-BR'])('amounts in %s', (locale) => {
    const text = sheet(
      'amount',
      amounts.map((amount) => amount.toLocaleString(locale, { minimumFractionDigits: 2 })),
    );
    for (const bound of ['9000', '9,000', '9.000'])
      expect(idsIn(cut(text, `amount over ${bound}`))).toEqual(idsWhere(amounts, (amount) => amount > 9000));
  });

  test.each(['en-US', 'en-GB', 'de-DE', 'ja-JP', 'nl-NL', 'ko-KR'])('dates in %s', (locale) => {
    const text = sheet(
      'due',
      days.map((day) => day.toLocaleDateString(locale, { timeZone: 'UTC' })),
    );
    expect(idsIn(cut(text, 'due before 2024-02-10'))).toEqual(idsWhere(days, (day) => day < new Date('2024-02-10')));
  });

  test('an older person has the greater age, and an older record the smaller year', () => {
    const numbers = times(80, (at) => 10 + at);
    expect(idsIn(cut(sheet('age', numbers), 'age older than 80'))).toEqual(idsWhere(numbers, (age) => age > 80));
    expect(idsIn(cut(sheet('age', numbers), 'age younger than 15'))).toEqual(idsWhere(numbers, (age) => age < 15));
    const years = numbers.map((number) => 1930 + number);
    expect(idsIn(cut(sheet('year', years), 'year older than 1945'))).toEqual(idsWhere(years, (year) => year < 1945));
  });

  test('a value that cannot be read keeps its row, and is never reported as no match', () => {
    const text = sheet('amount', [...times(79, (at) => at), 'about 500']);
    expect(idsIn(cut(text, 'amount over 77'))).toEqual(['R178', 'R179']);
    expect(cut(text, 'amount over 400', 2000)).toContain('1 values could not be read for amount > 400');
    expect(cut(text, 'amount over 400', 2000)).not.toContain('No record has');
  });

  test('dates that may start with the day or the month keep both readings', () => {
    const text = sheet(
      'due',
      times(80, (at) => `0${1 + (at % 9)}/0${1 + (Math.floor(at / 9) % 9)}/2024`),
    );
    expect(idsIn(cut(text, 'due before 2024-02-01'))).toHaveLength(17);
  });
});
