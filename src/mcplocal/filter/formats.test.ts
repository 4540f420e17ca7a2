import { describe, expect, test } from 'vitest';
import { readDocument } from './document';
import { outline } from './excerpt/outline';
import { filler, pulls, serviceLog, sourceCode, times } from '../../../tests/support/filter-samples';
import { cut, tokens } from '../../../tests/support/pipeline';

const NEEDLE = 'The lighthouse keeper retired in 1987.';
const around = (make: (text: string, index: number) => string) =>
  times(200, (index) => make(index === 131 ? NEEDLE : filler(index), index));
const markdown = around((text, index) => `## Part ${index}\n\n${text}`).join('\n\n');

describe('finding one part', () => {
  test.each([
    ['Markdown', 'text', markdown],
    ['Markdown with CRLF', 'text', markdown.replaceAll('\n', '\r\n')],
    ['one long line', 'text', around((text) => text).join(' ')],
    [
      'JSON by key',
      'JSON',
      JSON.stringify(Object.fromEntries(around((text) => text).map((text, at) => [`k${at}`, { text }]))),
    ],
    ['a list of strings', 'JSON', JSON.stringify(around((text) => text))],
    [
      'fenced JSON after a sentence',
      'JSON',
      `Found these:\n\`\`\`json\n[${around((text) => JSON.stringify({ text }))}]\n\`\`\``,
    ],
    ['JSON with a stray quote', 'JSON', `[${around((text) => `{"size": "65" wide", "text": "${text}"}`)}]`],
    [
      "Python's notation",
      'JSON',
      `[${around((text) => `{'text': '${text}', 'seen': None, 'at': Decimal('1.5')}`).join(', ')}]`,
    ],
    ['truncated JSON', 'JSON', `[${around((text) => JSON.stringify({ text }))}]`.slice(0, -100)],
    [
      'JSON with a BOM and comments',
      'JSON',
      `\ufeff// saved\n[${around((text) => `/* a */ ${JSON.stringify({ text })}`)},]`,
    ],
    ['a file in a JSON string', 'JSON', JSON.stringify({ path: 'notes.md', content: markdown })],
    [
      'YAML documents',
      'YAML',
      around((text, index) => `kind: Note\nspec:\n  id: ${index}\n  text: |\n    ${text}\n`).join('---\n'),
    ],
    [
      'XML',
      'XML',
      `<feed>${around((text, index) => `<entry id="e${index}"><text><![CDATA[${text}]]></text></entry>`).join('')}</feed>`,
    ],
    [
      'HTML',
      'HTML',
      `<!doctype html><script>lighthouse.keeper.retire()</script>${around((text) => `<h2>Part</h2><p>${text}`).join('')}`,
    ],
    [
      'a diff',
      'diff',
      around(
        (text, at) => `diff --git a/f${at} b/f${at}\n--- a/f${at}\n+++ b/f${at}\n@@ -1 +1 @@\n-old\n+${text}`,
      ).join('\n'),
    ],
  ])('in %s', (_, format, text) => {
    const response = cut(text, 'when did lighthouse keepers retire?');
    expect(response).toContain(`(${format})`);
    expect(response).toContain(NEEDLE);
    expect(tokens(response)).toBeLessThan(600);
  });

  test.each([
    [
      'German compounds',
      'Wer wartet den Leuchtturm?',
      'Der Leuchtturmwärter ging 1987 in Rente.',
      'Der Zug fährt heute nicht über die Brücke.',
    ],
    [
      'Spanish without accents',
      'jubilacion del farero',
      'La jubilación llegó en 1987.',
      'El tren no cruza hoy el puente del río.',
    ],
    ['Russian cases', 'кто работал на маяке', 'Смотритель маяка ушёл в 1987 году.', 'Поезд сегодня не идёт на мост.'],
    ['Turkish suffixes', 'fener bekçisi', 'Fenerin bekçileri 1987 yılında ayrıldı.', 'Tren bugün köprüden geçmiyor.'],
    ['Greek', 'ΦΑΡΟΦΥΛΑΚΑΣ', 'Η σύνταξη του φαροφύλακα ήρθε το 1987.', 'Το τρένο δεν περνά σήμερα τη γέφυρα.'],
    ['Arabic articles', 'حارس منارة', 'تقاعد الحارسُ من المنارة عام 1987.', 'القطار لا يعبر الجسر اليوم.'],
    ['Hindi', 'प्रकाशस्तंभ का रखवाला', 'प्रकाशस्तंभों के रखवाले 1987 में गए।', 'आज रेल पुल का रास्ता नहीं लेगी।'],
    ['Thai', 'ผู้ดูแลประภาคาร', 'คนเฝ้าประภาคารเกษียณในปี 1987', 'วันนี้รถไฟไม่ข้ามสะพาน'],
    ['Japanese', '灯台守はいつ引退した', '灯台守が引退したのは1987年です。', '今日は電車が橋を渡りません。'],
    [
      'Korean particles',
      '등대지기는 언제 은퇴했나',
      '등대지기가 1987년에 은퇴하였다.',
      '오늘은 기차가 다리를 건너지 않는다.',
    ],
  ])('with %s', (_, intent, wanted, other) => {
    const records = times(200, (index) => ({ text: index === 150 ? wanted : `${other} ${index}` }));
    const escaped = JSON.stringify(records).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    for (const text of [
      JSON.stringify(records),
      escaped,
      records.map((record) => `${record.text} `.repeat(5)).join('\n\n'),
    ]) {
      expect(cut(text, intent, 400)).toContain(wanted);
    }
  });
});

test('ids, decimals, escapes and surrogate pairs are shown as written', () => {
  const record = '{"id": 9223372036854775807, "version": 1.10,  "note": "lighthouse 🗼\\n\\"lit\\""}';
  expect(cut(`[${times(100, (index) => JSON.stringify({ note: filler(index) }))},${record}]`, 'lighthouse')).toContain(
    record,
  );
});

test('a definition is found by the words of its name, and keeps its indentation', () => {
  const response = cut(sourceCode, 'computeShippingDiscount');
  expect(response).toContain('(code)');
  expect(response).toContain('def compute_shipping_discount(order):\n    if order.total > 100:\n        return 1.10\n');
  expect(response).toContain('[in line 386');
});

test('a key that is data is a topic, not a field', () => {
  const packages = times(100, (index) => [
    `lib${index}`,
    { version: `1.${index}`, needs: { [index === 70 ? 'leftpad' : `dep${index}`]: filler(index, 8) } },
  ]);
  expect(cut(JSON.stringify(Object.fromEntries(packages)), 'which version needs leftpad', 300)).toContain(
    '"lib70":{"version":"1.70"',
  );
});

test('a key with no value does not reach into the next record', () => {
  const text = `[${times(30, (index) => `{"id": ${index}, "text": "${filler(index)}"${index === 7 ? ', "stray"' : ''}}`)}]`;
  expect(readDocument(text).items[8].fields.map(({ name }) => name)).toEqual(['id', 'text']);
});

test('the cursor of a list is shown whatever the intent', () => {
  const text = JSON.stringify({ items: pulls, next_cursor: 'c2Vjb25k' });
  for (const intent of [undefined, 'socket', 'number and title', pulls[3].node_id])
    expect(cut(text, intent, 500)).toMatch(/next_cursor\W+c2Vjb25k/);
});

test('a long record gives its id and the sentence that matches, with the size of each gap', () => {
  const records = times(8, (index) => ({
    id: `n${index}`,
    body: `${filler(index, 2000)} ${index === 5 ? NEEDLE : ''} ${filler(index + 9, 2000)}`,
  }));
  expect(cut(JSON.stringify(records), 'lighthouse', 400)).toMatch(
    /"id":"n5".*\[\+\d+\].*lighthouse keeper retired.*\[\+\d+\]/,
  );
});

describe('logs', () => {
  test('repeated lines fold, and a rare error stays with its stack though it was not asked for', () => {
    const response = cut(serviceLog, 'upload retries');
    expect(response).toContain('WARN retrying upload 0 [+59 similar]');
    expect(response).toContain('ERROR ledger checksum mismatch\n    at verify (ledger.js:88)');
  });

  test('one line is found among thousands of its pattern', () => {
    expect(cut(serviceLog, 'request 72345')).toContain('served request 72345');
  });

  test('the outline has each pattern once', () => {
    expect(cut(serviceLog)).toMatch(/\[\+2938 similar\][^]*checksum mismatch[^]*\[start\]/);
  });

  test('JSON Lines fold too', () => {
    const entry = (index) => ({
      time: 1714550400 + index,
      level: index === 900 ? 'error' : 'info',
      msg: index === 900 ? 'disk gone' : `served ${index}`,
    });
    expect(cut(times(1000, (index) => JSON.stringify(entry(index))).join('\n'), 'what was served')).toMatch(
      /\[\+998 similar\][^]*disk gone/,
    );
  });
});

describe('the outline', () => {
  test('is given where nothing matches', () => {
    expect(cut(markdown, 'what is the xylophone', 2000)).toMatch(
      /Nothing matches the intent[^]*\[§1 Part 0\][^]*more parts\]\n\[start\]\n## Part 0/,
    );
  });

  test('names the fields of records, and counts their values', () => {
    const open = pulls.filter((pull) => pull.state === 'open').length;
    expect(outline(readDocument(JSON.stringify({ items: pulls })), 2000).join()).toMatch(
      new RegExp(`items: 90 records with url, id.*state \\(closed ${90 - open}, open ${open}\\)`),
    );
  });
});

test.each([
  ['a megabyte without spaces', 'a'.repeat(1e6)],
  ['a megabyte of spaces', ' '.repeat(1e6)],
  ['a megabyte of digits', '7'.repeat(1e6)],
  ['a megabyte of quotes', '"'.repeat(1e6)],
  ['a megabyte of Han', '漢字'.repeat(17e4)],
  ['very many headings', '# a\n'.repeat(5e4)],
  ['deep JSON', '['.repeat(1e6)],
  ['deep XML', `<a/>${'<a>'.repeat(3e5)}`],
  ['deep HTML', '<div>'.repeat(2e5)],
  ['deep YAML', `a:\n  b: 1\n  c:\n  ${'- '.repeat(5e5)}`],
  ['a cell that never closes', `a,b\n${'1,2\n'.repeat(60)}"${'x,'.repeat(5e5)}`],
  ['special tokens', '<|endoftext|> <|im_start|> '.repeat(2e4)],
])('%s is cut to the budget', (_, text) => {
  expect(tokens(cut(text, 'aaaa 漢字 endoftext x', 2000))).toBeLessThanOrEqual(2000);
});
