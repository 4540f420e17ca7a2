import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CallAttribution } from './attribution';

const step = fc.record({
  permission: fc.constantFrom('call', 'call', 'ask', 'ask', 'finish', 'cancel'),
  pick: fc.nat(20),
});

test('whatever the order of calls, questions and cancellations, no question goes to another party', async () => {
  let delivered = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 25 }), async (steps) => {
      const attribution = new CallAttribution<{ party: string }>();
      // As the server sees them: it goes on with a cancelled call, and ends none that waits for an answer.
      const calls: { party: string; waiting?: boolean; cancelled?: boolean }[] = [];
      const misdelivered: string[] = [];
      for (const { permission, pick } of steps) {
        const call = calls[pick % calls.length];
        if (permission === 'call' || !call) {
          calls.push({ party: `party ${pick % 3}` });
          attribution.enter(calls.at(-1)!);
        } else if (permission === 'ask' && !call.waiting) {
          call.waiting = true;
          const check = ({ party }: { party: string }) =>
            party === call.party ? delivered++ : misdelivered.push(party);
          void attribution
            .identify()
            .then(check, () => {})
            .finally(() => (call.waiting = false));
        } else if (permission === 'cancel' && !call.cancelled) {
          call.cancelled = true;
          attribution.leave(call, false);
        } else if (permission === 'finish' && !call.waiting && !call.cancelled) {
          attribution.leave(calls.splice(calls.indexOf(call), 1)[0]!, true);
        }
        await new Promise(setImmediate);
      }
      expect(misdelivered).toEqual([]);
    }),
    { seed: 3, numRuns: 500 },
  );
  expect(delivered).toBeGreaterThan(100);
});

test('two parties that both ask are refused at once, since neither call will end', async () => {
  const attribution = new CallAttribution();
  for (const party of ['a', 'b']) attribution.enter({ party });
  const outcomes = await Promise.allSettled([attribution.identify(), attribution.identify()]);
  expect(outcomes).toMatchObject(
    Array(2).fill({ status: 'rejected', reason: { hint: expect.stringContaining('isolation: connection') } }),
  );
});
