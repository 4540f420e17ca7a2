import type { VNode } from 'preact';
import { Dialog } from '../ui/dialog';
import { Keys } from '../ui/controls';
import { shortcutGroups } from '../ui/shortcuts';

export function ShortcutSheet({ onClose }: { onClose(): void }): VNode {
  const all = shortcutGroups.value.flatMap(({ title, shortcuts }) =>
    shortcuts.current.map((shortcut) => ({ ...shortcut, title })),
  );
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div class="shortcut-sheet">
        {[...new Set(all.map(({ title }) => title))].map((title) => {
          const own = all.filter((shortcut) => shortcut.title === title);
          return (
            <section key={title}>
              <h3 class="muted small">{title}</h3>
              {[...new Set(own.map(({ label }) => label))].map((label) => (
                <p key={label} class="line">
                  <span class="grow">{label}</span>
                  {own.map((shortcut) => shortcut.label === label && <Keys keys={shortcut.keys} />)}
                </p>
              ))}
            </section>
          );
        })}
      </div>
    </Dialog>
  );
}
