import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useShortcuts } from './shortcuts';

interface SearchBoxProps {
  /** The section of the `?` sheet that lists its key. */
  view: string;
  label: string;
  value: string;
  onInput(value: string): void;
}

export const contains = (text: string, wanted: string): boolean => text.toLowerCase().includes(wanted.toLowerCase());

/** A filter that `/` puts the cursor in. */
export function SearchBox({ view, label, value, onInput }: SearchBoxProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  useShortcuts(view, [{ keys: '/', label, run: () => input.current?.select() }]);
  return (
    <input
      ref={input}
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
    />
  );
}
