import { McpctlError } from '@mcpctl/shared/errors';
import { didYouMean } from '@mcpctl/shared/suggest';
import { DRY_RUN, type CommandSpec, type OptionSpec } from '../command';
import { CLIENT_NAMES, clientOf, fileToEdit, thisMachine } from '../editors/clients';
import { addOwnEntry, DEFAULT_ENTRY, FORCE, PROJECT, removeOwnEntry, type EntryChange } from '../editors/own-entry';

interface Options extends Partial<Pick<EntryChange, 'file' | 'scope' | 'project' | 'force'>> {
  entry?: string;
  dryRun?: boolean;
}

const THE_CLIENTS = `The clients are: ${CLIENT_NAMES.join(', ')}.`;

const OPTIONS: OptionSpec[] = [
  { flags: '--scope <scope>', help: "your own file (the default), or this folder's", choices: ['user', 'project'] },
  { flags: '--file <path>', help: 'another file of that client' },
  { flags: '--entry <name>', help: `the entry's name (default ${DEFAULT_ENTRY})` },
  FORCE,
  DRY_RUN,
];

function changeOf(word: string, { entry = DEFAULT_ENTRY, scope = 'user', dryRun, ...rest }: Options): EntryChange {
  const client = CLIENT_NAMES.find((name) => name === word);
  if (!client)
    throw new McpctlError('usage', `there is no client "${word}"${didYouMean(word, CLIENT_NAMES)}`, THE_CLIENTS);
  const file = rest.file ?? fileToEdit(clientOf(client), scope, thisMachine());
  if (!file)
    throw new McpctlError('usage', `${clientOf(client).title} has no file for a project`, 'Leave out --scope.');
  return { ...rest, client, file, scope, name: entry, preview: dryRun ? 'summary' : undefined };
}

const add: CommandSpec<Options> = {
  arguments: '<client>',
  summary: 'Write the entry that gives a client your servers',
  details: THE_CLIENTS,
  examples: ['mcpctl client add cursor', 'mcpctl client add vscode --scope project --project support'],
  options: [PROJECT, ...OPTIONS],
  run: (context, [client = ''], options) => addOwnEntry(context, changeOf(client, options)),
};

const remove: CommandSpec<Options> = {
  arguments: '<client>',
  summary: 'Remove that entry, or another',
  details: THE_CLIENTS,
  examples: ['mcpctl client remove cursor', 'mcpctl client remove codex --entry github --force'],
  options: OPTIONS,
  run: (context, [client = ''], options) => removeOwnEntry(context, changeOf(client, options)),
};

export const command: CommandSpec = {
  summary: 'Connect an editor or a coding agent to mcplocal',
  details: "The file's other entries, comments, encoding, line ends and mode are kept, and so is a backup.",
  examples: ['mcpctl client add claude-code', 'mcpctl client remove zed'],
  subcommands: { add, remove },
};
