import type { Column } from '@mcpctl/shared/resources/types';
import type { CommandSpec, Context, OptionSpec } from '../command';
import { commandLineOf, launchesRelay } from '../editors/launch-fields';
import {
  addOwnEntry,
  DEFAULT_ENTRY,
  FORCE,
  ONLY_PROJECT,
  readEntries,
  removeOwnEntries,
  type EntryChange,
  type EntryResult,
} from '../editors/own-entry';
import { withoutSecrets } from '../import/secrets';
import { note, printResult, write } from '../output/print';
import { column, printTable } from '../output/table';
import { reviewRules, TRANSLATE_RULES } from '../permissions/review';

const DEFAULT_FILE = '.mcp.json';

interface Options extends Partial<Pick<EntryChange, 'file' | 'project' | 'force'>> {
  dryRun?: boolean;
  translateRules?: boolean;
}

const FILE: OptionSpec = { flags: '--file <path>', help: `the file (default ${DEFAULT_FILE})` };
const PREVIEW: OptionSpec = { flags: '--dry-run', help: 'print the new file, and write nothing' };

function changeOf(name: string, { file = DEFAULT_FILE, dryRun, ...rest }: Options): EntryChange {
  return { ...rest, client: 'claude-code', scope: 'project', file, name, preview: dryRun ? 'file' : undefined };
}

const print = ({ format }: Context, { text, result, lines }: EntryResult): Promise<void> =>
  text === undefined ? printResult(format, result, lines) : write(text);

async function addEntry(context: Context, name: string, { translateRules, ...options }: Options): Promise<void> {
  const request = changeOf(name, options);
  const added = await addOwnEntry(context, request);
  await reviewRules(context, request, added, translateRules);
  await print(context, added);
}

const generate: CommandSpec<Options> = {
  summary: `Write the entry "${DEFAULT_ENTRY}", which gives Claude Code your servers`,
  examples: ['mcpctl claude generate', 'mcpctl claude generate --project support --dry-run'],
  options: [ONLY_PROJECT, FILE, FORCE, TRANSLATE_RULES, PREVIEW],
  run: (context, _args, options) => addEntry(context, DEFAULT_ENTRY, options),
};

const add: CommandSpec<Options> = {
  arguments: '<name>',
  summary: 'Add an entry for one project',
  examples: ['mcpctl claude add support', 'mcpctl claude add tickets --project support'],
  options: [
    { flags: '--project <name>', help: "the project (default: the entry's name)" },
    FILE,
    FORCE,
    TRANSLATE_RULES,
    PREVIEW,
  ],
  run: (context, [name = ''], options) => addEntry(context, name, { project: name, ...options }),
};

const remove: CommandSpec<Options> = {
  arguments: '[name]',
  summary: `Remove an entry (default "${DEFAULT_ENTRY}")`,
  examples: ['mcpctl claude remove support'],
  options: [FILE, PREVIEW],
  run: async (context, [name = DEFAULT_ENTRY], options) =>
    print(context, await removeOwnEntries(context, changeOf(name, { ...options, force: true }))),
};

const show: CommandSpec<Options> = {
  summary: 'List the entries, without their env, headers and tokens',
  examples: ['mcpctl claude show'],
  options: [FILE],
  async run({ format }, _args, { file = DEFAULT_FILE }) {
    const items = Object.entries(await readEntries('claude-code', file)).map(([name, entry]) => ({
      name,
      viaMcpctl: launchesRelay(entry),
      target: withoutSecrets(commandLineOf(entry)),
    }));
    if (items.length === 0) note(`${file} has no entries. Try: mcpctl claude generate`);
    const columns: Column<(typeof items)[number]>[] = [
      column('name'),
      { header: 'MCPCTL', value: ({ viaMcpctl }) => (viaMcpctl ? 'yes' : 'no') },
      column('target'),
    ];
    await printTable(format, items, columns, ({ name }) => name);
  },
};

export const command: CommandSpec = {
  summary: `Connect Claude Code, through the ${DEFAULT_FILE} of this folder`,
  details: "The file's other entries, comments, encoding and line ends are kept.",
  examples: ['mcpctl claude generate --project support', 'mcpctl claude show'],
  subcommands: { generate, show, add, remove },
};
