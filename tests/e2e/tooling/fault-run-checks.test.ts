import { expect, test } from 'vitest';
import { answerTo, check } from '../../../bench/faults/check';
import { FAULT_KINDS, schedule } from '../../../bench/faults/faults';
import { seeded } from '../../../bench/faults/random';

const call = (id, startedAt, ending, text) => ({
  id,
  server: 'process',
  workMs: 0,
  startedAt,
  endedAt: startedAt + 10,
  ending,
  text,
});

/** One call is answered, one is cut off by the fault, and one is refused during it. */
const sound = (): any => ({
  calls: [
    call('answered', 0, 'answer', answerTo('answered')),
    call('cut', 95, 'own error', 'lost the connection to mcpd. The call may have run. Try: mcpctl status'),
    call('refused', 150, 'own error', 'the database is down. It did not run. Try: mcpctl status'),
  ],
  faults: [{ kind: 'kill', killsMcpd: true, struckAt: 100, overAt: 200, recoveredAt: 300, leftPending: 0 }],
  reached: ['answered', 'cut'].map((id) => ({ id, server: 'process' })),
  audit: [
    { id: 'answered', outcome: 'ok' },
    { id: 'cut', outcome: 'unknown' },
  ],
  auditVerified: true,
  leftovers: [],
});

test('sound records give no finding', () => {
  expect(check(sound())).toEqual([]);
});

test.each<[string, string, (records: any) => unknown]>([
  ['a call that hangs', 'no ending in time', ({ calls }) => (calls[0].endedAt = calls[0].ending = undefined)],
  ['a late answer', 'no ending in time', ({ calls }) => (calls[0].endedAt = 30_001)],
  ["another call's answer", 'wrong answer', ({ calls }) => (calls[0].text = answerTo('cut'))],
  ['an answer from no server', 'wrong answer', ({ reached, audit }) => [reached.shift(), audit.shift()]],
  ['a call at the other server', 'wrong server', ({ reached }) => (reached[0].server = 'container')],
  ["an error of the client's", 'unclear error', ({ calls }) => (calls[2].ending = 'other error')],
  ['an error without advice', 'unclear error', ({ calls }) => (calls[2].text = 'read ECONNRESET')],
  ['a false "did not run"', 'error hides that it ran', ({ calls }) => (calls[1].text += ' It did not run.')],
  ['no "may have run"', 'error hides that it ran', ({ calls }) => (calls[1].text = 'it is gone. Try again.')],
  ['a failure in a rolling restart', 'failed without a cause', ({ faults }) => (faults[0].harmless = true)],
  [
    'a failure after the recovery',
    'failed without a cause',
    ({ calls }) => (calls[2].startedAt = calls[2].endedAt = 301),
  ],
  ['a failure before the fault', 'failed without a cause', ({ calls }) => (calls[1].endedAt = 99)],
  ['a second run', 'ran twice', ({ reached }) => reached.push(reached[1])],
  ['a run that nobody asked for', 'ran unasked', ({ reached }) => reached.push({ id: 'stray', server: 'process' })],
  ['a missing row', 'no audit row', ({ audit }) => audit.pop()],
  ['a second row', 'several audit rows', ({ audit }) => audit.push(audit[0])],
  [
    '"ok" for a call that never ran',
    'wrong audit outcome',
    ({ audit }) => audit.push({ id: 'refused', outcome: 'ok' }),
  ],
  ['"error" for an answered call', 'wrong audit outcome', ({ audit }) => (audit[0].outcome = 'error')],
  ['"unknown" though no mcpd died', 'outcome lost without a cause', ({ faults }) => delete faults[0].killsMcpd],
  ['a pending row', 'audit row pending', ({ audit }) => (audit[1].outcome = 'pending')],
  ['a row that only a later restart closed', 'audit row pending', ({ faults }) => (faults[0].leftPending = 1)],
  ['a broken chain', 'audit verify failed', (records) => (records.auditVerified = false)],
  ['an agent that stays cut off', 'no recovery', ({ faults }) => delete faults[0].recoveredAt],
  ['a slow recovery', 'no recovery', ({ faults }) => (faults[0].recoveredAt = 30_201)],
  ['a container that stays', 'left running', ({ leftovers }) => leftovers.push('container /mcpctl-1 (running)')],
])('%s is found as "%s"', (_what, rule, doctor) => {
  const records = sound();
  doctor(records);
  expect([...new Set(check(records).map((finding) => finding.rule))]).toEqual([rule]);
});

test('the seed fixes the order of the faults, and the first round has each kind once', () => {
  const order = (seed) => schedule(FAULT_KINDS.length, true, seeded(seed, 'order')).map(({ name }) => name);
  expect(order(1)).toEqual(order(1));
  expect(order(1)).not.toEqual(order(2));
  expect(order(2).toSorted()).toEqual(FAULT_KINDS.map(({ name }) => name).toSorted());
});
