// With `isolation: agent`, `${NAME}` in a Server's command, args, cwd and env stands for a variable of the agent.
import { McpctlError } from '../errors';
import { escapePlaceholders } from './placeholders';
import type { ServerSpec } from './server-spec';

const REFERENCE = /\$\$\{|\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

/** Text that comes through `fillVariables` as it was. */
export const escapeVariables = (text: string): string => text.replaceAll('${', () => '$${');

/** The names of the variables that a spec refers to. */
export function variablesIn({ command = [], args = [], cwd = '', env = {} }: ServerSpec): string[] {
  const texts = [...command, ...args, cwd, ...Object.values(env)].filter((text) => typeof text === 'string');
  const names = texts.flatMap((text) => [...text.matchAll(REFERENCE)].flatMap(([, name]) => name ?? []));
  return [...new Set(names)];
}

/** The spec as one agent gets it. It holds that agent's values, so it is never stored or shown. */
export function fillVariables(spec: ServerSpec, values: ReadonlyMap<string, string>): ServerSpec {
  const fill = (text: string, escape = (value: string): string => value): string =>
    text.replace(REFERENCE, (_whole, name?: string, fallback?: string) => {
      if (name === undefined) return '${';
      const value = values.get(name);
      // As in a shell, the default also stands in for an empty value.
      if (!value && fallback !== undefined) return fallback;
      if (value !== undefined) return escape(value);
      const hint = `Set it where the agent is started, or give the Server a value for it in "variables".`;
      throw new McpctlError('invalid', `it needs the variable ${name}, which the agent does not have`, hint);
    });
  const fillWord = (word: string): string => fill(word, escapePlaceholders);
  const env = Object.entries(spec.env ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string' ? fill(value) : value,
  ]);
  return {
    ...spec,
    command: spec.command?.map(fillWord),
    args: spec.args?.map(fillWord),
    cwd: spec.cwd && fill(spec.cwd),
    env: Object.fromEntries(env),
  };
}
