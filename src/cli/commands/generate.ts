import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ToolInfo } from '@mcpctl/library/api';
import { clientAt } from '@mcpctl/library/client';
import { McpctlError } from '@mcpctl/shared/errors';
import { readTextIfPresent, writeFileAtomic } from '@mcpctl/shared/local/files';
import { connect } from '../api/connect';
import type { CommandSpec, Context, OptionSpec } from '../command';
import { printDone, write } from '../output/print';

interface Options {
  file?: string;
  project?: string;
  force?: boolean;
}

const OPTIONS: OptionSpec[] = [
  { flags: '--file <path>', help: 'write it there, and not to stdout' },
  { flags: '--force', help: 'replace a file that this command did not write' },
  { flags: '--project <name>', help: 'only the tools that this project allows' },
];

/** With no names, all servers. */
async function toolsByServer(context: Context, names: string[], project?: string): Promise<Map<string, ToolInfo[]>> {
  const client = await clientAt(await connect(context), { project });
  try {
    const tools =
      names.length === 0
        ? await client.tools()
        : (await Promise.all([...new Set(names)].map((name) => client.tools(name)))).flat();
    const servers = new Map<string, ToolInfo[]>(names.map((name) => [name, []]));
    for (const tool of tools) servers.set(tool.server, [...(servers.get(tool.server) ?? []), tool]);
    return servers;
  } finally {
    client.close();
  }
}

async function deliver({ format }: Context, what: string, text: string, { file, force }: Options): Promise<void> {
  if (file === undefined) return write(text);
  const old = force ? undefined : readTextIfPresent(file);
  if (old?.trim() && !old.includes(`Written by "mcpctl generate ${what}"`))
    throw new McpctlError(
      'conflict',
      `${file} was not written by "mcpctl generate ${what}"`,
      'Replace it with --force.',
    );
  mkdirSync(dirname(file), { recursive: true });
  writeFileAtomic(file, text, what === 'cli' ? 0o755 : 0o644);
  await printDone(format, { file }, [`${file} written`]);
}

const types: CommandSpec<Options> = {
  arguments: '[servers...]',
  summary: 'Write typed TypeScript wrappers for the tools of some servers, or of all',
  examples: ['mcpctl generate types jira --file src/jira.ts'],
  options: OPTIONS,
  async run(context, names, options) {
    const servers = await toolsByServer(context, names, options.project);
    await deliver(context, 'types', await (await import('../generate/types')).typedWrappers(servers), options);
  },
};

const cli: CommandSpec<Options> = {
  arguments: '<server>',
  summary: "Write a one-file command line for one server's tools",
  details: 'It needs Node and a login or a token for mcpd, and no other package.',
  examples: ['mcpctl generate cli jira --file ~/bin/jira'],
  options: OPTIONS,
  async run(context, [server = ''], options) {
    const tools = (await toolsByServer(context, [server], options.project)).get(server)!;
    const { standaloneCli } = await import('../generate/standalone');
    await deliver(context, 'cli', standaloneCli(server, tools, options.project), options);
  },
};

const skill: CommandSpec<Options> = {
  arguments: '[servers...]',
  summary: 'Write a skill file that teaches an agent this command line',
  details: 'It lists the tools of the servers or the project that you name. Without either, it needs no mcpd.',
  examples: ['mcpctl generate skill jira --file .claude/skills/mcpctl-jira/SKILL.md'],
  options: OPTIONS,
  async run(context, names, options) {
    const { project } = options;
    const servers =
      names.length > 0 || project !== undefined ? await toolsByServer(context, names, project) : new Map();
    await deliver(context, 'skill', (await import('../generate/skill')).skillFile(servers, project), options);
  },
};

export const command: CommandSpec = {
  summary: 'Write typed wrappers, a command line for one server, or a skill file',
  examples: ['mcpctl generate types jira --file src/jira.ts', 'mcpctl generate skill'],
  subcommands: { types, cli, skill },
};
