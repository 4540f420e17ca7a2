import type { Home } from '@mcpctl/shared/local/home';

export const FORMATS = ['table', 'wide', 'json', 'yaml', 'name', 'toon', 'raw'] as const;
export type Format = (typeof FORMATS)[number];

/** What the global flags and the environment give to every command. */
export interface Context {
  home: Home;
  format: Format;
  direct: boolean;
}

export interface OptionSpec {
  /** In commander's syntax, such as `-f, --filename <path>`. */
  flags: string;
  help: string;
  choices?: readonly string[];
  /** The value is then a list. */
  repeatable?: boolean;
  /** A flag that people bring from other tools to pass a secret. It is refused, with `help` as the hint. */
  refused?: boolean;
}

/** A command as plain data, so that help and completion can walk the tree. */
export interface CommandSpec<Options = object> {
  /** In commander's syntax, such as `<kind> [names...]`. */
  arguments?: string;
  aliases?: string[];
  summary: string;
  details?: string;
  examples: [string, ...string[]];
  options?: OptionSpec[];
  /** Flags that it does not declare, `--help` and `--version` among them, come to `run` among the arguments. */
  takesAnyFlag?: boolean;
  subcommands?: Record<string, CommandSpec>;
  /** The kind whose names complete its arguments, where their placeholders do not tell; `manifests` narrows `<kind>`. */
  completes?: string;
  /** A number is the exit code of a run that has said all there is to say. */
  run?(context: Context, args: string[], options: Options): Promise<number | void>;
}

/** Commands by name. Each is loaded only when it is needed. */
export type CommandTable = Record<string, () => Promise<{ command: CommandSpec }>>;

export const OUTPUT: OptionSpec = { flags: '-o, --output <format>', help: 'how to print the result', choices: FORMATS };

export const GLOBAL_OPTIONS: OptionSpec[] = [
  OUTPUT,
  { flags: '--context <name>', help: 'use the mcpd of this context' },
  { flags: '--direct', help: 'talk to mcpd itself, not through mcplocal' },
  { flags: '-q, --quiet', help: 'leave out remarks and confirmations' },
];

export const DRY_RUN: OptionSpec = { flags: '--dry-run', help: 'check everything, and change nothing' };

export const SELECTOR: OptionSpec = {
  flags: '-l, --selector <labels>',
  help: 'by labels, such as team=web,tier!=test',
};

export const MANIFEST_FILES: OptionSpec = {
  flags: '-f, --filename <path>',
  help: 'a file of manifests, a folder of them, or - for stdin',
  repeatable: true,
};
