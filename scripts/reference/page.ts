// The command reference, from the same data as `--help`.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json';
import { GLOBAL_OPTIONS, type CommandSpec, type OptionSpec } from '../../src/cli/command';
import { COMMAND_GROUPS, COMMANDS } from '../../src/cli/commands/index';

const inRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const REFERENCE_PATH = inRoot('docs/commands.md');

const DAEMONS = ['mcpd', 'mcplocal'] as const;

/** Help is plain text, in which Markdown's marks mean nothing. A `_` inside a word is none. */
const prose = (text: string): string => text.replace(/[\\`*<[|~]|(?<!\w)_/g, '\\$&');
const code = (text: string): string => `\`${text}\``;
const fenced = (language: string, lines: string[]): string => ['```' + language, ...lines, '```'].join('\n');
const table = (head: string, rows: string[]): string => [head, '| --- | --- |', ...rows].join('\n');

function flagTable(options: OptionSpec[]): string | undefined {
  const rows = options
    .filter(({ refused }) => !refused)
    .map(({ flags, help, choices, repeatable }) => {
      const values = choices ? `: ${choices.map(code).join(', ')}` : '';
      return `| ${code(flags.replaceAll('|', '\\|'))} | ${prose(help)}${values}${repeatable ? ' (repeatable)' : ''} |`;
    });
  return rows.length > 0 ? table('| Flag | |', rows) : undefined;
}

function sections(path: string[], spec: CommandSpec): string[] {
  const { summary, details, aliases, options = [], examples, subcommands } = spec;
  const usage = [...path, spec.arguments ?? (subcommands && !spec.run && '<command>')].filter(Boolean).join(' ');
  const own = [
    `${'#'.repeat(path.length)} ${path.join(' ')}`,
    `${code(usage)}${aliases?.length ? ` (also ${aliases.map(code).join(', ')})` : ''}`,
    prose([`${summary}.`, details].filter(Boolean).join(' ')),
    flagTable(options),
    // A group's examples are taken from those of its commands.
    spec.run && fenced('sh', examples),
  ];
  const below = Object.entries(subcommands ?? {}).flatMap(([name, child]) => sections([...path, name], child));
  return [...own.filter((part) => part !== undefined), ...below];
}

function daemonSection(name: (typeof DAEMONS)[number]): string[] {
  const help = execFileSync(process.execPath, [inRoot(manifest.bin[name]), '--help'], { encoding: 'utf8' });
  return [`## ${name}`, fenced('text', [help.trimEnd()])];
}

/** Needs the build, for the help of the daemons. */
export async function referencePage(): Promise<string> {
  const commands = await Promise.all(
    Object.entries(COMMANDS).map(async ([name, load]) => ({ name, spec: (await load()).command })),
  );
  const parts = [
    '# Command reference',
    '<!-- Made by "npm run docs:commands". Change the help in the source, and run that. -->',
    'Every command of `mcpctl`, then [`mcpd`](#mcpd) and [`mcplocal`](#mcplocal). [cli](cli.md) has the output formats and exit codes.',
    ...Object.entries(COMMAND_GROUPS).map(([heading, group]) =>
      table(
        `| ${heading} | |`,
        commands
          .filter(({ name }) => name in group)
          .map(({ name, spec }) => `| [${name}](#mcpctl-${name}) | ${prose(spec.summary)} |`),
      ),
    ),
    '## Flags of every command',
    flagTable(GLOBAL_OPTIONS),
    ...commands.flatMap(({ name, spec }) => sections(['mcpctl', name], spec)),
    ...DAEMONS.flatMap(daemonSection),
  ];
  return `${parts.join('\n\n')}\n`;
}
