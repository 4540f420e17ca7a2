import { McpctlError } from '@mcpctl/shared/errors';
import { DRY_RUN, type CommandSpec, type Context } from '../command';
import { CLIENT_NAMES, thisMachine, type ClientName } from '../editors/clients';
import type { ConvertOptions } from '../import/convert';
import { destinationOf } from '../import/destination';
import { convertSettings, ENTRY_OPTIONS } from '../import/options';
import { manifestsOf, planImport } from '../import/plan';
import { nextSteps, planLines, reportOf } from '../import/report';
import { locate, readSource, readSources, type ClientEntry, type SourceFile } from '../import/sources';
import { findNamed } from '../input/find-named';
import { confirm } from '../input/prompt';
import { kindAndName } from '../output/changes';
import { isData, note, printData, printLines, tell, warn } from '../output/print';

interface Options {
  client?: ClientName;
  only?: string[];
  runtime?: ConvertOptions['runtime'];
  secret?: string[];
  overwrite?: boolean;
  yes?: boolean;
  dryRun?: boolean;
}

function chooseEntries(sources: SourceFile[], only: string[] | undefined): ClientEntry[] {
  const entries = sources.flatMap((source) => source.entries);
  if (entries.length === 0) {
    const hint = 'See which files are read with "mcpctl config sources", or name one: mcpctl import FILE';
    const [first, ...others] = sources.flatMap(({ error }) => error ?? []);
    for (const { message } of others) warn(message);
    throw first ?? new McpctlError('not_found', 'found no MCP servers to import', hint);
  }
  for (const name of only ?? []) findNamed(entries, name, `there is no entry "${name}"`, 'See: mcpctl config sources');
  return entries.filter(({ name }) => only?.includes(name) ?? true);
}

async function run(context: Context, files: string[], options: Options): Promise<void> {
  const { client, only, runtime, secret, overwrite, yes, dryRun = false } = options;
  const { format, home } = context;
  const named = files.map((file) => readSource(locate(file, thisMachine(), client)));
  const sources = await (files.length > 0 ? Promise.all(named) : readSources(undefined, client));
  const entries = chooseEntries(sources, only);
  const isTerminal = Boolean(process.stdin.isTTY) && !files.includes('-');
  const destination = await destinationOf(context, dryRun);
  const settings = { ...convertSettings(home, secret, isTerminal), runtime };
  const plan = await planImport(entries, destination, settings, overwrite);
  const report = reportOf(plan, sources);
  const manifests = manifestsOf([...plan.servers, ...plan.projects]);
  const willApply = manifests.length > 0 && !dryRun;

  const isTable = !isData(format) && format !== 'name';
  if (isTable) await printLines(planLines(report));
  else if (format === 'name' || (willApply && !yes && isTerminal)) planLines(report).forEach(tell);
  report.warnings.forEach(warn);
  if (willApply && !yes) await confirm('Import?', 'imported', isTerminal);
  if (willApply) await destination.apply(manifests, false);

  if (isData(format)) await printData(format, { ...report, applied: willApply });
  else if (!isTable) await printLines(report.items.map(kindAndName));
  if (willApply) ['', 'Imported.', ...nextSteps(plan)].forEach(note);
  else if (isTable && plan.servers.length > 0) note(dryRun ? 'Dry run: nothing was changed.' : 'Nothing to change.');

  const broken = files.length > 0 ? sources.find(({ error }) => error)?.error : undefined;
  if (broken) throw broken;
  if (plan.servers.length === 0)
    throw new McpctlError('failed', 'no server could be imported', 'Each is listed with its reason.');
}

export const command: CommandSpec<Options> = {
  arguments: '[files...]',
  summary: "Move the MCP servers of your editors and agents, or a registry's server.json, into mcpd",
  details:
    'Without a file, it reads all that "mcpctl config sources" lists. It shows the plan and asks first. Tokens become Secrets, and the files stay as they are.',
  examples: [
    'mcpctl import --dry-run',
    'mcpctl import --client cursor --only github --yes',
    'mcpctl import server.json',
  ],
  options: [
    { flags: '--client <name>', help: "only this client's files; with a file, whose it is", choices: CLIENT_NAMES },
    ...ENTRY_OPTIONS,
    {
      flags: '--runtime <kind>',
      help: 'how npx, uvx and docker commands run (default: process for an mcpd on this machine)',
      choices: ['process', 'container'],
    },
    { flags: '--overwrite', help: 'replace a Server or its Secret where it differs' },
    { flags: '-y, --yes', help: 'do not ask before importing' },
    DRY_RUN,
  ],
  run,
};
