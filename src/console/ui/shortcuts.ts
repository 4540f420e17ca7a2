import { signal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';

export interface Shortcut {
  /** A `KeyboardEvent.key`, two of them in turn (`g o`), or `Mod+Enter`, which also works while typing. */
  keys: string;
  /** For the `?` sheet, where shortcuts with the same label share a line. */
  label: string;
  run(): void;
}

const SEQUENCE_MS = 1500;

export const shortcutGroups = signal<{ title: string; shortcuts: { current: Shortcut[] } }[]>([]);

/** In force, and listed in the `?` sheet, for as long as the component is shown. */
export function useShortcuts(title: string, list: Shortcut[]): void {
  const shortcuts = useRef(list);
  shortcuts.current = list;
  useLayoutEffect(() => {
    const group = { title, shortcuts };
    shortcutGroups.value = [...shortcutGroups.peek(), group];
    return () => void (shortcutGroups.value = shortcutGroups.peek().filter((other) => other !== group));
  }, [title]);
}

export const stepShortcuts = (what: string, step: (by: number) => void): Shortcut[] => [
  ...['j', 'ArrowDown'].map((keys) => ({ keys, label: `Next ${what}`, run: () => step(1) })),
  ...['k', 'ArrowUp'].map((keys) => ({ keys, label: `Previous ${what}`, run: () => step(-1) })),
];

let lead = { key: '', at: 0 };

addEventListener('keydown', (event) => {
  const { key, target, timeStamp } = event;
  if (event.defaultPrevented || event.isComposing || event.altKey || document.querySelector('dialog[open]')) return;
  const withMod = event.ctrlKey || event.metaKey;
  const field = (target as Element).closest?.<HTMLElement>('input, textarea, select');
  if (field && !withMod) return key === 'Escape' ? field.blur() : undefined;
  if (key === 'Enter' && !withMod && (target as Element).closest?.('a, button, summary')) return;

  const pressed = withMod ? `Mod+${key}` : key;
  const wanted = lead.key && timeStamp - lead.at < SEQUENCE_MS ? `${lead.key} ${pressed}` : pressed;
  const all = shortcutGroups.peek().flatMap(({ shortcuts }) => shortcuts.current);
  lead = { key: all.some(({ keys }) => keys.startsWith(`${wanted} `)) ? wanted : '', at: timeStamp };
  const shortcut = all.findLast(({ keys }) => keys === wanted);
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run();
});
