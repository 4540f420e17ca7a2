import { PencilOff, Send, Trash2, Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { CallDetail, CallSummary } from '@mcpctl/shared/console-api';
import { useAction, useLoad } from '../api/hooks';
import { clientName, toolName } from '../live/names';
import { connections } from '../live/store';
import { address } from '../navigation/router';
import { discard, draftOf, edit, release, type Draft } from '../pause/drafts';
import { needsCodeLabels } from '../text/layout';
import { toMarks } from '../text/spans';
import { TextPane } from '../text/text-pane';
import { CallArguments, Intent } from '../traffic/call-panel';
import { choose } from '../traffic/split';
import { Badge, Button, withValue } from '../ui/controls';
import { formatSpan, plural, visible } from '../ui/format';
import { useShortcuts } from '../ui/shortcuts';
import { Await, Empty, ErrorNote, Note } from '../ui/states';
import { useNow } from '../ui/time';
import { withLineEndsOf } from './line-ends';

/** A text area lays out all of its text at each key. */
const MAX_QUICK_CHARACTERS = 200_000;

export function TimeLeft({ call: { heldUntil } }: { call: CallSummary }): VNode {
  const now = useNow();
  return (
    <span title="Then it goes on by itself">{heldUntil && `${formatSpan(Date.parse(heldUntil) - now)} left`}</span>
  );
}

function Editor({ call, detail }: { call: CallSummary; detail: CallDetail }): VNode {
  const { original, kept, editable } = detail;
  const draft = draftOf(call);
  const source = editable?.text ?? '';
  const text = draft?.text ?? source;
  const isEdited = draft?.text !== undefined;
  const [slowIsFine, setSlowIsFine] = useState(text.length <= MAX_QUICK_CHARACTERS);
  const marks = useMemo(() => toMarks(kept.map(([start, , length]) => ({ start, end: start + length }))), [kept]);
  const hidesSome = useMemo(() => needsCodeLabels(source), [source]);
  const area = useRef<HTMLTextAreaElement>(null);
  const change = (fields: Partial<Draft>): void => {
    edit(call, fields);
    choose('studio', ['held', call.id], { replace: true });
  };
  const type = (typed: string): void => {
    const next = withLineEndsOf(source, typed);
    change({ text: next === source ? undefined : next });
  };
  const send = useAction(async () => {
    await release(call);
    if (address.peek().segments.join('/') === `studio/held/${call.id}`) choose('studio', [], { replace: true });
  });
  useShortcuts('Studio', [
    { keys: 'e', label: 'Edit the response', run: () => area.current?.focus() },
    { keys: 'Mod+Enter', label: 'Release the response', run: send.run },
  ]);
  return (
    <>
      <div class="stack detail-top">
        <Intent text={call.intent} />
        <CallArguments detail={detail} />
        {detail.notKept && <Note>{visible(detail.notKept)}</Note>}
        {hidesSome && (
          <Note tone="warn">This response has control or invisible characters, which the editor does not show.</Note>
        )}
      </div>
      <div class="sides">
        {original && (
          <TextPane {...original} label="Original" marks={marks} tone="kept" chosen={marks[0]} findKey="f" />
        )}
        <section class="pane text-pane">
          <header class="line text-head">
            <h3>For the agent</h3>
            <span class="muted small grow truncate">
              {plural(text.length, 'character')}
              {editable?.format === 'json' && ', the whole result as JSON'}
            </span>
            <Button kind="ghost" icon={Undo2} disabled={!isEdited} onClick={() => type(source)}>
              Revert
            </Button>
          </header>
          {editable && (slowIsFine || text.length <= MAX_QUICK_CHARACTERS) ? (
            <textarea
              ref={area}
              class="studio-text"
              aria-label="Response for the agent"
              spellcheck={false}
              readOnly={send.busy}
              value={text}
              onInput={withValue(type)}
            />
          ) : (
            <Empty icon={PencilOff} title={editable ? 'Typing in a text this long is slow' : 'This cannot be edited'}>
              {editable && (
                <div class="row">
                  <Button onClick={() => type('')}>Write a new one</Button>
                  <Button onClick={() => setSlowIsFine(true)}>Edit it anyway</Button>
                </div>
              )}
            </Empty>
          )}
        </section>
      </div>
      <footer class="studio-release">
        <ErrorNote error={send.error} />
        <input
          class="grow"
          aria-label="Note"
          placeholder="Why did you edit it? This is kept with the correction."
          value={draft?.note ?? ''}
          onInput={withValue((note) => change({ note }))}
        />
        <Button kind="primary" icon={Send} busy={send.busy} onClick={() => send.run()}>
          {isEdited ? 'Release with the edit' : 'Release as it is'}
        </Button>
      </footer>
    </>
  );
}

export function HeldEditor({ call }: { call: CallSummary }): VNode {
  const loaded = useLoad<CallDetail>(`/local/console/calls/${call.id}`);
  return (
    <article class="pane detail" aria-label="Held response">
      <header class="row detail-head">
        <h2 class="truncate">{toolName(call)}</h2>
        <Badge tone="warn">
          <TimeLeft call={call} />
        </Badge>
        <span class="muted small grow truncate">{clientName(connections.value.get(call.connection))} is waiting</span>
      </header>
      <Await loaded={loaded}>{(detail) => <Editor call={call} detail={detail} />}</Await>
    </article>
  );
}

export function UnsentEdit({ draft: { call, text = '', note } }: { draft: Draft }): VNode {
  return (
    <article class="pane detail" aria-label="Edit that was not delivered">
      <header class="row detail-head">
        <h2 class="truncate grow">{toolName(call)}</h2>
        <Button kind="danger" icon={Trash2} onClick={() => discard(call)}>
          Discard
        </Button>
      </header>
      <div class="stack detail-top">
        <Note tone="warn">
          This response is no longer held, and the agent did not get your edit. It stays here until you discard it or
          close the page.
        </Note>
        {note && <p>Your note: {visible(note)}</p>}
      </div>
      <TextPane label="Your edit" text={text} findKey="f" />
    </article>
  );
}
