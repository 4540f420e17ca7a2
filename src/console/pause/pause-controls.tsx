import './pause.css';
import { CirclePause, Pause, Play, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { McpctlError } from '@mcpctl/shared/errors';
import { changePause, covers, isPaused, paused, pauseNotice, type Paused } from '../live/pause';
import { held, heldCount, watcher } from '../live/store';
import { href, address } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { Button } from '../ui/controls';
import { plural } from '../ui/format';
import { Note } from '../ui/states';
import { toast } from '../ui/toast';
import { draftOf } from './drafts';

/** Asks first where lifting the pause would let a response go on without its edit. */
export function setPause(change: (now: Paused) => Paused): void {
  const next = change(paused.value);
  const edited = held.value.filter((call) => !covers(next, call.connection) && draftOf(call)?.text !== undefined);
  if (edited.length > 0 && !confirm(`${plural(edited.length, 'response')} will go on without your edit. Resume?`))
    return;
  pauseNotice.value = undefined;
  changePause(change).catch((error) => toast(McpctlError.from(error).fullMessage, 'bad'));
}

export function PauseButton(): VNode | null {
  const toggle = (): void => setPause(() => (isPaused.peek() ? [] : 'all'));
  useShortcuts('Pausing', [{ keys: 'p', label: 'Pause all, or resume', run: toggle }]);
  if (paused.value === 'all') return null;
  return (
    <Button icon={Pause} disabled={!watcher.value} onClick={() => setPause(() => 'all')}>
      Pause all
    </Button>
  );
}

/** Above every view: an agent that waits for the user must not be forgotten. */
export function PauseBanner(): VNode {
  const which = paused.value;
  return (
    <>
      {pauseNotice.value && (
        <Note tone="warn">
          <div class="row">
            <span class="grow">{pauseNotice.value}</span>
            <Button kind="ghost" icon={X} label="Dismiss" onClick={() => (pauseNotice.value = undefined)} />
          </div>
        </Note>
      )}
      {isPaused.value && (
        <section class="line pause-banner" aria-label="Pause">
          <CirclePause size={15} aria-hidden />
          <span class="grow" role="status">
            <b>{which === 'all' ? 'All agents' : plural(which.length, 'agent')} paused</b> · {heldCount.value} held
            <span class="muted wide-only"> · Closing this page releases what it holds.</span>
          </span>
          {address.value.segments[0] !== 'studio' && <a href={href(['studio'])}>Open Studio</a>}
          <Button icon={Play} onClick={() => setPause(() => [])}>
            Resume
          </Button>
        </section>
      )}
    </>
  );
}
