import { Command, CommanderError, Option } from 'commander';
import { McpctlError } from '@mcpctl/shared/errors';
import { resolveHome } from '@mcpctl/shared/local/home';
import { VERSION } from '@mcpctl/shared/version';
import { GLOBAL_OPTIONS, OUTPUT, type CommandSpec, type Format, type OptionSpec } from './command';
import { COMMAND_GROUPS, COMMANDS } from './commands/index';
import { reportFailure, setQuiet } from './output/print';

interface GlobalOptions {
  format?: Format;
  context?: string;
  direct?: boolean;
  quiet?: boolean;
}

const EXAMPLES = ['mcpctl adopt', 'mcpctl up', 'mcpctl apply -f servers.yaml', 'mcpctl get servers', 'mcpctl help get'];

const examplesText = (examples: string[]): string => `\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`;

function toOption({ flags, help, choices, repeatable, refused }: OptionSpec): Option {
  const option = new Option(flags, repeatable ? `${help} (repeatable)` : help);
  if (choices) option.choices(choices);
  // kubectl users write `-o=json`.
  const parse = option.parseArg ?? ((value: string): string => value);
  const valueOf = (text: string): string => parse(option.short ? text.replace(/^=/, '') : text, text);
  if (option.required) option.argParser(valueOf);
  if (repeatable) option.argParser((value, earlier: string[] = []) => [...earlier, valueOf(value)]);
  if (refused) {
    option.hideHelp().argParser(() => {
      throw new McpctlError('usage', `${option.long} would show a secret in the shell's history and in ps`, help);
    });
  }
  return option;
}

const rootOf = (command: Command): Command => (command.parent ? rootOf(command.parent) : command);

const pathOf = (command: Command): string =>
  command.parent ? `${pathOf(command.parent)} ${command.name()}` : command.name();

/** Verbs that people bring from other tools. */
const POINTERS: Record<string, string> = {
  list: 'Try: mcpctl get servers, mcpctl get tools, or mcpctl client list',
  ls: 'Try: mcpctl get servers, mcpctl get tools, or mcpctl client list',
  add: 'Try: mcpctl create server NAME, mcpctl adopt, or mcpctl client add CLIENT',
  remove: 'Try: mcpctl delete server NAME, or mcpctl client remove CLIENT',
  restart: 'Try: mcpctl instance restart NAME. For mcpctl itself: mcpctl down, then mcpctl up',
  start: 'Try: mcpctl instance start NAME. For mcpctl itself: mcpctl up',
  stop: 'Try: mcpctl instance stop NAME. For mcpctl itself: mcpctl down',
  version: 'Try: mcpctl --version',
};

function adviceFor(command: Command, code: string): string {
  const [word = ''] = command.args;
  const fileFlag = command.options.find(({ long }) => long === '--filename' || long === '--input')?.long;
  if (code === 'commander.excessArguments' && fileFlag) return `A file goes after ${fileFlag}.`;
  if (!command.parent && Object.hasOwn(POINTERS, word)) return POINTERS[word]!;
  if (!command.parent && /^[\w-]+__[\w-]+$/.test(word)) return `Try: mcpctl ${word.replace('__', '/')}`;
  return `See: ${pathOf(command)} --help`;
}

