import type { VNode } from 'preact';
import { Field, withValue } from './controls';

interface JsonEditorProps {
  label: string;
  text: string;
  problem?: string;
  onInput(text: string): void;
}

export function JsonEditor({ label, text, problem, onInput }: JsonEditorProps): VNode {
  return (
    <Field label={label} error={problem}>
      <textarea
        rows={Math.max(4, text.split('\n', 20).length + 1)}
        spellcheck={false}
        aria-invalid={Boolean(problem)}
        value={text}
        onInput={withValue(onInput)}
      />
    </Field>
  );
}
