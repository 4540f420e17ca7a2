import type { CallState, CallSummary, LiveConnection } from '@mcpctl/shared/console-api';
import type { Tone } from '../ui/controls';
import { visible } from '../ui/format';

export const STATES: Record<CallState, { title: string; tone: Tone }> = {
  running: { title: 'Running', tone: 'accent' },
  held: { title: 'Held', tone: 'warn' },
  ok: { title: 'Done', tone: 'ok' },
  error: { title: 'Failed', tone: 'bad' },
  cancelled: { title: 'Cancelled', tone: 'neutral' },
};

export const isScriptRun = ({ server, tool }: CallSummary): boolean => server === null && tool === 'run_code';

/** Of a call that a script made. */
export const callerOf = ({ parent }: CallSummary): string | undefined =>
  parent === undefined ? undefined : `Called by ${parent ? 'a script' : 'mcpctl run'}`;

export const clientName = (connection?: LiveConnection): string => visible(connection?.client ?? 'Unnamed agent');

export const toolName = ({ server, tool }: Pick<CallSummary, 'server' | 'tool'>): string =>
  visible(server ? `${server}/${tool}` : tool);
