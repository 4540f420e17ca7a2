import type { ConfigValue } from '@mcpctl/shared/resources/server-spec';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { newManifest, type NewManifest } from '../api/requests';
import { inputsOf, PLACEHOLDER, type TemplateChoice } from './inputs';
import type { TemplateInput, Outline } from './template';

/** Values go into parsed data, once, so that none can add a field or name another input. */
function fill(outline: unknown, known: Map<string, string | boolean>): unknown {
  if (Array.isArray(outline)) return outline.map((each) => fill(each, known));
  if (isFields(outline))
    return Object.fromEntries(Object.entries(outline).map(([key, each]) => [key, fill(each, known)]));
  if (typeof outline !== 'string') return outline;
  const whole = [...known].find(([name]) => outline === `\${${name}}`);
  return whole ? whole[1] : outline.replace(PLACEHOLDER, (text, name: string) => String(known.get(name) ?? text));
}

function asProcess({ package: source, ...rest }: TemplateChoice['template']['spec']): Outline {
  const [, registry, name] = /^(npm|pypi):(.+)$/.exec(source!)!;
  return { command: registry === 'npm' ? ['npx', '--yes', name] : ['uvx', name], ...rest };
}

function variableOf({ env, envByPrefix = {} }: TemplateInput, value: string): string | undefined {
  return Object.entries(envByPrefix).find(([start]) => value.startsWith(start))?.[1] ?? env;
}

/** The Secret, if the template has secrets, and then the Server. Both take the chosen name. */
export function render(choice: TemplateChoice): NewManifest[] {
  const { template, name, runtime, values } = choice;
  const given = inputsOf(choice).flatMap((input) =>
    Object.hasOwn(values, input.name) ? { input, value: values[input.name]! } : [],
  );
  const known = new Map<string, string | boolean>([['name', name]]);
  for (const { input, value } of given) {
    if (!input.secret) known.set(input.name, input.type === 'switch' ? value === 'true' : value);
  }
  const outline = runtime === 'process' ? asProcess(template.spec) : { ...template.spec, ...template.container };
  const spec: Fields = { description: template.description, ...fieldsOf(fill(outline, known)) };

  for (const { input, value } of given) {
    const { secret, header, prefix } = input;
    const field = header ? 'headers' : 'env';
    const key = header ?? variableOf(input, value);
    const setting: ConfigValue = secret ? { secretRef: { name, key: input.name }, prefix } : value;
    if (key) spec[field] = { ...fieldsOf(spec[field]), [key]: setting };
  }

  const metadata = { name, annotations: { 'mcpctl/template': template.name } };
  const secrets = given.filter(({ input }) => input.secret).map(({ input, value }) => [input.name, value] as const);
  const secret = { ...newManifest('Secret', metadata), stringData: Object.fromEntries(secrets) };
  return [...(secrets.length > 0 ? [secret] : []), newManifest('Server', metadata, spec)];
}
