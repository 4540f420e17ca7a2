import { Copy } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Button } from './controls';
import { formatCount, visible } from './format';
import { copyText } from './toast';

const PART = 50_000;

/** Untrusted text, a part at a time: laying out megabytes would freeze the page. */
export function CodeBlock({ text, label }: { text: string; label: string }): VNode {
  const [chosen, setChosen] = useState({ text, start: 0 });
  const start = chosen.text === text ? chosen.start : 0;
  const end = Math.min(start + PART, text.length);
  const part = useMemo(() => visible(text.slice(start, end).replaceAll('\r\n', '\n')), [text, start]);
  return (
    <div class="stack code-block">
      <pre key={start} class="code" role="region" aria-label={label} tabIndex={0}>
        {part}
      </pre>
      {text.length > PART && (
        <div class="row">
          <span class="muted small grow">
            Characters {formatCount(start + 1)} to {formatCount(end)} of {formatCount(text.length)}
          </span>
          <Button disabled={start === 0} onClick={() => setChosen({ text, start: start - PART })}>
            Previous
          </Button>
          <Button disabled={end === text.length} onClick={() => setChosen({ text, start: end })}>
            Next
          </Button>
          <Button icon={Copy} label="Copy all" onClick={() => copyText(text)} />
        </div>
      )}
    </div>
  );
}
