import { expect, test } from 'vitest';
import { rankTools } from './rank';
import { buildIndex } from './tool-index';
import { tool } from '../../../tests/support/tool-search';

const entry = (server, name, description?, properties?, about?) => ({
  server,
  name,
  about,
  tool: tool(`${server}__${name}`, description, properties),
});
const index = await buildIndex([
  entry('tracker', 'createIssue', 'Opens a ticket.'),
  entry('tracker', 'remove_issue', 'Gets rid of a ticket for good.'),
  entry('tracker', 'list_issues', 'Tickets of a project.', {
    filter: { properties: { assignee: {}, state: { enum: ['triaged'] } } },
  }),
  entry('disk', 'read_file', 'The content.'),
  entry('disk', 'read_quota', 'Of the reports or the home of a user.'),
  entry('pager', 'page', 'Wakes somebody.', {}, 'For the on-call rota.'),
  entry('hub', 'star', 'Stars a GitHub repository.'),
  entry('cn', 'a', '查询火车票的余票信息'),
  entry('jp', 'b', '天気予報を取得します'),
  entry('ru', 'c', 'Отправляет письма клиентам'),
  entry('de', 'd', 'Überweisung ausführen'),
  entry('odd', 'to', 7, { broken: null }),
]);

test.each([
  ['creating issues', 'createIssue'],
  ['delete an issue', 'remove_issue'],
  ['assignee', 'list_issues'],
  ['triaged', 'list_issues'],
  ['pager', 'page'],
  ['who is on the rota', 'page'],
  ['github', 'star'],
  ['quot', 'read_quota'],
  ['repositroy', 'star'],
  ['open /home/reports/q3.txt', 'read_file'],
  ['火车票', 'a'],
  ['票', 'a'],
  ['明日の天気', 'b'],
  ['письмо клиенту', 'c'],
  ['uberweisung', 'd'],
  ['ＧｉｔＨｕｂ', 'star'],
  ['to', 'to'],
  ['disk__read_quota', 'read_quota'],
])('"%s" finds %s first', (query, name) => {
  expect(rankTools(index, query, 5)[0]?.name).toBe(name);
});

test('words that no tool has find nothing, and neither does an empty catalogue', async () => {
  expect(rankTools(index, 'the zebra of it', 5)).toEqual([]);
  expect(rankTools(await buildIndex([]), 'issue', 5)).toEqual([]);
});
