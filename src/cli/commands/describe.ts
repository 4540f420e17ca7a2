import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { fallbackOn } from '@mcpctl/shared/errors';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import type { Kind, Resource } from '@mcpctl/shared/resources/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { connect } from '../api/connect';
import { listItems } from '../api/requests';
import { AD_HOC_OPTIONS, PROJECT } from '../call/options';
import { SELECTOR, type CommandSpec, type Context } from '../command';
import { offerRequestOf } from '../discover/request';
import { formatOutline } from '../output/outline';
import { ageOf } from '../output/table';
import { COLLECTION_NAMES, formatPairs } from '../resources/collections';
import { parseSelections, type Filters } from '../resources/select';
import { show } from '../resources/show';

const withAge = (time: string): string => `${time} (${ageOf(time)} ago)`;

/** A status or an instance, with its fields named for a reader and the cause of a failure last. */
function withTitles({ message, stderr, ...fields }: Fields): Fields {
  const title = (name: string): string =>
    name[0]!.toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return {
    ...Object.fromEntries(Object.entries(fields).map(([name, value]) => [title(name), value])),
    [fields.state === 'failed' ? 'Cause' : 'Message']: message,
    'Last stderr': stderr,
  };
}

/** The references to resources of this kind, which only the kinds after it can hold. */
async function referencesTo(api: Endpoint, target: Kind): Promise<{ from: string; to: string }[]> {
  const lists = KINDS.slice(KINDS.indexOf(target) + 1).map(async (kind) => {
    const items = await listItems<Resource>(api, kind.plural).catch(fallbackOn('forbidden', []));
    return items.flatMap(({ metadata, spec }) =>
      kind
        .references(spec)
        .filter((reference) => reference.kind === target.kind)
        .map(({ name }) => ({ from: `${kind.kind.toLowerCase()}/${metadata.name}`, to: name })),
    );
  });
  return (await Promise.all(lists)).flat();
}

/** An inline OpenAPI document would bury all else. `get -o yaml` has it. */
function withoutDocument(spec: Fields): Fields {
  const { document, ...openapi } = fieldsOf(spec.openapi);
  if (typeof document !== 'string') return spec;
  return { ...spec, openapi: { ...openapi, document: `(${document.length} characters)` } };
}

async function describeResources(api: Endpoint, kind: Kind, resources: Resource[]): Promise<Fields[]> {
  const references = await referencesTo(api, kind);
  return resources.map(({ metadata, spec, status }) => {
    const users = new Set(references.filter(({ to }) => to === metadata.name).map(({ from }) => from));
    return {
      Name: metadata.name,
      Kind: kind.kind,
      Id: metadata.id,
      Labels: formatPairs(metadata.labels) || undefined,
      Created: withAge(metadata.createdAt),
      Updated: withAge(metadata.updatedAt),
      'Used by': [...users].join(', ') || undefined,
      Annotations: metadata.annotations,
      Spec: withoutDocument(fieldsOf(spec)),
      Status: withTitles(fieldsOf(status)),
    };
  });
}

export async function describe(context: Context, args: string[], filters: Filters = {}): Promise<void> {
  const offers = offerRequestOf(args, filters, 'describe');
  if (offers) return (await import('../discover/show')).showOffers(context, 'describe', offers, filters);
  return show(context, await parseSelections(args, filters), async ({ kind }, rows) => {
    const descriptions = kind
      ? await describeResources(await connect(context), kind, rows as Resource[])
      : rows.map(fieldsOf).map(withTitles);
    return descriptions.map(formatOutline);
  });
}

export const command: CommandSpec<Filters> = {
  arguments: '[kind] [names...]',
  summary: 'Show a resource in full, with what uses it and why it failed',
  details: `The kinds are: ${COLLECTION_NAMES}. What servers offer: tools, prompts, resources.`,
  examples: [
    'mcpctl describe server slack',
    'mcpctl describe secret/slack',
    'mcpctl describe tool slack/search',
    'mcpctl describe servers -l team=support',
  ],
  options: [SELECTOR, PROJECT, ...AD_HOC_OPTIONS],
  run: describe,
};
