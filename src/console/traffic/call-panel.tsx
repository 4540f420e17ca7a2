import { Braces, PencilLine, RotateCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { CallDetail, CallSummary, ReplayReply } from '@mcpctl/shared/console-api';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { useLoad } from '../api/hooks';
import { clientName, isScriptRun, STATES, toolName } from '../live/names';
import { connections } from '../live/store';
import { href } from '../navigation/router';
import { CodeBlock } from '../ui/code-block';
import { Badge, Button } from '../ui/controls';
import { formatTime, visible } from '../ui/format';
import { useShortcuts } from '../ui/shortcuts';
import { Await, Loading, Note } from '../ui/states';
import { Figures } from './figures';
import { ReplayForm } from './replay-form';
import { ResultTexts } from './result-texts';

export function Arguments({ value }: { value: CallDetail['arguments'] }): VNode | null {
  const [open, setOpen] = useState(false);
  const line = useMemo(() => visible(stringifyJson(value).slice(0, 400)), [value]);
  const whole = useMemo(() => open && stringifyJson(value, 2), [value, open]);
  if (!value) return null;
  return (
    <details class="arguments" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary class="line muted small">
        <Braces size={13} aria-hidden />
        Arguments
        {!open && <code class="truncate">{line}</code>}
      </summary>
      {whole && <CodeBlock label="Arguments" text={whole} />}
    </details>
  );
}

/** A script as its lines, which JSON would escape. Its other arguments follow. */
export function CallArguments({ detail }: { detail: CallDetail }): VNode {
  const { code, ...others } = detail.arguments ?? {};
  if (!isScriptRun(detail.call) || typeof code !== 'string') return <Arguments value={detail.arguments} />;
  return (
    <>
      <CodeBlock label="Script" text={code} />
      {Object.keys(others).length > 0 && <Arguments value={others} />}
    </>
  );
}

function labelOf({ state, parent }: CallSummary): string {
  if (parent !== undefined) return 'Given to the script';
  return state === 'held' ? 'To be delivered' : 'Delivered';
}

export function Intent({ text }: { text: string | null }): VNode | null {
  return text ? <p class="intent">“{visible(text)}”</p> : null;
}

function Result({ detail, replaying }: { detail: CallDetail; replaying: boolean }): VNode {
  const { call, original, error, notKept } = detail;
  const [last, setLast] = useState<ReplayReply>();
  const replay = replaying ? last : undefined;
  const trace = replay?.trace ?? detail.trace;
  const { originalTokens, deliveredTokens, ms } = replay ?? call;
  const author = isScriptRun(call) ? 'script' : 'server';
  return (
    <>
      <div class="stack detail-top">
        <Intent text={detail.trace?.intent ?? call.intent} />
        {Boolean(call.parent) && <a href={href(['traffic', call.parent!])}>Show the script that made this call</a>}
        <CallArguments detail={detail} />
        {replaying && <ReplayForm source={{ call: call.id }} initial={detail.trace ?? call} onReply={setLast} />}
        {error && <Note tone="bad">{visible(error)}</Note>}
        {notKept && <Note>{visible(notKept)}</Note>}
        {trace?.warnings.map((warning) => (
          <Note tone="warn">{visible(warning)}</Note>
        ))}
      </div>
      {deliveredTokens !== null && <Figures {...{ originalTokens, deliveredTokens, ms, trace }} />}
      {call.state === 'running' ? (
        <Loading text={`Waiting for the ${author}…`} />
      ) : (
        <ResultTexts
          comparison={replay ? { ...replay, original } : detail}
          label={replay ? 'Replayed' : labelOf(call)}
          author={author}
          note={replay ? 'A replay: no server was called, and no agent got this.' : undefined}
        />
      )}
    </>
  );
}

/** `onTouch` is called when the user turns to the panel, which must then stay on this call. */
export function CallPanel({ call, onTouch }: { call: CallSummary; onTouch(): void }): VNode {
  const loaded = useLoad<CallDetail>(`/local/console/calls/${call.id}`, { version: call.state });
  const [replaying, setReplaying] = useState(false);
  const canReplay = Boolean(loaded.value?.original) && call.method === 'tools/call';
  const toggleReplay = (): void => {
    onTouch();
    if (canReplay) setReplaying(!replaying);
  };
  useShortcuts('Traffic', [{ keys: 'r', label: 'Replay', run: toggleReplay }]);
  const connection = connections.value.get(call.connection);
  const { title, tone } = STATES[call.state];
  return (
    <article class="pane detail" aria-label="Call" onPointerDown={onTouch} onFocusIn={onTouch} onWheel={onTouch}>
      <header class="row detail-head">
        <h2 class="truncate">{toolName(call)}</h2>
        <Badge tone={tone}>{title}</Badge>
        {call.edited && <Badge tone="accent">Edited</Badge>}
        {call.method !== 'tools/call' && <Badge>{call.method}</Badge>}
        <span class="muted small grow truncate">
          {clientName(connection)} · {formatTime(call.startedAt)}
        </span>
        {call.state === 'held' && (
          <a class="button primary" href={href(['studio', 'held', call.id])}>
            <PencilLine size={14} aria-hidden />
            Edit and release
          </a>
        )}
        <Button icon={RotateCw} pressed={replaying} disabled={!canReplay} onClick={toggleReplay}>
          Replay
        </Button>
      </header>
      <Await loaded={loaded}>{(detail) => <Result detail={detail} replaying={replaying} />}</Await>
    </article>
  );
}
