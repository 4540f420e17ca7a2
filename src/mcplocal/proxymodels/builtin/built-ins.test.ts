import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDocument } from '../../filter/document';
import { treeOf } from '../../filter/read/tree';
import { filler, pulls, serviceLog, times } from '../../../../tests/support/filter-samples';
import { handleOf, scopeOf, startPipeline, textOf, textResult, tokens } from '../../../../tests/support/pipeline';

const chapter = (number) => [
  `# Chapter ${number}`,
  ...times(20, (at) => `## Topic ${number}.${at}\n\n${filler(at, 80)}`),
];
const manual = times(6, chapter).flat().join('\n\n');
const using = (proxyModel, budget?, changes?) =>
  scopeOf(undefined, { spec: { proxyModel, filter: { budget } }, ...changes });

test('paginate gives the first page, and no result grows', async () => {
  const { call, pages, connection } = startPipeline();
  const scope = using('paginate');
  const result = await call(textResult(manual), {}, scope);
  const all = await pages({ handle: handleOf(result) });
  expect(all.join('')).toBe(manual);
  expect(textOf(result)).toContain(`page 1 of ${all.length}.]\n${all[0]}\n[More`);
  const justOver = textResult('中文'.repeat(1340));
  expect(await call(justOver, {}, using('paginate', 200))).toBe(justOver);
  expect(await connection.listTools(scope)).toMatchObject([{ name: 'fetch' }, { name: 'read_result' }]);
});

describe('subindex', () => {
  test('leads from the chapters to one topic', async () => {
    const { call, read, facts } = startPipeline();
    const scope = using('subindex', 800);
    const index = await call(textResult(manual), {}, scope);
    const [, section] = /^§(\S+) Chapter 4 /m.exec(textOf(index));
    const handle = handleOf(index);
    const parts = textOf(await call({}, { handle, section }, scope, 'read_index'));
    expect(facts[1]).toMatchObject({ handle, readBack: true });
    const [, topic] = /^§(\S+) Topic 4\.7 /m.exec(parts);
    expect(textOf(await read({ handle, section: topic }))).toContain(filler(7, 80));
    expect((await call({}, { handle: '../../config.json' }, scope, 'read_index')).isError).toBe(true);
  });

  test('keeps within the budget, and keeps the message of an error', async () => {
    const { call } = startPipeline();
    for (const text of [manual, serviceLog, JSON.stringify(pulls), '中文'.repeat(9000)]) {
      for (const budget of [200, 2000]) {
        const index = textOf(await call(textResult(text), {}, using('subindex', budget)));
        expect(tokens(index)).toBeLessThanOrEqual(budget);
        expect(index).toMatch(/^§1\b/m);
      }
    }
    const failure = await call({ ...textResult(`Build failed\n\n${manual}`), isError: true }, {}, using('subindex'));
    expect(textOf(failure)).toContain('Build failed');
  });

  test('the top of a tree covers each section once', () => {
    const blocks = fc.array(fc.constantFrom('# A', '# B', '## C', '### D', filler(1, 30)), {
      minLength: 1,
      size: 'medium',
    });
    const covers = fc.property(blocks, fc.integer({ min: 2, max: 40 }), (parts, most) => {
      const document = readDocument(parts.join('\n\n'));
      const tree = treeOf(document, 0, document.items.length - 1, most);
      expect(tree.length).toBeLessThanOrEqual(most);
      const covered = tree.flatMap(({ range, depth }) => {
        const [first, last = first] = range.split('-').map(Number);
        return depth ? [] : times(last - first + 1, (at) => first + at);
      });
      expect(covered).toEqual(times(document.items.length, (at) => at + 1));
    });
    fc.assert(covers, { seed: 4, numRuns: 100 });
  });
});

describe('gate', () => {
  const projectPrompts = [
    ...times(40, (at) => ({ name: `note-${at}`, description: filler(at, 30), content: filler(at, 150), priority: 6 })),
    { name: 'releases', content: 'Tag a release on main only.', priority: 2 },
    { name: 'safety', content: 'Never force a push.', priority: 10 },
    { name: 'handbook', content: `Pelicans. ${filler(1, 3000)}`, priority: 5 },
  ];
  const scope = using('gate', undefined, { projectPrompts });

  test('holds calls back until the session has begun, with one tool list throughout', async () => {
    const { call, connection, forwarded } = startPipeline();
    const before = structuredClone(await connection.listTools(scope));
    expect(await connection.instructions(scope)).toContain('begin_session');
    expect(await call(textResult('ok'), {}, scope)).toMatchObject({ isError: true });
    expect(forwarded).toEqual([]);

    const briefing = textOf(await call({}, { task: 'tagging a release' }, scope, 'begin_session'));
    expect(briefing).toMatch(/^## safety\n\nNever force a push.\n\n## releases\n/);
    expect(Buffer.byteLength(briefing)).toBeLessThanOrEqual(8000);
    const given = briefing.match(/^## /gm).length;
    expect(briefing).toContain(`${projectPrompts.length - given} more`);
    expect(tokens(textOf(await call(textResult(serviceLog), { _intent: 'checksum' }, scope)))).toBeLessThanOrEqual(
      2000,
    );
    expect(await connection.listTools({ ...scope })).toEqual(before);

    const more = (args) => call({}, args, scope, 'read_prompts').then(textOf);
    expect(await more({ query: 'release' })).not.toContain('## releases');
    expect(await more({ query: 'pelican' })).toMatch(/more, which[^\n]*\nhandbook/);
    expect(await more({ names: ['handbook'] })).toContain(filler(1, 3000));
    expect(await more({ names: ['nope'] })).toContain('there is no prompt "nope"');
  });

  test('holds nothing back in a project without prompts', async () => {
    expect(await startPipeline().call(textResult('ok'), {}, using('gate'))).toEqual(textResult('ok'));
  });
});
