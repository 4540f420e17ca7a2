import { Eye } from 'lucide-preact';
import type { VNode } from 'preact';
import { clientName } from '../live/names';
import { covers, paused } from '../live/pause';
import { connections } from '../live/store';
import { href, navigate, address } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { Button } from '../ui/controls';
import { formatTime, visible } from '../ui/format';

export function ConnectionTabs(): VNode {
  const params = Object.fromEntries(address.value.params);
  const all = [...connections.value.values()];
  const open = all.filter(({ endedAt }) => !endedAt);
  const listed = [...open, ...all.filter(({ endedAt }) => endedAt).reverse()];
  const chosen = connections.value.get(params.connection ?? '');
  const to = (connection?: string, ...item: string[]): string => href(['traffic', ...item], { ...params, connection });

  const agent = chosen ?? open[0];
  const showAgent = (): void => agent && navigate(to(agent.id, 'agent'));
  const step = (by: number): void => {
    const ring = [undefined, ...listed];
    navigate(to(ring.at((ring.indexOf(chosen) + by) % ring.length)?.id));
  };
  useShortcuts('Traffic', [
    { keys: ']', label: 'Next connection', run: () => step(1) },
    { keys: '[', label: 'Previous connection', run: () => step(-1) },
    { keys: 'a', label: 'What this agent sees', run: showAgent },
  ]);
  return (
    <div class="line connection-bar">
      <div class="connection-tabs" role="group" aria-label="Connections">
        <a class="tab" href={to()} aria-current={!params.connection}>
          All agents
        </a>
        {listed.map((each) => (
          <a
            key={each.id}
            href={to(each.id)}
            aria-current={each === chosen}
            class={`tab tone-${each.endedAt ? 'neutral' : covers(paused.value, each.id) ? 'warn' : 'ok'}`}
            title={`${visible(each.login)}, since ${formatTime(each.startedAt)}`}
          >
            <span class="dot" />
            <span class="truncate">{clientName(each)}</span>
            <span class="muted small truncate">
              {visible([each.project, each.proxyModel, each.endedAt && 'ended'].filter(Boolean).join(' · '))}
            </span>
          </a>
        ))}
      </div>
      {agent && !agent.endedAt && (
        <Button kind="ghost" icon={Eye} label="What this agent sees" onClick={showAgent}>
          <span class="wide-only">What this agent sees</span>
        </Button>
      )}
    </div>
  );
}
