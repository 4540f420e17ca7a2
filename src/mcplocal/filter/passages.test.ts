import { describe, expect, test } from 'vitest';
import { filler, sourceCode, times } from '../../../tests/support/filter-samples';
import { cut, tokens } from '../../../tests/support/pipeline';
import { readDocument } from './document';
import { findSection } from './read/sections';

describe("a browser's snapshot", () => {
  const people = times(
    120,
    (at) => `${['Ash', 'Birch', 'Cedar', 'Elm', 'Fir', 'Hazel'][at % 6]} Unit${Math.floor(at / 6)}`,
  );
  const nested = (cells) => (name, at) =>
    [
      `    - row [ref=r${at}]:`,
      `      - cell [ref=c${at}]:\n        - link "${name}" [ref=l${at}]`,
      ...times(cells, (cell) => `      - cell "${filler(at + cell, 2)}" [ref=c${at}x${cell}]`),
      `      - cell [ref=a${at}]:\n        - button "Edit" [ref=e${at}]\n        - button "Delete" [ref=d${at}]`,
    ].join('\n');
  const flat = (name, at) =>
    [
      `StaticText "${name}"`,
      ...times(at % 7 ? 3 : 4, (cell) => `StaticText "${filler(at + cell, 2)}"`),
      'button "Edit"',
    ]
      .map((line, cell) => `  uid=1_${at}x${cell} ${line}`)
      .concat(`  uid=d${at} button "Delete"`)
      .join('\n');

  test.each([
    [
      'nested rows',
      `### Page\n- Page URL: http://shop.example/\n\`\`\`yaml\n- main [ref=m]:\n  - table [ref=t]:\n${people.map(nested(3)).join('\n')}\n\`\`\``,
    ],
    ['wide rows', `- main [ref=m]:\n  - table [ref=t]:\n${people.slice(0, 60).map(nested(25)).join('\n')}`],
    ['rows that are not marked', `## Snapshot\nuid=1_0 RootWebArea "Units"\n${people.map(flat).join('\n')}`],
  ])("with %s never has another row's button under a name", (_, text) => {
    for (let at = 0; at < 60; at += 7) {
      const response = cut(text, `Delete button in the row of ${people[at]}`);
      const after = response.slice(response.indexOf(`"${people[at]}"`));
      expect(/(?:button "Delete" \[ref=|uid=(?=\w+ button "Delete"))d(\d+)/.exec(after)[1]).toBe(String(at));
      // No row is shown without its name, or without its buttons.
      expect(response.match(/Unit\d+"/g)).toHaveLength(response.match(/button "Delete"/g).length);
      expect(response).toMatch(/- table \[ref=t\]:|RootWebArea/);
      expect(tokens(response)).toBeLessThanOrEqual(2000);
    }
  });
});

test('a drawn directory tree shows a match under its folders', () => {
  const files = (a, b) =>
    times(12, (c) => `│   │   ├── ${a === 7 && b === 3 && c === 5 ? 'lighthouse' : `file${c}`}.txt`);
  const text = [
    '.',
    ...times(12, (a) => [`├── top${a}`, ...times(12, (b) => [`│   ├── sub${b}`, ...files(a, b)]).flat()]).flat(),
  ].join('\n');
  expect(cut(text, 'where is lighthouse.txt')).toMatch(
    /├── top7\n(?![^]*top\d[^]*lighthouse)[^]*├── sub3\n(│   │.*\n)*.*lighthouse/,
  );
});

describe('a page', () => {
  const page = `Contents of the page:\n<!doctype html><html><head><title>Tides</title><style>p{}</style></head><body>
    <script>${'track();'.repeat(2000)}</script><h1>Tide  table</h1>
    <p>High <b>water</b> &amp; <a href="/moon?x=1">the moon</a>. ${filler(1, 60)}</p>
    <table><tr><th>Port</th><th>Metres</th></tr><tr><td><p>North</p></td><td>4.2</td></tr></table>
    <ul><li>One<li><img alt="Chart" src="c.png"></ul><pre>a\n  b</pre><input name="port" value="North"></body></html>`;

  test('becomes its text, with links, tables and fields', () => {
    expect(cut(page, 'what does it say').replace(filler(1, 60), '…')).toContain(
      '# Tide table\n\nHigh water & [the moon](/moon?x=1). …\n\n| Port | Metres |\n| North | 4.2 |\n\n- One\n- ![Chart](c.png)\n\n```\na\n  b\n```\n\n[input name=port value=North]',
    );
  });

  test('gives the markup of a section when that is read back', () => {
    expect(findSection(readDocument(page), 'Tide table')).toMatch(/^<h1>Tide {2}table<\/h1>[^]*<\/html>$/);
  });

  test('that only its scripts fill keeps them', () => {
    const shell = `<html><body><div id="app"></div><script>data = ${JSON.stringify(times(900, (at) => filler(at, 3)))}; port = "lighthouse"</script>`;
    expect(cut(shell, 'where is the lighthouse?')).toContain('port = "lighthouse"');
  });
});

describe('how much is spent', () => {
  const chapters = (count) =>
    times(
      count,
      (at) => `## Part ${at}\n\n${filler(at, 90)}${at === 20 ? ' The lighthouse closed in 1987.' : ''}`,
    ).join('\n\n');
  const diff = (files) =>
    times(
      files,
      (at) =>
        `diff --git a/f${at}.ts b/f${at}.ts\n--- a/f${at}.ts\n+++ b/f${at}.ts\n@@ -1 +1 @@\n-${filler(at, 100)}\n+${filler(at + 1, 100)}`,
    ).join('\n');

  test.each([
    ['a look-up', chapters(90), 'when did the lighthouse close?', 100, 2000],
    ['breadth', chapters(160), 'background for a talk on harbours, a lighthouse, ferries and fishing', 8000, 10_000],
    ['everything', chapters(300), 'the whole document', 17_000, 20_000],
    ['a text that is mostly out of reach', chapters(600), 'background for a talk', 500, 2000],
  ])('on %s', (_, text, intent, least, most) => {
    const response = cut(text, intent);
    expect(tokens(response)).toBeGreaterThan(least);
    expect(tokens(response)).toBeLessThanOrEqual(most);
  });

  test.each([
    ['a weak match', chapters(80), 'background for a talk on harbours, a lighthouse, ferries and fishing'],
    ['a cut that saves little', chapters(105), 'background for a talk'],
    ['a review', diff(60), 'review the changes'],
    ['code that is to be changed', sourceCode, 'I want to refactor compute_shipping_discount'],
  ])('%s leaves the text whole', (_, text, intent) => expect(cut(text, intent)).toBe(text));

  test('a diff past the limit names the files that are left out', () => {
    expect(cut(diff(100), 'review the changes')).toMatch(/\+\+\+ b\/f60\.ts[^]*\[… §\d+-\d+: .*f99\.ts\]/);
  });

  test('bytes that are no text are not spent on', () => {
    expect(tokens(cut('PK\u0003\u0004\ufffd\0'.repeat(3000), 'the sheet'))).toBeLessThan(150);
  });

  test('a line for each space and comma is joined', () => {
    const text = filler(1, 2000).replaceAll(' ', '\n \n');
    expect(cut(text, 'read it')).toContain(filler(1, 2000));
  });
});
