import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PendingRequests } from './pending';

function waitsAfter(id, entries) {
  const pending = new PendingRequests();
  pending.fromAgent(JSON.stringify({ jsonrpc: '2.0', id, method: 'tools/call' }));
  pending.fromDaemon(JSON.stringify(Object.fromEntries(entries)));
  return pending.waiting;
}

test('only the response with its id settles a request, whatever the order of the keys', () => {
  const ids = fc.oneof(fc.integer(), fc.string({ unit: fc.constantFrom(...'a"\\,}:') }));
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  fc.assert(
    fc.property(ids, fc.jsonValue(), fc.constantFrom('result', 'error'), order, (id, value, kind, places) => {
      const message = (key, own) => {
        const entries = [
          ['jsonrpc', '2.0'],
          ['id', own],
          [key, { value, id, result: '"id":1' }],
        ];
        return places.map((at) => entries[at]);
      };
      expect(waitsAfter(id, message(kind, id))).toBe(false);
      expect(waitsAfter(id, message(kind, `other ${id}`))).toBe(true);
      expect(waitsAfter(id, message('params', id))).toBe(true);
    }),
    { seed: 4 },
  );
});
