import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Home } from '@mcpctl/shared/local/home';
import { findNamed } from '../input/find-named';
import { TEMPLATES } from './built-in';
import type { TemplateInput, Template, TemplateRuntime } from './template';

export type Values = Record<string, string>;

/** A Server to be made from a template. */
export interface TemplateChoice {
  template: Template;
  name: string;
  /** Absent for a remote server. */
  runtime?: TemplateRuntime;
  values: Values;
}

const ON = /^(true|yes|on|1)$/i;
const OFF = /^(false|no|off|0)$/i;

export const PLACEHOLDER = /\$\{([\w-]+)\}/g;

export function findTemplate(word: string): Template {
  const hint = `The templates are: ${TEMPLATES.map(({ name }) => name).join(', ')}.`;
  return findNamed(
    TEMPLATES,
    word.toLowerCase().replace(/^postgresql$/, 'postgres'),
    `template "${word}" not found`,
    hint,
  );
}

export const inputsOf = ({ template, runtime }: Pick<TemplateChoice, 'template' | 'runtime'>): TemplateInput[] =>
  template.inputs.filter(({ only }) => !only || only === runtime);

export function defaultOf(input: TemplateInput, name: string, home: Home): string | undefined {
  const facts: Values = { name, home: home.root, user: `${process.getuid?.() ?? 0}:${process.getgid?.() ?? 0}` };
  return input.default?.replace(PLACEHOLDER, (_whole, fact: string) => facts[fact]!);
}

/** What is wrong with a value. It is never quoted, since it may be a secret. */
export function faultIn({ optional, type, form }: TemplateInput, given: string): string | undefined {
  const value = given.trim();
  if (!value) return optional ? undefined : 'is required';
  if (/\p{Cc}/u.test(value)) return 'must be one line, without control characters';
  if (type === 'switch' && !ON.test(value) && !OFF.test(value)) return 'must be true or false';
  return form && !new RegExp(form.pattern).test(value) ? `must be ${form.text}` : undefined;
}

function tidy({ type }: TemplateInput, value: string): string {
  if (type === 'switch') return String(ON.test(value));
  return type === 'path' ? resolve(value.replace(/^~(?=$|\/)/, () => homedir())) : value;
}

export function howToGive({ name, secret }: TemplateInput): string {
  return secret
    ? `--from-env ${name}=VARIABLE, --from-file ${name}=PATH or --from-stdin ${name}`
    : `--set ${name}=VALUE`;
}

/** The choice with its values checked and tidied, and the defaults filled in. */
export function complete(choice: TemplateChoice, home: Home): TemplateChoice {
  const entries = inputsOf(choice).flatMap((input) => {
    const given = choice.values[input.name] ?? defaultOf(input, choice.name, home) ?? '';
    const fault = faultIn(input, given);
    if (fault) throw new McpctlError('usage', `"${input.name}" ${fault}`, `${input.help}: ${howToGive(input)}`);
    return given.trim() ? [[input.name, tidy(input, given.trim())] as const] : [];
  });
  return { ...choice, values: Object.fromEntries(entries) };
}
