import './studio.css';
import { CirclePause, PencilLine } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CorrectionSummary } from '@mcpctl/shared/console-api';
import { useAction, useLoad } from '../api/hooks';
import { toolName } from '../live/names';
import { isPaused } from '../live/pause';
import { calls, correctionsVersion, held, streamError } from '../live/store';
import { href, navigate, address } from '../navigation/router';
import { stepShortcuts, useShortcuts } from '../ui/shortcuts';
import { Split } from '../traffic/split';
import { Button } from '../ui/controls';
import { formatTime, visible } from '../ui/format';
import { Page } from '../ui/layout';
import { Await, Empty, ErrorNote, Failure, Loading } from '../ui/states';
import { ConnectionList } from './connection-list';
import { CorrectionPanel } from './correction-panel';
import { draftOf, drafts, release, unsent } from '../pause/drafts';
import { HeldEditor, TimeLeft, UnsentEdit } from './held-editor';
import { PauseButton } from '../pause/pause-controls';

const CORRECTIONS_AT_ONCE = 50;

interface Item {
  to: string;
  title: string;
  about: string | null;
  aside: ComponentChildren;
}

function Items({ items, current }: { items: Item[]; current?: string }): VNode {
  return (
    <>
      {items.map(({ to, title, about, aside }) => (
        <a key={to} class="item studio-item" href={to} aria-current={to === current}>
          <b class="truncate">{title}</b>
          <span class="muted small">{aside}</span>
          <span class="muted small truncate">{visible(about ?? 'No intent')}</span>
        </a>
      ))}
    </>
  );
}

function Idle(): VNode {
  return isPaused.value ? (
    <Empty icon={CirclePause} tone="warn" title="Waiting for a response">
      The next tool result of a paused agent stops here, for you to edit and release.
    </Empty>
  ) : (
    <Empty icon={PencilLine} title="Edit what an agent gets">
      Pause an agent, and its tool results wait here until you release them. Each edit is kept as a correction, against
      which you can replay a proxy model.
    </Empty>
  );
}

/** Tries every response, though one fails. */
async function releaseAll(): Promise<void> {
  const outcomes = await Promise.allSettled(held.value.map(release));
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
}

function Content(): VNode {
  const [, kind, id] = address.value.segments;
  const corrections = useLoad<{ items: CorrectionSummary[] }>('/local/console/corrections');
  const [firstVersion] = useState(correctionsVersion.value);
  useEffect(() => {
    if (correctionsVersion.value !== firstVersion) corrections.reload();
  }, [correctionsVersion.value]);
  const [shownCorrections, setShownCorrections] = useState(CORRECTIONS_AT_ONCE);
  const releasing = useAction(releaseAll);

  const isChosen = (call: { id: number }): boolean => kind === 'held' && String(call.id) === id;
  // A response stays open from its release to the answer, which may be an error.
  const open = [...held.value, ...drafts.value.filter(({ sending }) => sending).map(({ call }) => call)];
  const lost = unsent.value.find(
    ({ call }) => (isChosen(call) && !open.some(isChosen)) || (kind === 'unsent' && call.startedAt + call.id === id),
  );
  const correction = kind === 'corrections' ? id : undefined;
  const call = lost || correction ? undefined : (open.find(isChosen) ?? held.value[0]);

  const heldItems = held.value.map((each) => ({
    to: href(['studio', 'held', each.id]),
    title: `${toolName(each)}${draftOf(each)?.text === undefined ? '' : ' (edited)'}`,
    about: each.intent,
    aside: <TimeLeft call={each} />,
  }));
  const unsentItems = unsent.value.map(({ call: each, note }) => ({
    to: href(['studio', 'unsent', each.startedAt + each.id]),
    title: toolName(each),
    about: note || each.intent,
    aside: formatTime(each.startedAt),
  }));
  const correctionItems = (corrections.value?.items ?? []).slice(0, shownCorrections).map((each) => ({
    to: href(['studio', 'corrections', each.id]),
    title: toolName(each),
    about: each.note ?? each.intent,
    aside: formatTime(each.time),
  }));
  const current = lost
    ? unsentItems[unsent.value.indexOf(lost)]?.to
    : href(call ? ['studio', 'held', call.id] : address.value.segments);
  const step = (by: number): void => {
    const all = [...heldItems, ...unsentItems, ...correctionItems];
    const next = all[all.findIndex(({ to }) => to === current) + by];
    if (next) navigate(next.to, { replace: true });
  };
  useShortcuts('Studio', stepShortcuts('item', step));

  const list = (
    <div class="items studio-list">
      <ConnectionList />
      <section aria-label="Held responses">
        <div class="line small muted items-head">
          <h3>Held responses</h3>
          {heldItems.length > 0 && (
            <Button
              kind="ghost"
              title="Edited ones go with their edits"
              busy={releasing.busy}
              onClick={() => releasing.run()}
            >
              Release all
            </Button>
          )}
        </div>
        {releasing.error && heldItems.length > 0 && <ErrorNote error={releasing.error} />}
        <Items items={heldItems} current={current} />
        {heldItems.length === 0 && (
          <p class="small muted items-none">
            {isPaused.value ? 'None yet.' : 'None. Pause an agent to hold its results.'}
          </p>
        )}
      </section>
      {unsentItems.length > 0 && (
        <section aria-label="Edits that were not delivered">
          <h3 class="line small muted items-head">Edits that were not delivered</h3>
          <Items items={unsentItems} current={current} />
        </section>
      )}
      <section aria-label="Corrections">
        <h3 class="line small muted items-head">Corrections</h3>
        <Await loaded={corrections}>
          {({ items }) => (
            <>
              <Items items={correctionItems} current={current} />
              {items.length === 0 && (
                <p class="small muted items-none">None. Each edit that you release is kept here.</p>
              )}
              {items.length > shownCorrections && (
                <Button kind="ghost" onClick={() => setShownCorrections(shownCorrections + CORRECTIONS_AT_ONCE)}>
                  Show more
                </Button>
              )}
            </>
          )}
        </Await>
      </section>
    </div>
  );
  return (
    <Split view="studio" list={list} open={Boolean(kind)}>
      {correction ? (
        <CorrectionPanel id={correction} />
      ) : lost ? (
        <UnsentEdit draft={lost} />
      ) : call ? (
        <HeldEditor key={call.id} call={call} />
      ) : (
        <Idle />
      )}
    </Split>
  );
}

export function StudioView(): VNode {
  const waiting = streamError.value ? <Failure error={streamError.value} /> : <Loading />;
  return (
    <Page flush title="Studio" about="Hold responses, edit them, and switch proxy models" actions={<PauseButton />}>
      {calls.value ? <Content /> : waiting}
    </Page>
  );
}
