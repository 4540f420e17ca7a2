import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { AuditEntry, AuditOutcome } from '@mcpctl/shared/api';
import { setParams } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { Badge, type Tone } from '../ui/controls';
import { formatMs, visible } from '../ui/format';
import { Time } from '../ui/time';

const TONES: Partial<Record<AuditOutcome, Tone>> = {
  ok: 'ok',
  error: 'bad',
  timeout: 'bad',
  denied: 'warn',
  pending: 'accent',
};

export function Outcome({ outcome }: { outcome: AuditOutcome }): VNode {
  return <Badge tone={TONES[outcome]}>{outcome}</Badge>;
}

export function EntryTable({ entries, chosen }: { entries: AuditEntry[]; chosen: string | null }): VNode {
  const body = useRef<HTMLTableSectionElement>(null);
  const step = (by: number): void => {
    const at = entries.findIndex(({ id }) => id === chosen);
    const next = entries[at === -1 ? 0 : at + by];
    if (next) setParams({ entry: next.id });
  };
  useShortcuts('Audit', [
    { keys: 'j', label: 'Next entry', run: () => step(1) },
    { keys: 'k', label: 'Previous entry', run: () => step(-1) },
  ]);
  useEffect(
    () => void body.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
    [chosen],
  );
  return (
    <table class="table">
      <thead>
        <tr>
          <th>Time</th>
          <th class="wide-only">User</th>
          <th class="wide-only">Action</th>
          <th class="wide-only">Server</th>
          <th class="fill">Target</th>
          <th>Outcome</th>
          <th class="number wide-only">Took</th>
        </tr>
      </thead>
      <tbody ref={body}>
        {entries.map(({ id, time, user, action, server, target, outcome, error, durationMs }) => (
          <tr key={id} class="clickable" aria-current={id === chosen} onClick={() => setParams({ entry: id })}>
            <td>
              <button type="button" class="row-link audit-time">
                <Time time={time} />
              </button>
            </td>
            <td class="audit-name truncate wide-only">{visible(user ?? '–')}</td>
            <td class="audit-name truncate wide-only">{visible(action)}</td>
            <td class="audit-name truncate wide-only">{visible(server ?? '')}</td>
            <td class="fill">
              <span class="audit-action muted">{visible(action === 'tools/call' ? (server ?? '') : action)} </span>
              {visible(target ?? '')} <span class="muted">{visible(error ?? '')}</span>
            </td>
            <td>
              <Outcome outcome={outcome} />
            </td>
            <td class="number muted wide-only">{formatMs(durationMs)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
