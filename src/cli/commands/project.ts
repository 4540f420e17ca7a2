import { McpctlError } from '@mcpctl/shared/errors';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import { connect } from '../api/connect';
import { DRY_RUN, SELECTOR, type CommandSpec, type Context } from '../command';
import { parseList } from '../input/flags';
import { printChanges } from '../output/changes';
import { editProject, findMember, withMember, withoutMember } from '../resources/projects';
import type { Filters } from '../resources/select';
import { project as create, PROJECT_SETTINGS, type ProjectSettings } from './create/project';
import { remove as deleteResources } from './delete';
import { describe } from './describe';
import { get } from './get';

interface Preview {
  dryRun?: boolean;
}

const MEMBERS = 'A member is a server, a profile or a prompt: NAME, or KIND/NAME where two share a name.';

async function change(
  context: Context,
  name: string,
  edit: (spec: ProjectSpec) => ProjectSpec,
  dryRun?: boolean,
): Promise<void> {
  const items = [await editProject(await connect(context), name, edit, dryRun)];
  await printChanges(context.format, { items, warnings: [] }, dryRun);
}

const list: CommandSpec<Filters> = {
  aliases: ['ls'],
  summary: 'List the projects',
  examples: ['mcpctl project list -o wide'],
  options: [SELECTOR],
  run: (context, _args, filters) => get(context, ['projects'], filters),
};

const show: CommandSpec = {
  arguments: '<name>',
  summary: 'Show a project in full',
  examples: ['mcpctl project show support'],
  run: (context, names) => describe(context, ['projects', ...names]),
};

const add: CommandSpec<Preview> = {
  arguments: '<project> <members...>',
  summary: 'Add servers, profiles or prompts to a project',
  details: MEMBERS,
  examples: ['mcpctl project add support jira slack-reader prompt/tone'],
  options: [DRY_RUN],
  async run(context, [name = '', ...words], { dryRun }) {
    const api = await connect(context);
    const members = await Promise.all(parseList(words)!.map((word) => findMember(api, word)));
    await change(context, name, (spec) => members.reduce(withMember, spec), dryRun);
  },
};

const remove: CommandSpec<Preview> = {
  arguments: '<project> <members...>',
  summary: 'Take servers, profiles or prompts out of a project, without deleting them',
  details: MEMBERS,
  examples: ['mcpctl project remove support jira'],
  options: [DRY_RUN],
  async run(context, [name = '', ...words], { dryRun }) {
    const members = [...new Set(parseList(words))];
    await change(context, name, (spec) => members.reduce(withoutMember, spec), dryRun);
  },
};

const set: CommandSpec<Preview & ProjectSettings & { description?: string }> = {
  arguments: '<name>',
  summary: "Change a project's settings",
  examples: ['mcpctl project set support --tool-discovery search'],
  options: [{ flags: '--description <text>', help: 'what it is for' }, ...PROJECT_SETTINGS, DRY_RUN],
  async run(context, [name = ''], { dryRun, ...settings }) {
    if (Object.keys(settings).length === 0)
      throw new McpctlError('usage', 'no setting is given', 'See: mcpctl project set --help');
    await change(context, name, (spec) => ({ ...spec, ...settings }), dryRun);
  },
};

const discard: CommandSpec<Preview> = {
  arguments: '<names...>',
  summary: 'Delete projects, and keep their members',
  examples: ['mcpctl project delete support'],
  options: [DRY_RUN],
  run: (context, names, options) => deleteResources(context, ['projects', ...names], options),
};

export const command: CommandSpec = {
  summary: 'Group servers, profiles and prompts into what an agent sees',
  details: 'A change that somebody else makes at the same time is kept.',
  examples: ['mcpctl project create support --server slack', 'mcpctl project add support jira'],
  subcommands: {
    list,
    show,
    create: { ...create, examples: ['mcpctl project create support --server slack,jira --prompt tone'] },
    add,
    remove,
    set,
    delete: discard,
  },
};
