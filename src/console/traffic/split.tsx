import { signal } from '@preact/signals';
import { ArrowLeft } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { href, navigate, address } from '../navigation/router';
import { Button } from '../ui/controls';

const narrow = matchMedia('(max-width: 1000px)');
export const isNarrow = signal(narrow.matches);
narrow.addEventListener('change', ({ matches }) => (isNarrow.value = matches));

/** Goes to an item of a view, or to none, and keeps the filters. */
export function choose(view: string, item: (string | number)[] = [], options?: { replace: boolean }): void {
  navigate(href([view, ...item], Object.fromEntries(address.peek().params)), options);
}

interface SplitProps {
  view: string;
  list: ComponentChildren;
  /** Whether the user has chosen an item. A narrow window then shows it in place of the list. */
  open: boolean;
  children: ComponentChildren;
}

export function Split({ view, list, open, children }: SplitProps): VNode {
  return (
    <div class="live-split">
      {!(isNarrow.value && open) && <div class="pane live-list">{list}</div>}
      {(!isNarrow.value || open) && (
        <div class="pane live-detail">
          {isNarrow.value && (
            <div class="live-back">
              <Button kind="ghost" icon={ArrowLeft} onClick={() => choose(view)}>
                Back to the list
              </Button>
            </div>
          )}
          {children}
        </div>
      )}
    </div>
  );
}
