import './overview.css';
import type { VNode } from 'preact';
import type { Overview } from '@mcpctl/shared/api';
import { parseDuration } from '@mcpctl/shared/units';
import { useLoad } from '../api/hooks';
import { NoServers, StateBadge } from '../servers/server-state';
import { href, address, setParams } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { Segmented } from '../ui/controls';
import { formatMs, visible } from '../ui/format';
import { Card, Page } from '../ui/layout';
import { Await } from '../ui/states';
import { Usage } from './usage';

const POLL_MS = 5000;
const RANGES = ['15m', '1h', '6h', '24h'];
const WORST_FIRST = ['failed', 'starting', 'running', 'stopped'];

function summaryOf({ servers, database }: Overview): string {
  const counts = WORST_FIRST.flatMap((state) => {
    const { length } = servers.filter((server) => server.state === state);
    return length > 0 ? `${length} ${state}` : [];
  });
  return [...counts, `database ${formatMs(database.latencyMs ?? null)}`].join(' · ');
}

function Health(): VNode {
  const health = useLoad<Overview>('/api/v1/health/overview', { everyMs: POLL_MS });
  return (
    <Card title="Servers" actions={health.value && <span class="muted small">{summaryOf(health.value)}</span>}>
      <Await loaded={health}>
        {({ servers }) =>
          servers.length === 0 ? (
            <NoServers />
          ) : (
            <div class="health">
              {servers
                .toSorted((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state))
                .map(({ name, state, message }) => (
                  <a key={name} class="tab" href={href(['servers', name])} title={message && visible(message)}>
                    <span class="truncate grow">{name}</span>
                    <StateBadge state={state} />
                  </a>
                ))}
            </div>
          )
        }
      </Await>
    </Card>
  );
}

export function OverviewView(): VNode {
  const range = RANGES.find((each) => each === address.value.params.get('range')) ?? '1h';
  const choose = (chosen: string): void => setParams({ range: chosen });
  const next = RANGES[(RANGES.indexOf(range) + 1) % RANGES.length]!;
  useShortcuts('Overview', [{ keys: 'r', label: 'Next time range', run: () => choose(next) }]);
  const options = RANGES.map((each) => [each, each] as const);
  return (
    <Page title="Overview" actions={<Segmented label="Time range" value={range} options={options} onChange={choose} />}>
      <Usage rangeMs={parseDuration(range)!} />
      <Health />
    </Page>
  );
}
