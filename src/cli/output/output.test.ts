import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTable } from './table';
import { safeJson, safeLine, safeText } from '@mcpctl/shared/terminal';

const nasty = fc.string({ unit: fc.constantFrom(...'\u001b[]0;31m\u0007\r\n\t\u009b\u007f\u202e\u2028"\\aé漢') });

test('no control character reaches a terminal', () => {
  const property = fc.property(nasty, (text) => {
    expect(safeLine(text)).not.toMatch(/[\p{Cc}\u202e\u2028]/u);
    expect(safeText(text).replace(/[\n\t]/g, '')).not.toMatch(/[\p{Cc}\u202e\u2028]/u);
  });
  fc.assert(property, { seed: 1 });
  expect(safeLine('\u001b[31mred\u001b[0m\u001b]0;title\u0007\r')).toBe('red\\u001b]0;title\\u0007\\r');
});

test('JSON loses its control characters and keeps its value', () => {
  const property = fc.property(nasty, (text) => {
    const json = safeJson(JSON.stringify(text));
    expect(json).not.toMatch(/\p{Cc}/u);
    expect(JSON.parse(json)).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});

test('columns line up after wide characters, and long cells are cut unless the table is wide', () => {
  const columns = [0, 1].map((index) => ({ header: `C${index}`, value: (row) => row[index] }));
  const rows = [
    ['漢字', 'a'],
    ['e\u0301', 'x'.repeat(150)],
  ];
  expect(formatTable(columns, rows)).toEqual(['C0     C1', '漢字   a', `e\u0301      ${'x'.repeat(99)}…`]);
  expect(formatTable(columns, rows, true)[2]).toContain('x'.repeat(150));
});