/** Commander's complaints become errors like any other; help and the version end the run as they are. */
function throwUsageErrors(command: Command): void {
  command.exitOverride((error) => {
    if (error.exitCode === 0) throw error;
    // What follows the `=` of an unknown flag may be a secret.
    const complaint = error.message.replace(/^error: /, '').replace(/^(unknown option '[^=]*)=.*'/s, "$1'");
    const message = error.code === 'commander.help' ? `"${pathOf(command)}" needs a command` : complaint;
    // Commander's guess by spelling, such as "restore" for "restart", would lead away from the pointer.
    const hasPointer = !command.parent && Object.hasOwn(POINTERS, command.args[0] ?? '');
    const lines = message.split('\n');
    throw new McpctlError('usage', hasPointer ? lines[0]! : lines.join(' '), adviceFor(command, error.code));
  });
}

async function runAction(command: Command, spec: CommandSpec): Promise<number | void> {
  const globals = rootOf(command).opts<GlobalOptions>();
  const { format = 'table', context = process.env.MCPCTL_CONTEXT || undefined } = globals;
  const home = resolveHome();
  setQuiet(Boolean(globals.quiet));
  // The commands that manage contexts must work while the chosen one is missing.
  if (context && command.parent?.name() === 'context') process.env.MCPCTL_CONTEXT = context;
  else if (context !== undefined) await (await import('@mcpctl/shared/local/contexts')).enterContext(home, context);
  // The daemon does not see this environment, and would send the request to another mcpd or as another user.
  const direct = Boolean(globals.direct || process.env.MCPLOCAL_MCPD_URL || process.env.MCPLOCAL_MCPD_TOKEN);
  return spec.run?.({ home, format, direct }, command.args, command.opts());
}

function addCommand(parent: Command, name: string, spec: CommandSpec, outcome: { exitCode: number }): void {
  const command = parent
    .command(name)
    .aliases(spec.aliases ?? [])
    .summary(spec.summary)
    .description([spec.summary, spec.details].filter(Boolean).join('\n\n'))
    .addHelpText('after', examplesText(spec.examples));
  throwUsageErrors(command);
  if (spec.arguments) command.arguments(spec.arguments);
  for (const option of spec.options ?? []) command.addOption(toOption(option));
  for (const [childName, child] of Object.entries(spec.subcommands ?? {}))
    addCommand(command, childName, child, outcome);
  if (!spec.run) return;
  if (spec.takesAnyFlag) command.allowUnknownOption().helpOption(false);
  command.action(async () => {
    if (spec.takesAnyFlag && ['-h', '--help'].includes(command.args[0]!)) command.help();
    outcome.exitCode = (await runAction(command, spec)) ?? 0;
  });
}

/** `backup` has an `--output` of its own, for its file. There the format is `-o` alone. */
function formatOption(argv: string[]): Option {
  const takesValue = ['-o', '--output', '--context'];
  const word = argv.find((arg, index) => !arg.startsWith('-') && !takesValue.includes(argv[index - 1] ?? ''));
  const flags = word === 'backup' ? '-o <format>' : OUTPUT.flags;
  return Object.assign(toOption({ ...OUTPUT, flags }), { attributeName: () => 'format' });
}

function createProgram(argv: string[]): Command {
  const program = new Command('mcpctl');
  const wantsJson = (): boolean => program.opts<GlobalOptions>().format === 'json';
  for (const option of GLOBAL_OPTIONS) program.addOption(option === OUTPUT ? formatOption(argv) : toOption(option));
  throwUsageErrors(program);
  return program
    .description('Run MCP servers in one place, and give their tools to your agents.')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {}, writeErr: (help) => wantsJson() || process.stderr.write(help) })
    .addHelpText('after', examplesText(EXAMPLES));
}

/** Runs one command line, and returns its exit code. */
export async function runProgram(argv: string[]): Promise<number> {
  if (argv[0] === '__complete') return (await import('./completion/answer')).answer(COMMANDS, argv.slice(1));
  const program = createProgram(argv);
  try {
    const [word = ''] = program.parseOptions(argv).operands;
    // `mcpctl server/tool` and `mcpctl 'server.tool(a: 1)'` are calls.
    if (/^[\w-]+[/.]./.test(word)) return await runProgram(['call', ...argv]);
    if (word !== 'call') program.version(VERSION);
    const isWanted = (name: string): boolean => name === word || !Object.hasOwn(COMMANDS, word);
    const outcome = { exitCode: 0 };
    for (const [heading, commands] of Object.entries(COMMAND_GROUPS)) {
      program.commandsGroup(`${heading}:`);
      for (const [name, load] of Object.entries(commands))
        if (isWanted(name)) addCommand(program, name, (await load()).command, outcome);
    }
    // This puts `help` under the last heading.
    program.helpCommand(true);
    await program.parseAsync(argv, { from: 'user' });
    return outcome.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    return reportFailure(error, program.opts<GlobalOptions>().format);
  }
}
