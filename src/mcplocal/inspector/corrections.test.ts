import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../tests/support/runtimes';
import { Corrections } from './corrections';

test.for(['', 'x', 'xx'])(
  'a correction reads the same after an editor has saved it (shifted by "%s")',
  async (shift) => {
    const root = scratchFolder();
    const corrections = new Corrections({ root }, { warn() {} });
    const summary = await corrections.add({
      project: null,
      server: 'notes',
      tool: 'read',
      intent: 'größe',
      proxyModel: 'default',
      note: null,
      arguments: {},
      // Longer than what a list reads, which then ends inside a character.
      original: shift + '€'.repeat(70_000),
      delivered: 'a\r\nb',
      edited: 'c',
      source: { login: 'admin', name: null, arguments: null, isError: false },
    });
    const whole = await corrections.get(summary.id);
    const file = join(root, 'corrections-v1', `${summary.id}.jsonl`);
    const clean = readFileSync(file, 'utf8');
    const windows = `\ufeff${clean.replaceAll('\n', '\r\n')}`;
    const utf16 = () => Buffer.from(windows, 'utf16le');
    const spaced = `\n${clean.replace('\n', '\n \n')}`;
    for (const saved of [clean, windows, utf16(), utf16().swap16(), clean.replaceAll('\n', '\r'), spaced]) {
      writeFileSync(file, saved);
      expect(await corrections.list()).toEqual([summary]);
      expect(await corrections.get(summary.id)).toEqual(whole);
    }
    writeFileSync(file, clean.slice(0, -5));
    await expect(corrections.get(summary.id)).rejects.toMatchObject({ hint: expect.stringContaining('two lines') });
  },
);
