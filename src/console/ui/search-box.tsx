import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { withValue } from './controls';
import { useShortcuts } from './shortcuts';

interface SearchBoxProps {
  /** The section of the `?` sheet that lists its key. */
  view: string;
  label: string;
  placeholder?: string;
  value: string;
  onInput(value: string): void;
}

export const contains = (text: string, wanted: string): boolean => text.toLowerCase().includes(wanted.toLowerCase());

/** A filter that `/` puts the cursor in. */
export function SearchBox({ view, label, placeholder = label, value, onInput }: SearchBoxProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  useShortcuts(view, [{ keys: '/', label, run: () => input.current?.select() }]);
  return (
    <input
      ref={input}
      type="search"
      aria-label={label}
      placeholder={placeholder}
      value={value}
      onInput={withValue(onInput)}
    />
  );
}
