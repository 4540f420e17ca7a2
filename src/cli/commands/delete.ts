import type { ApplyReply } from '@mcpctl/shared/api';
import { requestJson, route, type Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { connect } from '../api/connect';
import { deleteItems, type ResourceRef } from '../api/requests';
import { DRY_RUN, MANIFEST_FILES, SELECTOR, type CommandSpec, type Context } from '../command';
import { throwLocated } from '../manifests/issues';
import type { Manifest } from '../manifests/parse';
import { printChanges } from '../output/changes';
import { note } from '../output/print';
import { instances, tokens } from '../resources/collections';
import { fetchRows, parseSelections, type Selection } from '../resources/select';

interface Options {
  filename?: string[];
  selector?: string;
  user?: string;
  dryRun?: boolean;
}

const usage = (message: string): McpctlError => new McpctlError('usage', message, 'See: mcpctl delete --help');

function targetOf({ data, file, lineOf }: Manifest): ResourceRef {
  const { kind, metadata } = fieldsOf(data);
  const { name } = fieldsOf(metadata);
  if (typeof kind === 'string' && typeof name === 'string') return { kind, name };
  throw new McpctlError('invalid', `${file}:${lineOf([])}: needs kind and metadata.name`, 'Nothing was deleted.');
}

async function deleteFromFiles(context: Context, paths: string[], dryRun?: boolean): Promise<ApplyReply> {
  const { loadManifests } = await import('../manifests/load');
  const manifests = await loadManifests(paths);
  const targets = manifests.map(targetOf);
  return deleteItems(await connect(context), targets, dryRun).catch(throwLocated(manifests));
}

async function deleteResources(api: Endpoint, selections: Selection[], dryRun?: boolean): Promise<ApplyReply> {
  const targets: ResourceRef[] = [];
  for (const selection of selections) {
    const { collection, names } = selection;
    const chosen = names.length > 0 ? names : (await fetchRows(api, selection)).map((row) => collection.nameOf(row));
    for (const name of new Set(chosen)) targets.push({ kind: collection.kind!.kind, name });
  }
  if (targets.length > 0) return deleteItems(api, targets, dryRun);
  note('Nothing matches the selector.');
  return { items: [], warnings: [] };
}

/** Instances and tokens have no manifests and no transaction, so all are looked up before the first goes. */
async function deleteOneByOne(api: Endpoint, selection: Selection, { user, dryRun }: Options): Promise<ApplyReply> {
  const { singular, plural } = selection.collection;
  await fetchRows(api, selection);
  const names = [...new Set(selection.names)];
  for (const name of dryRun ? [] : names) {
    await requestJson(api, { method: 'DELETE', path: route`${plural}/${name}`, query: { user } });
  }
  return { items: names.map((name) => ({ kind: singular, name, action: 'deleted' })), warnings: [] };
}

async function deleteNamed(context: Context, args: string[], options: Options): Promise<ApplyReply> {
  const selections = await parseSelections(args, { selector: options.selector });
  const loose = selections.find(({ collection }) => !collection.kind);
  if (loose && ![instances, tokens].some((each) => each === loose.collection)) {
    throw usage(`${loose.collection.plural} cannot be deleted`);
  }
  if (loose && selections.length > 1) throw usage(`${loose.collection.plural} cannot be deleted with other kinds`);
  if (options.user !== undefined && loose?.collection !== tokens) throw usage('--user applies to tokens only');
  if (!options.selector && selections.some(({ names }) => names.length === 0)) throw usage('a name is missing');
  const api = await connect(context);
  return loose ? deleteOneByOne(api, loose, options) : deleteResources(api, selections, options.dryRun);
}

export async function remove(context: Context, args: string[], options: Options = {}): Promise<void> {
  const { filename, selector, user, dryRun } = options;
  if (filename && (args.length > 0 || (selector ?? user) !== undefined)) {
    throw usage('-f cannot be used with names, -l or --user');
  }
  const reply = await (filename ? deleteFromFiles(context, filename, dryRun) : deleteNamed(context, args, options));
  await printChanges(context.format, reply, dryRun);
}

export const command: CommandSpec<Options> = {
  arguments: '[kind] [names...]',
  summary: 'Delete resources or revoke tokens',
  details: 'The resources of one run go together, or none does. One that another still refers to is refused.',
  examples: [
    'mcpctl delete project/support server/slack',
    'mcpctl delete servers -l tier=test --dry-run',
    'mcpctl delete -f slack.yaml',
    'mcpctl delete token ci',
  ],
  options: [MANIFEST_FILES, SELECTOR, { flags: '--user <name>', help: "tokens: another user's" }, DRY_RUN],
  run: remove,
};
