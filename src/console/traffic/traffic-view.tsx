import './traffic.css';
import { Activity, MousePointerClick, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { CallSummary } from '@mcpctl/shared/console-api';
import { STATES } from '../live/names';
import { calls, connections, streamError, watcher } from '../live/store';
import { address, setParams } from '../navigation/router';
import { PauseButton } from '../pause/pause-controls';
import { Badge, Button, withValue } from '../ui/controls';
import { Page } from '../ui/layout';
import { SearchBox } from '../ui/search-box';
import { stepShortcuts, useShortcuts } from '../ui/shortcuts';
import { Command, Empty, Failure, Loading } from '../ui/states';
import { AgentPanel } from './agent-panel';
import { CallList } from './call-list';
import { CallPanel } from './call-panel';
import { ConnectionTabs } from './connection-tabs';
import { filterCalls, newestOf } from './filter';
import { choose, isNarrow, Split } from './split';

/** While the newest call is followed, its detail changes no faster than this. */
const FOLLOW_MS = 600;

function useFollowed(newest: number | undefined, active: boolean): number | undefined {
  const [shown, setShown] = useState(newest);
  const changedAt = useRef(0);
  useEffect(() => {
    if (!active || newest === shown) return;
    const show = (): void => {
      changedAt.current = performance.now();
      setShown(newest);
    };
    const timer = setTimeout(show, changedAt.current + FOLLOW_MS - performance.now());
    return () => clearTimeout(timer);
  }, [newest, shown, active]);
  return shown;
}

function Calls({ all }: { all: CallSummary[] }): VNode {
  const { segments, params } = address.value;
  const connection = params.get('connection') ?? '';
  const search = params.get('q') ?? '';
  const state = params.get('state') ?? '';
  const listed = useMemo(() => filterCalls(all, { connection, search, state }), [all, connection, search, state]);
  const [, chosen] = segments;
  const [scrolledAway, setScrolledAway] = useState(false);
  useEffect(() => setScrolledAway(false), [connection, search, state]);
  const following = !chosen && !scrolledAway;
  const followed = useFollowed(newestOf(listed)?.id, following);
  const shownId = chosen ? Number(chosen) : isNarrow.value ? undefined : followed;
  const shown = all.findLast(({ id }) => id === shownId);
  // A call that is being read stays, though newer ones push it out of the list.
  const lastShown = useRef(shown);
  if (shown || lastShown.current?.id !== shownId) lastShown.current = shown;

  const follow = (): void => {
    setScrolledAway(false);
    choose('traffic');
  };
  const step = (by: number): void => {
    const at = listed.findIndex(({ id }) => id === shownId);
    const next = at < 0 ? listed.at(-1) : (listed[at + by] ?? listed[at]);
    if (next) choose('traffic', [next.id], { replace: Boolean(chosen) });
  };
  useShortcuts('Traffic', [
    ...stepShortcuts('call', step),
    ...['l', 'Escape'].map((keys) => ({ keys, label: 'Follow the newest call', run: follow })),
  ]);

  const list = (
    <>
      <div class="call-filters">
        <SearchBox
          view="Traffic"
          label="Search the calls"
          placeholder="Search tools and intents"
          value={search}
          onInput={(q) => setParams({ q })}
        />
        <select aria-label="State" value={state} onChange={withValue((chosen) => setParams({ state: chosen }))}>
          <option value="">Any state</option>
          {Object.entries(STATES).map(([value, { title }]) => (
            <option value={value}>{title}</option>
          ))}
        </select>
      </div>
      {listed.length > 0 ? (
        <CallList calls={listed} shownId={shownId} {...{ following, follow, setScrolledAway }} />
      ) : search || state ? (
        <Empty icon={SearchX} title="No call matches">
          <Button onClick={() => setParams({ q: '', state: '' })}>Clear the filters</Button>
        </Empty>
      ) : (
        <Empty icon={Activity} title="No calls yet">
          They show here as the agent makes them.
        </Empty>
      )}
    </>
  );
  const agent = connections.value.get(connection);
  const call = lastShown.current;
  return (
    <Split view="traffic" list={list} open={Boolean(chosen)}>
      {chosen === 'agent' && agent ? (
        <AgentPanel key={agent.id} connection={agent} />
      ) : call ? (
        <CallPanel key={call.id} call={call} onTouch={() => chosen || choose('traffic', [call.id])} />
      ) : (
        <Empty icon={MousePointerClick} title={chosen ? 'This is no longer kept' : 'Nothing to show yet'}>
          Choose a call to see what the server gave, and what the agent got.
        </Empty>
      )}
    </Split>
  );
}

function Content(): VNode {
  const all = calls.value;
  if (!all) return streamError.value ? <Failure error={streamError.value} /> : <Loading />;
  if (all.length === 0 && connections.value.size === 0) {
    return (
      <Empty icon={Activity} title="Waiting for an agent">
        <p>
          Each call shows here as it happens, with what the server gave and what the agent got. To connect an agent:
        </p>
        <Command text="mcpctl claude generate" />
      </Empty>
    );
  }
  return (
    <>
      {!(isNarrow.value && address.value.segments[1]) && <ConnectionTabs />}
      <Calls all={all} />
    </>
  );
}

export function TrafficView(): VNode {
  const live = (
    <Badge dot tone={watcher.value ? 'ok' : 'warn'}>
      {watcher.value ? 'Live' : 'Connecting'}
    </Badge>
  );
  return (
    <Page flush title="Traffic" about={live} actions={<PauseButton />}>
      <Content />
    </Page>
  );
}
