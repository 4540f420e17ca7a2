import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { useShortcuts } from '../ui/shortcuts';
import { formatCount, plural } from '../ui/format';
import type { SpanPair } from './difference';
import { toMarks } from './spans';
import { Stepper, TextPane, type PaneProps } from './text-pane';

type Side = Pick<PaneProps, 'label' | 'text' | 'others'>;

interface SideBySideProps {
  left: Side;
  right: Side;
  /** The same array for as long as the texts are the same. */
  places: SpanPair[];
  kind: 'kept place' | 'change';
  note?: ComponentChildren;
}

/** Two texts with the places that they share, or in which they differ. Choosing a place shows it in both. */
export function SideBySide({ left, right, places, kind, note }: SideBySideProps): VNode {
  const marks = useMemo(() => [0, 1].map((side) => toMarks(places.map((place) => place[side]!))), [places]);
  const [choice, setChoice] = useState<{ places: SpanPair[]; index: number }>();
  const current = choice?.places === places ? choice : undefined;
  const index = current?.index ?? 0;
  const spans = useMemo(() => places[index]?.map((span) => ({ ...span })), [places, current]);
  const step = (by: number): void => {
    if (places.length > 0) setChoice({ places, index: (index + by + places.length) % places.length });
  };
  useShortcuts('Texts', [
    { keys: 'n', label: `Next ${kind}`, run: () => step(1) },
    { keys: 'N', label: `Previous ${kind}`, run: () => step(-1) },
  ]);
  const tones = kind === 'change' ? (['removed', 'added'] as const) : (['kept', 'kept'] as const);
  return (
    <div class="pane side-by-side">
      <div class="sides">
        {[left, right].map((side, at) => (
          <TextPane
            {...side}
            findKey={at === 0 ? 'f' : 'F'}
            marks={marks[at]}
            tone={tones[at]}
            chosen={spans?.[at]}
            onMark={(place) => setChoice({ places, index: place })}
          />
        ))}
      </div>
      <footer class={`line sides-foot small marks-${tones[1]}`}>
        <span class="swatch" />
        <span role="status">
          {places.length > 0 ? `${formatCount(index + 1)} of ${plural(places.length, kind)}` : `No ${kind}s`}
        </span>
        <Stepper what={kind} disabled={places.length === 0} onStep={step} />
        <span class="muted grow truncate wide-only">{note}</span>
      </footer>
    </div>
  );
}
