import './text.css';
import { ChevronDown, ChevronUp, Copy, Search, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Button } from '../ui/controls';
import { formatCount, plural, visible } from '../ui/format';
import { useShortcuts } from '../ui/shortcuts';
import { copyText } from '../ui/toast';
import { findAll, MAX_MATCHES, type Span } from './spans';
import { TextViewer, type ViewerProps } from './text-viewer';

export interface PaneProps extends Omit<ViewerProps, 'matches' | 'match'> {
  /** Follows its length, in the head. */
  remark?: string;
  /** Blocks that are no text. */
  others?: string[];
  /** The key that opens its search. */
  findKey: string;
}

export function Stepper(props: { what: string; disabled?: boolean; onStep(by: number): void }): VNode {
  const { what, disabled, onStep } = props;
  return (
    <>
      <Button kind="ghost" icon={ChevronUp} label={`Previous ${what}`} disabled={disabled} onClick={() => onStep(-1)} />
      <Button kind="ghost" icon={ChevronDown} label={`Next ${what}`} disabled={disabled} onClick={() => onStep(1)} />
    </>
  );
}

/** A text of any size under a head with find and copy. */
export function TextPane({ remark, others = [], findKey, ...viewer }: PaneProps): VNode {
  const { label, text } = viewer;
  const pane = useRef<HTMLElement>(null);
  const [find, setFind] = useState<{ query: string; index: number }>();
  const matches = useMemo(() => findAll(text, find?.query ?? ''), [text, find?.query]);
  const index = Math.min(find?.index ?? 0, matches.length - 1);
  // A new object for each step, so that the only match is scrolled to again.
  const match = useMemo((): Span | undefined => matches[index] && { ...matches[index] }, [matches, find]);

  const focus = (selector: string): void => pane.current?.querySelector<HTMLElement>(selector)?.focus();
  const open = (): void => (find ? focus('input') : setFind({ query: '', index: 0 }));
  const close = (): void => {
    setFind(undefined);
    focus('.text-scroll');
  };
  const step = (by: number): void =>
    setFind(find && { ...find, index: (index + by + matches.length) % matches.length || 0 });
  useLayoutEffect(() => focus('input'), [Boolean(find)]);
  useShortcuts('Texts', [{ keys: findKey, label: `Find in "${label}"`, run: open }]);

  return (
    <section ref={pane} class="pane text-pane">
      {find ? (
        <header class="line text-head">
          <input
            class="grow"
            aria-label={`Find in ${label}`}
            placeholder={`Find in ${label.toLowerCase()}`}
            maxLength={200}
            value={find.query}
            onInput={({ currentTarget }) => setFind({ query: currentTarget.value, index: 0 })}
            onKeyDown={({ key, shiftKey }) => {
              if (key === 'Enter') step(shiftKey ? -1 : 1);
              if (key === 'Escape') close();
            }}
          />
          <span class="muted small" role="status">
            {find.query &&
              `${formatCount(index + 1)} of ${formatCount(matches.length)}${matches.length === MAX_MATCHES ? '+' : ''}`}
          </span>
          <Stepper what="match" disabled={!match} onStep={step} />
          <Button kind="ghost" icon={X} label="Close the search" onClick={close} />
        </header>
      ) : (
        <header class="line text-head">
          <h3>{label}</h3>
          <span class="muted small grow truncate">
            {plural(text.length, 'character')}
            {remark}
          </span>
          <Button kind="ghost" icon={Search} label={`Find in ${label}`} onClick={open} />
          <Button kind="ghost" icon={Copy} label={`Copy ${label}`} onClick={() => copyText(text)} />
        </header>
      )}
      <TextViewer {...viewer} matches={matches} match={match} />
      {others.length > 0 && <footer class="text-others muted small">Also: {visible(others.join('; '))}</footer>}
    </section>
  );
}
