// What a script has called, so that an agent does not repeat a write after a failure.
import { countEach } from '../aggregate';

export interface LoggedCall {
  name: string;
  arguments: string;
  isReadOnly: boolean;
  /** A call that is still `open` when the script ends is cancelled, and may have run. */
  state: 'open' | 'done' | 'failed';
}

const MAX_LINES = 40;
const ARGUMENT_CHARS = 120;
const STATES = { open: 'cancelled, and may have run', done: 'done', failed: 'failed' };

const lineOf = ({ name, arguments: args, state }: LoggedCall): string =>
  `- ${name} ${args.length > ARGUMENT_CHARS ? `${args.slice(0, ARGUMENT_CHARS)}…` : args}: ${STATES[state]}`;

function counted(calls: LoggedCall[]): string[] {
  const counts = countEach(calls.map(({ name, state }) => `${name}: ${STATES[state]}`));
  return [...counts].map(([key, count]) => `- ${count} × ${key}`);
}

/** Each call in order. Of many, the counts and the last that may have written. */
export function describeCalls(calls: LoggedCall[], run: string): string[] {
  if (!calls.length) return ['It had made no call.'];
  const lead = 'These calls had been made. Do not repeat those that write:';
  if (calls.length <= MAX_LINES) return [lead, ...calls.map(lineOf)];
  const writes = calls.filter(({ isReadOnly }) => !isReadOnly).slice(-MAX_LINES / 2);
  return [
    lead,
    ...counted(calls).slice(0, MAX_LINES / 2),
    ...(writes.length ? ['The last that may write:', ...writes.map(lineOf)] : []),
    `All are in: mcpctl get audit --request-id ${run}`,
  ];
}
