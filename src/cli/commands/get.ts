import { McpctlError } from '@mcpctl/shared/errors';
import { SELECTOR, type CommandSpec, type Context } from '../command';
import { OFFER_OPTIONS, offerRequestOf } from '../discover/request';
import { formatTable } from '../output/table';
import { auditFiltersBut } from '../resources/audit';
import { COLLECTION_NAMES } from '../resources/collections';
import { parseSelections, type Filters } from '../resources/select';
import { show } from '../resources/show';

/** As in kubectl, `all` is what runs and what it is made of, and not users or their rights. Only `get` takes it. */
const ALL = 'servers,secrets,profiles,projects';

export async function get(context: Context, given: string[], options: Filters): Promise<void> {
  const args = given.join() === 'all' ? [ALL] : given;
  const offers = offerRequestOf(args, options, 'get');
  if (offers) return (await import('../discover/show')).showOffers(context, 'get', offers, options);
  const { headers = true, follow, watch, ...filters } = options;
  if (follow || (watch && args.join() === 'audit')) {
    if (args.join() !== 'audit')
      throw new McpctlError('usage', '--follow applies only to "get audit"', 'Leave it out.');
    return (await import('../resources/follow-audit')).followAudit(context, filters, Boolean(headers));
  }
  const selections = await parseSelections(args, filters);
  if (watch) return (await import('../resources/watch')).watch(context, selections, Boolean(headers));
  return show(context, selections, async ({ columns }, rows) => [
    formatTable(columns, rows, context.format === 'wide').slice(headers ? 0 : 1),
  ]);
}

export const command: CommandSpec<Filters> = {
  arguments: '[kind] [names...]',
  summary: 'List resources, instances, tokens or the audit log',
  details: `The kinds are: ${COLLECTION_NAMES}. What servers offer: tools, prompts, resources. "all" is ${ALL}.`,
  examples: [
    'mcpctl get servers -l team=support -o wide',
    'mcpctl get server slack -o yaml',
    'mcpctl get instances -w',
    'mcpctl get server/slack project/support',
    'mcpctl get tools --search "create issue"',
    'mcpctl get audit --server slack --outcome error --since 2h',
  ],
  options: [
    SELECTOR,
    { flags: '-w, --watch', help: 'keep printing what is added, changed and deleted' },
    { flags: '--no-headers', help: 'print a table without its header' },
    {
      flags: '--server <name>',
      help: 'tools, prompts, resources, instances, connections, definitions, audit: of this server',
    },
    ...OFFER_OPTIONS,
    { flags: '--state <state>', help: 'approvals: pending (the default), another state, or all' },
    ...auditFiltersBut('server').map((option) => ({ ...option, help: `audit: ${option.help}` })),
    { flags: '-f, --follow', help: 'audit: keep printing new entries' },
  ],
  run: get,
};
