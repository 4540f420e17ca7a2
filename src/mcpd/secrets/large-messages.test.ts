import { expect, test } from 'vitest';
import { Masker } from './masker';
import { ServerFilter } from './server-filter';

const TOKEN = 'madeUp-7Hd0Ke3Zq81xT4wPv9Lr';
const WINDOW = 256 * 1024;

function filter() {
  const masker = new Masker();
  const scope = { receivers: ['m'], variables: [], isRestricted: false };
  masker.setSecrets([
    { key: 'token', value: TOKEN, ...scope },
    { key: 'password', value: 'postgres', ...scope },
  ]);
  return new ServerFilter(
    () => [masker.forServer('m')],
    () => {},
  );
}

async function expectSameInSlices(result: object) {
  const message = { jsonrpc: '2.0', id: 1, result };
  const masked = JSON.stringify(await filter().largeMessage(message));
  expect(masked.includes('[REDACTED]')).toBe(true);
  expect(masked === JSON.stringify(filter().message(message))).toBe(true);
}

test.each([TOKEN, btoa(TOKEN), 'password=postgres'])(
  '%s is masked wherever the edge of a window falls',
  async (form) => {
    const windows = Array.from({ length: form.length + 1 }, (_, at) => form.padStart(WINDOW + 1, at % 2 ? ' ' : '\n'));
    await expectSameInSlices({ content: [{ type: 'text', text: windows.join('') }] });
  },
);

test('a large structure is masked as it would be in one step, in values, keys and blobs', async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, note: id % 7000 ? 'plain' : TOKEN }));
  const data = `${'A'.repeat(2 * WINDOW)}${btoa(TOKEN)}`;
  await expectSameInSlices({
    content: [{ type: 'image', mimeType: 'image/png', data }],
    structuredContent: { [TOKEN]: rows, nested: [1, rows, 2], password: 'postgres' },
  });
});
