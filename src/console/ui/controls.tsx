import { LoaderCircle, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, ComponentProps, VNode } from 'preact';

export type Tone = 'ok' | 'warn' | 'bad' | 'accent' | 'neutral';

interface ButtonProps extends Pick<ComponentProps<'button'>, 'onClick' | 'disabled' | 'type' | 'title' | 'children'> {
  kind?: 'primary' | 'danger' | 'ghost';
  icon?: LucideIcon;
  /** The name of a button that shows only its icon. */
  label?: string;
  busy?: boolean;
  pressed?: boolean;
}

export function Button({ kind, icon: Icon, label, busy, pressed, children, ...rest }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={`button ${kind ?? ''} ${children ? '' : 'icon-only'}`}
      aria-label={label}
      aria-pressed={pressed}
      aria-busy={busy}
      title={label}
      {...rest}
    >
      {busy ? <LoaderCircle size={14} class="spin" aria-hidden /> : Icon && <Icon size={14} aria-hidden />}
      {children}
    </button>
  );
}

/** For a button whose card then goes away: the second half of a double click would decide on the next card. */
export function singleClick(run: () => void): (event: MouseEvent) => void {
  return ({ detail }) => (detail > 1 ? undefined : run());
}

/** A handler that passes on what an input holds. */
export function withValue(take: (value: string) => void): (event: { currentTarget: { value: string } }) => void {
  return ({ currentTarget }) => take(currentTarget.value);
}

interface SegmentedProps<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [value: Value, title: string])[];
  onChange(value: Value): void;
}

export function Segmented<Value>({ label, value, options, onChange }: SegmentedProps<Value>): VNode {
  return (
    <div class="segmented" role="group" aria-label={label}>
      {options.map(([option, title]) => (
        <button key={title} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {title}
        </button>
      ))}
    </div>
  );
}

interface FieldProps {
  label: ComponentChildren;
  help?: string;
  error?: string;
  children: ComponentChildren;
}

export function Field({ label, help, error, children }: FieldProps): VNode {
  return (
    <div class="stack field">
      <label class="stack field">
        <span class="small field-label">{label}</span>
        {children}
      </label>
      {error && (
        <span class="small field-error" role="alert">
          {error}
        </span>
      )}
      {help && <span class="muted small">{help}</span>}
    </div>
  );
}

export function Badge(props: { tone?: Tone; dot?: boolean; children: ComponentChildren }): VNode {
  return (
    <span class={`badge tone-${props.tone ?? 'neutral'}`}>
      {props.dot && <span class="dot" />}
      {props.children}
    </span>
  );
}

const KEY_NAMES: Record<string, string> = {
  Mod: /Mac/.test(navigator.userAgent) ? '⌘' : 'Ctrl',
  Escape: 'Esc',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

/** The keys of a shortcut. */
export function Keys({ keys }: { keys: string }): VNode {
  const names = (/^[A-Z]$/.test(keys) ? `Shift+${keys}` : keys).split(/[ +]/);
  return (
    <span class="keys">
      {names.map((name) => (
        <kbd>{KEY_NAMES[name] ?? name}</kbd>
      ))}
    </span>
  );
}
