import { McpctlError } from '@mcpctl/shared/errors';
import { carryOut, repairOf } from '../adopt/carry-out';
import { planAdoption } from '../adopt/plan';
import {
  duplicateAdvice,
  leftLines,
  newTokenAdvice,
  planItems,
  adoptionLines,
  remainingTokens,
  switchedLines,
  undoLines,
} from '../adopt/report';
import { isStale, survey, type Survey, type SurveyOptions } from '../adopt/survey';
import { reachTarget } from '../adopt/target';
import { undoAdoption } from '../adopt/undo';
import { DRY_RUN, type CommandSpec, type Context } from '../command';
import { CLIENT_NAMES } from '../editors/clients';
import { isTrackedByGit } from '../editors/git';
import type { LeftEntry } from '../import/convert';
import { convertSettings, ENTRY_OPTIONS } from '../import/options';
import type { PlannedServer } from '../import/plan-servers';
import { holdsCredentials } from '../import/secrets';
import { placeOf } from '../import/sources';
import { confirm } from '../input/prompt';
import { isData, note, printData, printLines, printResult, tell, warn } from '../output/print';

interface Options extends SurveyOptions {
  secret?: string[];
  undo?: boolean;
  yes?: boolean;
  dryRun?: boolean;
}

async function undo({ home, format }: Context, { client, only, dryRun = false }: Options): Promise<void> {
  if (only) throw new McpctlError('usage', '--undo works on whole files', 'Leave out --only, or choose with --client.');
  const items = await undoAdoption(home, client, dryRun);
  await printResult(format, { items, applied: !dryRun }, undoLines(items));
  if (items.some(({ error }) => error)) {
    throw new McpctlError(
      'failed',
      'not every file was undone',
      'Mend what is named, and run "mcpctl adopt --undo" again.',
    );
  }
  if (items.length === 0) note('Nothing is adopted.');
  else if (dryRun) note('Dry run: nothing was changed.');
  else note('Restart your agents. The Servers and their Secrets stay in mcpd, and the files have their tokens again.');
}

function assertFound({ candidates, left, adopted, unreadable }: Survey, { only }: Options): void {
  const names = [...adopted, ...[...candidates, ...left].map(({ entry }) => entry)].map(({ name }) => name);
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new McpctlError('not_found', `there is no entry "${unknown}"`, 'See: mcpctl client list');
  if (names.length > 0) return;
  const hint = 'See which files are read with "mcpctl client list", or start from a template with "mcpctl setup".';
  throw unreadable[0]?.error ?? new McpctlError('not_found', 'found no MCP servers to adopt', hint);
}

/** A private override that is in place, and whose shared entry is as it was. */
function isUpToDate({ name, action, members }: PlannedServer, { candidates }: Survey): boolean {
  const isInPlace = ({ entry }: PlannedServer['members'][number]): boolean =>
    candidates.some((each) => each.entry === entry && each.override?.formerServer === name);
  return action === 'unchanged' && members.every(isInPlace);
}

const leftItems = (left: LeftEntry[]): object[] => left.map(({ entry, ...why }) => ({ ...placeOf(entry), ...why }));

async function adopt(context: Context, options: Options): Promise<void> {
  const { home, format } = context;
  const { yes, dryRun = false } = options;
  const found = await survey(home, options);
  assertFound(found, options);
  for (const { error } of found.unreadable) warn(`not read: ${error!.fullMessage}`);
  for (const entry of found.adopted.filter(({ value }) => holdsCredentials(value))) warn(newTokenAdvice(entry));
  const isTerminal = Boolean(process.stdin.isTTY);
  // Without a terminal or --yes nothing will be changed, so nothing is started either.
  const target = await reachTarget(context, dryRun || (!yes && !isTerminal));
  const plan = await planAdoption(found, target.destination, convertSettings(home, options.secret, isTerminal));
  const servers = plan.servers.filter((server) => !isUpToDate(server, found));
  const repairs = found.adopted
    .filter((entry) => isStale(entry) && !isTrackedByGit(entry.file))
    .map((entry) => repairOf(home, entry));

  const items = planItems(servers);
  const willApply = items.length + repairs.length > 0 && !dryRun;
  const repairLines = repairs.map(({ entry }) => `"${entry.name}" in ${entry.file} gets the present path of mcplocal`);
  const lines = [...adoptionLines(items), ...repairLines, ...leftLines(plan.left)];
  if (!isData(format)) await printLines(lines);
  else if (willApply && !yes && isTerminal) lines.forEach(tell);
  for (const { name, warnings } of servers) for (const text of warnings) warn(`${name}: ${text}`);
  if (!willApply) {
    if (isData(format))
      return printData(format, { context: target.context, items, left: leftItems(plan.left), applied: false });
    return note(
      dryRun
        ? 'Dry run: nothing was started or changed.'
        : `Nothing new to adopt. Already adopted: ${found.adopted.length}.`,
    );
  }
  if (!yes) await confirm(`Check these in the context "${target.context}", and switch those that work?`, 'adopted');

  note(`Checking ${servers.length} server(s) through mcplocal...`);
  const adoption = await carryOut(servers, found.candidates, repairs, target, home);
  const left = [...plan.left, ...adoption.failed];
  const adopted = adoption.switched.map(({ entry, server, tools }) => ({ ...placeOf(entry), server, tools }));
  const result = { context: target.context, items: adopted, left: leftItems(left), applied: true };
  await printResult(format, result, [...switchedLines(adoption), ...leftLines(adoption.failed)]);
  remainingTokens(servers, adoption, left).forEach(warn);
  for (const gateway of found.gateways.filter(({ client }) => adopted.some((each) => each.client === client)))
    warn(duplicateAdvice(gateway));
  if (adopted.length === 0) throw new McpctlError('failed', 'no entry was adopted', 'Each is listed with its reason.');
  note('Restart your agents. Their tools keep their names, and "mcpctl get audit" shows each call.');
  note('To go back: mcpctl adopt --undo');
}

export const command: CommandSpec<Options> = {
  summary: 'Put the MCP servers of your editors and agents behind mcpctl, under the names that they have',
  details:
    'It starts what it needs, imports each entry, checks it, and rewrites it in place to launch "mcplocal --server NAME". Tokens become Secrets. The servers go to the mcpd of this machine, unless --context names another. Run it again for new entries.',
  examples: ['mcpctl adopt --dry-run', 'mcpctl adopt --client claude-code --yes', 'mcpctl adopt --undo'],
  options: [
    { flags: '--client <name>', help: "only this client's entries", choices: CLIENT_NAMES },
    ...ENTRY_OPTIONS,
    { flags: '--rewrite-shared <path>', help: 'rewrite this file although git tracks it', repeatable: true },
    { flags: '--undo', help: 'give the entries back as they were; this needs no mcpd' },
    { flags: '-y, --yes', help: 'do not ask first' },
    DRY_RUN,
  ],
  run: (context, _args, options) => (options.undo ? undo : adopt)(context, options),
};
