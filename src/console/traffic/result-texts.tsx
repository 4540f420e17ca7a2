import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Comparison } from '@mcpctl/shared/console-api';
import type { SpanPair } from '../text/difference';
import { SideBySide } from '../text/side-by-side';
import { TextPane } from '../text/text-pane';

interface ResultProps {
  comparison: Comparison;
  /** Of the side that the proxy model made. */
  label: string;
  note?: string;
  /** Who gave the original. */
  author: 'server' | 'script';
}

export function ResultTexts({ comparison, label, note, author }: ResultProps): VNode | null {
  const { original, delivered, unchanged, kept } = comparison;
  // In the order in which the agent reads them.
  const places = useMemo(
    () =>
      kept
        .toSorted((a, b) => a[1] - b[1])
        .map(([left, right, length]): SpanPair => [
          { start: left, end: left + length },
          { start: right, end: right + length },
        ]),
    [kept],
  );
  if (original && delivered) {
    return (
      <SideBySide
        left={{ ...original, label: 'Original' }}
        right={{ ...delivered, label }}
        places={places}
        kind="kept place"
        note={note ?? (places.length > 0 && 'Click a highlight to see it on the other side.')}
      />
    );
  }
  const only = delivered ?? original;
  if (!only) return null;
  const remark = unchanged ? `, as the ${author} gave them` : '';
  return <TextPane {...only} label={delivered || unchanged ? label : 'Original'} remark={remark} findKey="f" />;
}
