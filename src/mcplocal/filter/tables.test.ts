import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filler, orders, ordersCsv, pulls, times } from '../../../tests/support/filter-samples';
import { cut, tokens } from '../../../tests/support/pipeline';
import { inFull, readData } from './compact/compact';
import { readDocument } from './document';

const pretty = (value) => JSON.stringify(value, null, 2);
const lineWith = (response, part) => response.split('\n').find((line) => line.includes(part));

describe('a table with nothing left out', () => {
  const ODD = ['|', '"', '\n', ' ', ', ', '[', ']', '{', 'null', 'true', '12', '§', '🗼', '\\', ': ', ' = ', 'word'];
  const text = fc.array(fc.constantFrom(...ODD), { maxLength: 3 }).map((parts) => parts.join(''));
  const scalar = fc.oneof(text, fc.constantFrom(0, 12, 1.5, true, false, null));
  const record = fc.record(
    {
      a: scalar,
      b: scalar,
      c: fc.record({ d: scalar, e: fc.constant('same') }),
      f: fc.array(scalar, { minLength: 2, maxLength: 3 }),
    },
    { requiredKeys: ['a', 'c'] },
  );

  /** Reads a line of cells as the notes tell an agent to. */
  function cellsOf(line) {
    let at = 0;
    function read(inList) {
      if (line[at] === '[') {
        const list = [];
        for (at++; line[at] !== ']'; at += line[at] === ',' ? 2 : 0) list.push(read(true));
        at++;
        return list;
      }
      const [written] = (line[at] === '"' ? /^"(\\.|[^"\\])*"/ : inList ? /^[^,\]]*/ : /^[^|]*/).exec(line.slice(at));
      at += written.length;
      return /^("|(null|true|false|[\d.]+)$)/.test(written) && !/^\.|\..*\./.test(written)
        ? JSON.parse(written)
        : written || undefined;
    }
    const cells = [read(false)];
    while (at++ < line.length) cells.push(read(false));
    return cells;
  }

  test('holds every value of the original in its own row, in order', () => {
    fc.assert(
      fc.property(fc.array(record, { minLength: 6, maxLength: 9 }), (list) => {
        const records = list.map((each, id) => ({ id, ...each }));
        const full = inFull(
          readData(readDocument(pretty(records)), { handle: 'r_1', pages: 1, characters: 1 }),
          20_000,
        );
        expect(full.isWhole).toBe(true);
        const lines = full.text.split('\n');
        const constants = lines.find((line) => line.startsWith('[In every row'));
        const [head, ...rows] = lines.filter((line) => !line.startsWith('['));
        const columns = head.split('|').map((names) => names.split(' = '));
        expect(rows).toHaveLength(records.length);
        records.forEach(({ c, ...rest }, row) => {
          const cells = cellsOf(rows[row]);
          for (const [name, value] of Object.entries({ b: undefined, f: undefined, ...rest, 'c.d': c.d })) {
            const column = columns.findIndex((names) => names.includes(name));
            if (column >= 0) expect(cells[column]).toEqual(value);
            else
              expect(records.map((each) => each[name] ?? each.c[name.at(-1)])).toEqual(
                records.map(() => value ?? records[0][name] ?? records[0].c[name.at(-1)]),
              );
          }
        });
        expect(constants).toMatch(/\be\}?(, [\w.]+)*: same/);
      }),
      { seed: 12, numRuns: 150 },
    );
  });

  test('states constant and empty fields once, and merges those that repeat each other', () => {
    const records = times(60, (at) => ({
      id: at,
      shop: 'north',
      note: '',
      made: { at: `d${at}`, utc: `d${at}` },
      owner: at % 2 ? { name: `o${at}` } : null,
    }));
    expect(cut(pretty(records), 'everything').split('\n').slice(1, 6)).toEqual([
      '[60 rows.]',
      '[In every row that has them] shop: north | note: ""',
      'id|made.at = made.utc|owner.name',
      '0|d0|null',
      '1|d1|o1',
    ]);
  });

  test('lines up the lists of nested records', () => {
    const records = times(50, (at) => ({ id: at, items: [{ sku: `a${at}` }, { sku: `b${at}`, gift: at }] }));
    expect(lineWith(cut(pretty(records), 'everything'), 'a7')).toBe('7|[a7, b7]|[, 7]');
  });

  test.each([
    [
      'names and values',
      (at) => ({
        id: at,
        tags: [
          { Key: 'env', Value: `e${at}` },
          { Key: 'team', Value: `t${at}` },
        ],
      }),
      'tags',
    ],
    ['JSON in a string', (at) => ({ id: at, tags: JSON.stringify({ env: `e${at}`, team: `t${at}` }) }), 'tags'],
  ])('opens %s', (_, make) => {
    expect(cut(pretty(times(80, make)), 'everything')).toContain('id|tags.env|tags.team\n0|e0|t0\n1|e1|t1');
  });

  test('keeps a stray quote, and the text around the data', () => {
    const text = `Found 60 screens:\n[${times(60, (at) => `{\n "id": ${at},\n "name": "Wide ${at}" screen",\n "kind": "monitor"\n}`)}]\nMore on page 2.`;
    expect(cut(text, 'everything')).toMatch(/\nFound 60 screens:\n[^]*\n59\|Wide 59" screen\nMore on page 2\.\n/);
  });
});

describe('sheets', () => {
  const grid = [['Name', 'Score'], ...times(40, (at) => [`n${at}`, at * 3])];
  const style = (row) => ({ font: { bold: row === 0, family: 'Sans' } });
  test.each([
    [
      'cells with places',
      {
        cells: grid.flatMap((line, row) =>
          line.map((value, at) => ({ address: `${'AB'[at]}${row + 1}`, value, locked: false })),
        ),
      },
      'row|A Name|B Score\n2|n0|0\n3|n1|3',
    ],
    [
      'rows of cells',
      { rowData: grid.map((line, row) => ({ values: line.map((value) => ({ value, format: style(row) })) })) },
      'row|A Name|B Score\n2|n0|0\n3|n1|3',
    ],
    ['rows of values', { values: grid }, 'Name|Score\nn0|0\nn1|3'],
    ['rows beside their columns', { columns: grid[0], rows: grid.slice(1) }, 'Name|Score\nn0|0\nn1|3'],
  ])('as %s become their rows', (_, sheet, rows) => {
    expect(cut(pretty(sheet), 'check the data')).toContain(rows);
  });

  test('keep formulas, name the formats that are left out, and show one that is asked for', () => {
    const rowData = grid.map((line, row) => ({
      values: line.map((value, at) => ({ value, ...(row === 9 && at && { formula: '=B9+3' }), format: style(row) })),
    }));
    expect(cut(pretty({ rowData }), 'check the data')).toMatch(
      /Left out: format.font.\{bold, family\}[^]*\n10\|n8\|24\|=B9\+3\n/,
    );
    expect(cut(pretty({ rowData }), 'which cells are bold')).toContain('A.format.font.bold');
  });

  test('findings with a row and a column are no sheet', () => {
    const findings = times(60, (at) => ({ row: at + 1, column: 1, message: `m${at}` }));
    expect(cut(pretty(findings), 'everything')).toContain('row|message\n1|m0');
  });
});

describe('columns go before rows', () => {
  test('the named fields are given for every row, with what identifies it, and the others are named', () => {
    const response = cut(pretty(pulls), 'state, comments and assignee login of all pull requests');
    for (const { id, title, state, assignee, comments } of pulls)
      expect(lineWith(response, `${id}|`).split('|')).toEqual(
        expect.arrayContaining([title, state, assignee?.login ?? 'null', String(comments)]),
      );
    expect(response).toMatch(/90 rows\. Left out: url.*body/);
    expect(tokens(response)).toBeLessThan(tokens(pretty(pulls)) / 4);
  });

  test("a request for the first few keeps the server's order", () => {
    const ids = cut(pretty(pulls), 'the 10 most recent pull requests')
      .match(/\b910\d{6}\b/g)
      .map(Number);
    expect(ids).toEqual(pulls.map(({ id }) => id));
  });

  test('long texts are shortened, but not in the rows that match', () => {
    const records = times(60, (at) => ({
      id: at,
      title: `T${at} x`,
      body: `${filler(at, 260)} ${at === 31 ? 'The tide came in.' : ''}`,
    }));
    const response = cut(pretty(records), 'notes for a talk on weather, tide, wind, fog and sailing');
    expect(response).toMatch(/\[60 rows[^]*\n30\|T30 x\|.*\[\+\d+\]\n/);
    expect(response).toContain(records[31].body);
  });

  test('a few values of one large object come without the others', () => {
    const quote = Object.fromEntries(times(400, (at) => [`figure${at}x`, at * 1001.5]));
    const response = cut(JSON.stringify({ ...quote, marketCap: 77, trailingPE: 5.5 }), 'marketCap, trailingPE');
    expect(response).toMatch(/marketCap: 77 \| trailingPE: 5.5\n\[Left out: .* more\]/);
    expect(tokens(response)).toBeLessThan(800);
  });
});

describe('past the limit', () => {
  const prices = times(4000, (at) => ({
    day: new Date(Date.UTC(2010, 0, 1 + at)).toISOString().slice(0, 10),
    close: 100 + ((at * 37) % 4001) / 8,
    side: at % 4 ? 'buy' : 'sell',
  }));

  test.each([undefined, 'day and close of all rows'])(
    'with %s come counts, ranges, both ends and how to query',
    (intent) => {
      const response = cut(JSON.stringify(prices), intent);
      expect(response).toMatch(
        /of 4000 rows\. Over all 4000: day \(2010-01-01 to 2020-12-13\); close \(100 to 600\); side \(buy 3000, sell 1000\).*query/,
      );
      expect(response).toMatch(/§1 2010-01-01[^]*\[\+\d+ rows\]\n[^]*§4000 2020-12-13/);
      expect(tokens(response)).toBeLessThanOrEqual(2000);
    },
  );

  test('a top 40 has the first 40 rows, and the 40 highest', () => {
    const response = cut(JSON.stringify(prices), 'top 40 by close');
    const wanted = [...prices.slice(0, 40), ...prices.toSorted((a, b) => b.close - a.close).slice(0, 40)];
    expect(wanted.filter(({ day }) => !response.includes(day))).toEqual([]);
  });
});

describe('a file', () => {
  test.each(['full file contents so I can edit it', 'exact text', 'I need to modify the settings', 'Datei bearbeiten'])(
    'keeps its text for "%s"',
    (intent) => {
      for (const text of [
        pretty(pulls.slice(0, 40)),
        ordersCsv(),
        `<html>${times(200, (at) => `<p class="a">${filler(at, 12)}</p>`).join('')}`,
      ])
        expect(cut(text, intent)).toBe(text);
    },
  );

  test('is still a table where its records are what is to be changed', () => {
    expect(cut(pretty(orders), 'order, country and total, to update the prices')).toContain('order|country|total');
  });
});

test('a tree of records is indented, and a look-up in it shows the ancestors', () => {
  const folder = (name, depth) => ({
    name,
    kind: 'folder',
    children: times(6, (at) =>
      depth ? folder(`${name}d${at}`, depth - 1) : { name: `${name}f${at}.txt`, kind: 'file' },
    ),
  });
  const text = pretty([folder('a', 2), folder('b', 2)]);
  expect(cut(text, 'the layout')).toContain('\na|folder\n  ad0|folder\n    ad0d0|folder\n      ad0d0f0.txt|file\n');
  expect(cut(text, 'where is bd4d1f3?').replace(/\[\+\d+ rows?\]\n/g, '')).toContain(
    'name|kind\nb|folder\n  bd4|folder\n    bd4d1|folder\n      bd4d1f3.txt|file\n[More',
  );
});
