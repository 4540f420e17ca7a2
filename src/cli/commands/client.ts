import { McpctlError } from '@mcpctl/shared/errors';
import { didYouMean } from '@mcpctl/shared/suggest';
import { DRY_RUN, type CommandSpec, type OptionSpec } from '../command';
import { readBackup } from '../editors/backups';
import { CLIENT_NAMES, clientOf, fileToEdit, thisMachine } from '../editors/clients';
import {
  addOwnEntry,
  DEFAULT_ENTRY,
  FORCE,
  ONLY_PROJECT,
  removeOwnEntries,
  type EntryChange,
} from '../editors/own-entry';
import { knownProjects } from '../editors/projects';
import { printSources } from '../import/list-sources';
import { printResult, write } from '../output/print';
import { reviewRules, TRANSLATE_RULES } from '../permissions/review';

interface Options extends Partial<Pick<EntryChange, 'file' | 'scope' | 'project' | 'server' | 'force'>> {
  dryRun?: boolean;
}

const THE_CLIENTS = `The clients are: ${CLIENT_NAMES.join(', ')}.`;

const OPTIONS: OptionSpec[] = [
  { flags: '--scope <scope>', help: "your own file (the default), or this folder's", choices: ['user', 'project'] },
  { flags: '--file <path>', help: 'another file of that client' },
  FORCE,
  DRY_RUN,
];

function changeOf(word: string, name: string, { scope = 'user', dryRun, ...rest }: Options): EntryChange {
  const client = CLIENT_NAMES.find((each) => each === word);
  if (!client)
    throw new McpctlError('usage', `there is no client "${word}"${didYouMean(word, CLIENT_NAMES)}`, THE_CLIENTS);
  const file = rest.file ?? fileToEdit(clientOf(client), scope, thisMachine());
  if (!file)
    throw new McpctlError('usage', `${clientOf(client).title} has no file for a project`, 'Leave out --scope.');
  return { ...rest, client, file, scope, name, preview: dryRun ? 'summary' : undefined };
}

const add: CommandSpec<Options & { entry?: string; translateRules?: boolean }> = {
  arguments: '<client>',
  summary: 'Write one entry that gives a client your servers',
  details: `Its tools get new names, so it lists the permission rules that stop matching, and offers to translate them. "mcpctl adopt" keeps the names. ${THE_CLIENTS}`,
  examples: [
    'mcpctl client add cursor',
    'mcpctl client add vscode --scope project --project support',
    'mcpctl client add claude-code --server slack --context team',
  ],
  options: [
    ONLY_PROJECT,
    { flags: '--server <name>', help: 'only this server, under its own tool names' },
    { flags: '--entry <name>', help: `the entry's name (default ${DEFAULT_ENTRY}, or that of --server)` },
    TRANSLATE_RULES,
    ...OPTIONS,
  ],
  async run(context, [client = ''], { entry, translateRules, ...options }) {
    const request = changeOf(client, entry ?? options.server ?? DEFAULT_ENTRY, options);
    const added = await addOwnEntry(context, request);
    const rules = request.server ? [] : await reviewRules(context, request, added, translateRules);
    await printResult(context.format, { ...added.result, ...(rules.length > 0 && { rules }) }, added.lines);
  },
};

const remove: CommandSpec<Options & { entry?: string[] }> = {
  arguments: '<client>',
  summary: 'Remove that entry, or others',
  details: THE_CLIENTS,
  examples: ['mcpctl client remove cursor', 'mcpctl client remove codex --entry github --entry jira --force'],
  options: [
    { flags: '--entry <name>', help: `the entry's name (default ${DEFAULT_ENTRY})`, repeatable: true },
    ...OPTIONS,
  ],
  async run(context, [client = ''], { entry: names = [DEFAULT_ENTRY], ...options }) {
    const { result, lines } = await removeOwnEntries(context, changeOf(client, names[0]!, options), names);
    await printResult(context.format, result, lines);
  },
};

const list: CommandSpec = {
  aliases: ['ls'],
  summary: "List the clients' files, in all known projects, and which entries go through mcpctl",
  examples: ['mcpctl client list'],
  run: async ({ format }) => printSources(format, await knownProjects()),
};

const showBackup: CommandSpec = {
  arguments: '<path>',
  summary: 'Print the file that an encrypted backup holds, with any tokens in it',
  examples: ['mcpctl client show-backup ~/.mcpctl/backups/NAME.encrypted > mcp.json'],
  run: ({ home }, [path = '']) => write(readBackup(home, path)),
};

export const command: CommandSpec = {
  summary: 'Connect an editor or a coding agent to mcplocal',
  details: "The file's other entries, comments, encoding, line ends and mode are kept, and so is an encrypted backup.",
  examples: ['mcpctl client list', 'mcpctl client add claude-code', 'mcpctl client remove zed'],
  subcommands: { list, add, remove, 'show-backup': showBackup },
};
