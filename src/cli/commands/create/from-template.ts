import { McpctlError } from '@mcpctl/shared/errors';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { connect } from '../../api/connect';
import type { Context } from '../../command';
import { parsePairs, toRecord } from '../../input/flags';
import { ask } from '../../input/prompt';
import { printChanges } from '../../output/changes';
import { note, warn } from '../../output/print';
import { valuesFromFlags, type TemplateOptions } from '../../templates/flags';
import { complete, findTemplate, inputsOf } from '../../templates/inputs';
import { adviseRuntime, install, runtimesOf } from '../../templates/install';
import { render } from '../../templates/render';
import type { CommonOptions } from './resource';

/** Mappings and lists are joined, and anything else is replaced. */
function mergeOver(base: Fields, extra: Fields): Fields {
  const join = (own: unknown, value: unknown): unknown => {
    if (Array.isArray(own) && Array.isArray(value)) return [...own, ...value];
    return isFields(own) && isFields(value) ? mergeOver(own, value) : (value ?? own);
  };
  return { ...base, ...Object.fromEntries(Object.entries(extra).map(([key, value]) => [key, join(base[key], value)])) };
}

/** `extra` is what the other flags of `create server` give. */
export async function createFromTemplate(
  context: Context,
  name: string,
  extra: Fields,
  options: TemplateOptions & CommonOptions,
): Promise<void> {
  const template = findTemplate(options.template!);
  if (extra.image ?? extra.package ?? extra.url)
    throw new McpctlError('usage', 'a template says itself what runs', 'Leave out --image, --package and --url.');
  const api = await connect(context);
  const { runtime, warning } = adviseRuntime(template, await runtimesOf(api), options.runtime);
  const values = await valuesFromFlags({ template, name, runtime }, options);
  for (const input of process.stdin.isTTY ? inputsOf({ template, runtime }) : []) {
    if (input.secret) values[input.name] ??= await ask(`${input.help}: `, { hidden: true });
  }
  const labels = toRecord('label', parsePairs('--label', options.label));
  const drafts = render(complete({ template, name, runtime, values }, context.home)).map((draft) => ({
    ...draft,
    metadata: { ...draft.metadata, labels },
    spec: draft.kind === 'Server' ? mergeOver(draft.spec, { ...extra, description: options.description }) : draft.spec,
  }));
  await printChanges(context.format, await install(api, drafts, options.dryRun), options.dryRun);
  if (warning) warn(warning);
  if (template.note) note(template.note);
}
