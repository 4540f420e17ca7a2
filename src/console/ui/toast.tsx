import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { messageOf } from '@mcpctl/shared/errors';
import type { Tone } from './controls';
import { visible } from './format';

const SHOWN_MS = 4000;
const toasts = signal<{ text: string; tone: Tone }[]>([]);

/** Confirms what the user did, for a few seconds. */
export function toast(text: string, tone: Tone = 'ok'): void {
  const added = { text: visible(text), tone };
  toasts.value = [...toasts.value.slice(-2), added];
  setTimeout(() => (toasts.value = toasts.value.filter((other) => other !== added)), SHOWN_MS);
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast('Copied');
  } catch (error) {
    toast(`The browser did not copy it: ${messageOf(error)}`, 'bad');
  }
}

export function Toasts(): VNode {
  return (
    <div class="toasts" role="status">
      {toasts.value.map(({ text, tone }) => (
        <div class={`line toast tone-${tone}`}>
          <span class="dot" />
          {text}
        </div>
      ))}
    </div>
  );
}
