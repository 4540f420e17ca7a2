import { ArrowDownToLine, ScrollText } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LogLine } from '@mcpctl/shared/api';
import { useStream } from '../api/hooks';
import { path } from '../api/request';
import { useShortcuts } from '../ui/shortcuts';
import { Button } from '../ui/controls';
import { formatCount, plural, visible } from '../ui/format';
import { Card } from '../ui/layout';
import { contains, SearchBox } from '../ui/search-box';
import { Await, Empty } from '../ui/states';
import { Time } from '../ui/time';

const MAX_LINES = 1000;
const MAX_LINE_LENGTH = 2000;
const TERMINAL_COLOUR = /\p{Cc}\[[\d;]*m/gu;

/** Made once for each line, so that a new line does not render the others again. */
const rendered = new WeakMap<LogLine, VNode>();
let lastKey = 0;

function rowOf(line: LogLine, server: string): VNode {
  const { time, instance, stream, text } = line;
  const cut = text.length - MAX_LINE_LENGTH;
  const row = rendered.get(line) ?? (
    <div key={++lastKey} class={`log-line from-${stream}`}>
      <Time time={time} />
      <span class="log-stream wide-only">{stream}</span>
      <span class="grow">
        {instance !== server && <span class="muted">{visible(instance)} </span>}
        {visible(text.slice(0, MAX_LINE_LENGTH).replace(TERMINAL_COLOUR, ''))}
        {cut > 0 && <span class="muted"> … and {plural(cut, 'character')} more</span>}
      </span>
    </div>
  );
  rendered.set(line, row);
  return row;
}

export function Logs({ server }: { server: string }): VNode {
  const live = useStream<LogLine>(path`/api/v1/servers/${server}/logs?follow=true&tail=${MAX_LINES}`, MAX_LINES);
  const [filter, setFilter] = useState('');
  /** What is shown while the user reads. Otherwise a busy server would push it out. */
  const [frozen, setFrozen] = useState<LogLine[]>();
  const box = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const all = frozen ?? live.value ?? [];
  const lines = all.filter(({ instance, stream, text }) =>
    contains(`${instance === server ? '' : instance} ${stream} ${text}`, filter),
  );

  const toggle = (): void => setFrozen(frozen ? undefined : all);
  useShortcuts('Server', [{ keys: 'f', label: 'Follow the logs, or stop', run: toggle }]);
  useLayoutEffect(() => {
    const element = box.current;
    if (frozen || !element) return;
    // ResizeObserver also fires once at the start.
    const observer = new ResizeObserver(() => {
      element.scrollTop = element.scrollHeight;
      lastTop.current = element.scrollTop;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [frozen, live.value, filter]);
  const onScroll = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    const { scrollTop, scrollHeight, clientHeight } = currentTarget;
    if (!frozen && scrollTop < lastTop.current && scrollHeight - scrollTop - clientHeight > 4) setFrozen(all);
  };

  const actions = live.value && (
    <>
      <span class="muted small wide-only">
        {filter && `${formatCount(lines.length)} of `}
        {all.length === MAX_LINES && 'the last '}
        {plural(all.length, 'line')}
      </span>
      <SearchBox view="Server" label="Filter lines" value={filter} onInput={setFilter} />
      <Button icon={ArrowDownToLine} pressed={!frozen} onClick={toggle}>
        Follow
      </Button>
    </>
  );
  return (
    <div class="logs">
      <Card title="Logs" actions={actions} flush>
        <Await loaded={live}>
          {() =>
            lines.length === 0 ? (
              <Empty icon={ScrollText} title={all.length > 0 ? 'No line fits the filter' : 'Nothing logged yet'}>
                What the server writes shows here as it comes.
              </Empty>
            ) : (
              <div ref={box} class="log-lines mono" role="log" aria-live="off" tabIndex={0} onScroll={onScroll}>
                {lines.map((line) => rowOf(line, server))}
              </div>
            )
          }
        </Await>
      </Card>
    </div>
  );
}
