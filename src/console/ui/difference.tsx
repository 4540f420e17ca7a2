import { diffLines, diffWordsWithSpace, type Change } from 'diff';
import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { CodeBlock } from './code-block';

const MAX_COMPARED_LENGTH = 200_000;
const LIMITS = { timeout: 200 };

/** Where lines replace others, the words that differ are marked. */
function marked(change: Change, counterpart: Change | undefined): ComponentChildren {
  const text = change.value.replace(/\n$/, '');
  if (!counterpart) return text;
  const other = counterpart.value.replace(/\n$/, '');
  const words = change.added ? diffWordsWithSpace(other, text, LIMITS) : diffWordsWithSpace(text, other, LIMITS);
  const own = words?.filter(({ added, removed }) => !(change.added ? removed : added));
  return own?.map(({ added, removed, value }) => (added || removed ? <mark>{value}</mark> : value)) ?? text;
}

function rowsOf(before: string, after: string): VNode[] | undefined {
  if (before.length + after.length > MAX_COMPARED_LENGTH) return undefined;
  return diffLines(before && `${before}\n`, `${after}\n`, LIMITS)?.map((change, at, all) => {
    const [previous, next] = [all[at - 1], all[at + 1]];
    if (change.added) return <ins>{marked(change, previous?.removed ? previous : undefined)}</ins>;
    if (change.removed) return <del>{marked(change, next?.added ? next : undefined)}</del>;
    return <span class="muted">{marked(change, undefined)}</span>;
  });
}

/** Two texts that have been through `visible`, line by line. Those too large to compare are shown whole. */
export function Difference({ before, after }: { before: string; after: string }): VNode {
  const rows = useMemo(() => rowsOf(before, after), [before, after]);
  if (rows) return <pre class="code difference">{rows}</pre>;
  return (
    <div class="stack code-block">
      <p class="muted">This is too large to compare here. Before:</p>
      <CodeBlock label="Before" text={before} />
      <p class="muted">After:</p>
      <CodeBlock label="After" text={after} />
    </div>
  );
}
