import type { VNode } from 'preact';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { Field, withValue } from '../ui/controls';
import { visible } from '../ui/format';
import type { FormField } from './form-fields';

interface FieldInputProps {
  field: FormField;
  text: string;
  problem?: string;
  onInput(text: string): void;
}

const titleOf = (value: unknown): string => visible(typeof value === 'string' && value ? value : stringifyJson(value));

export function FieldInput({ field, text, problem, onInput }: FieldInputProps): VNode {
  const { name, kind, type, required, description, options } = field;
  const fallback = field.default === undefined ? undefined : `Default: ${titleOf(field.default)}`;
  const common = {
    value: text,
    'aria-required': required,
    'aria-invalid': Boolean(problem),
    onInput: withValue(onInput),
  };
  const notes = [visible(type), kind === 'json' && 'as JSON', required && 'required'].filter(Boolean);
  const label = (
    <>
      <span class="mono">{visible(name)}</span> <span class="field-type muted">{notes.join(' · ')}</span>
    </>
  );
  return (
    <Field label={label} help={description && visible(description)} error={problem}>
      {kind === 'choice' ? (
        <select {...common}>
          <option value="">{required ? 'Choose…' : (fallback ?? 'Not set')}</option>
          {options.map((option) => (
            <option value={stringifyJson(option)}>{titleOf(option)}</option>
          ))}
        </select>
      ) : kind === 'string' || kind === 'json' ? (
        <textarea
          {...common}
          class={`entry-${kind}`}
          rows={kind === 'json' ? 3 : 1}
          spellcheck={false}
          placeholder={fallback ?? (type === 'array' ? '[]' : type === 'object' ? '{}' : undefined)}
        />
      ) : (
        // A number input would round long integers.
        <input {...common} class="mono" autocomplete="off" placeholder={fallback} />
      )}
    </Field>
  );
}
