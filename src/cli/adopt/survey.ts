// Finds the entries of all clients and projects, and says of each whether and where it can be rewritten.
import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { LOCAL_CONTEXT } from '@mcpctl/shared/local/contexts';
import type { Home } from '@mcpctl/shared/local/home';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { claudeUserFile, thisMachine, type ClientName } from '../editors/clients';
import { isTrackedByGit, repositoryOf } from '../editors/git';
import { adoptedServer, commandLineOf, launchesRelay, relayFlag, standardFields } from '../editors/launch-fields';
import { isFolder, knownProjects } from '../editors/projects';
import type { LeftEntry } from '../import/convert';
import { readSources, shortPath, type ClientEntry, type SourceFile } from '../import/sources';
import type { FieldPath } from '../local/field-path';
import { isOnPath } from '../local/installation';
import { readClaudeProject, type ClaudeProject } from './claude-overrides';
import { revisionsOf } from './journal';
import { mergedWith } from './merged-entries';

export interface Candidate {
  entry: ClientEntry;
  /** Where its rewritten form goes, if not in its own place. */
  override?: { file: string; path: FieldPath; formerServer?: string };
}

export interface Survey {
  candidates: Candidate[];
  left: LeftEntry[];
  /** Those that already launch `mcplocal --server`. */
  adopted: ClientEntry[];
  /** Those that launch mcplocal for all of this machine's servers. */
  gateways: ClientEntry[];
  /** Of every client, also where only one is surveyed. */
  serversInUse: Set<string>;
  unreadable: SourceFile[];
}

export interface SurveyOptions {
  client?: ClientName;
  only?: string[];
  /** Files to rewrite although git tracks them. */
  rewriteShared?: string[];
}

/** With these, the client does something for the server that it would not do through mcplocal. */
const CLIENT_FEATURES =
  /^(sandboxEnabled|dev|headersHelper|http_headers_helper|authProviderType|experimental_environment|requestOptions\.(?!timeout).*)$/;

/** Whether the entry launches a Node or an mcplocal that has since moved. */
export function isStale({ value }: ClientEntry): boolean {
  const [program = '', script = ''] = commandLineOf(value);
  if (program === 'mcplocal') return !isOnPath(program);
  const paths = launchesRelay({ command: script }) ? [program, script] : [];
  return paths.some((path) => isAbsolute(path) && !existsSync(path));
}

const offersAllLocalServers = ({ value }: ClientEntry): boolean =>
  launchesRelay(value) &&
  !relayFlag(value, 'server') &&
  !relayFlag(value, 'project') &&
  (relayFlag(value, 'context') ?? LOCAL_CONTEXT) === LOCAL_CONTEXT;

function obstacleOf(entry: ClientEntry): LeftEntry | undefined {
  if (entry.folder && !isFolder(entry.folder)) return { entry, reason: 'its project folder is gone' };
  if (entry.path[0] === 'powers') return { entry, reason: 'Kiro writes the entries of its powers itself' };
  const [feature] =
    Object.entries(standardFields(entry.value)).find(([key, value]) => value && CLIENT_FEATURES.test(key)) ?? [];
  return feature === undefined
    ? undefined
    : { entry, reason: `its "${feature}" works only when the client reaches it directly` };
}

function overrideOf(entry: ClientEntry, folder: string, project: ClaudeProject, home: Home): Candidate | LeftEntry {
  const file = claudeUserFile(thisMachine());
  const own = project.ownEntries[entry.name];
  const formerServer = relayFlag(own, 'server');
  const isOurs = revisionsOf(home, file)
    .flatMap(({ entries }) => entries)
    .some(({ name, overrides, server }) => name === entry.name && overrides === entry.file && server === formerServer);
  if (own !== undefined && !isOurs) return { entry, reason: 'your own entry of that name hides it in this project' };
  // An entry in the user's own file runs without Claude Code's question.
  if (project.approvalOf(entry.name) !== 'approved') {
    const reason = 'its file is shared through git, and you have not approved it in Claude Code';
    const nextStep = `Approve it in Claude Code in ${shortPath(folder)}, then run "mcpctl adopt" again.`;
    return { entry, reason, nextStep };
  }
  return { entry, override: { file, path: ['projects', folder, 'mcpServers', entry.name], formerServer } };
}

function leftAsShared(entry: ClientEntry): LeftEntry {
  const file = shortPath(entry.file);
  const nextStep = `Move the entry to a file that git does not track, or change it for all who share it: mcpctl adopt --rewrite-shared ${file}`;
  return { entry, reason: 'its file is shared through git', nextStep };
}

function leftAsMerged(entry: ClientEntry, other: ClientEntry): LeftEntry {
  const reason = `its client merges it with the entry of that name in ${shortPath(other.file)}`;
  return { entry, reason, nextStep: 'Make each complete, with a name of its own, and run "mcpctl adopt" again.' };
}

async function classify(
  source: SourceFile,
  entries: ClientEntry[],
  home: Home,
  options: SurveyOptions,
): Promise<(Candidate | LeftEntry)[]> {
  if (entries.length === 0) return [];
  const isShared = (file: string): boolean =>
    !options.rewriteShared?.some((allowed) => resolve(allowed) === file) && isTrackedByGit(file);
  const { client, folder } = source;
  const project = client === 'claude-code' && folder ? await readClaudeProject(folder) : undefined;
  const isFileShared = isShared(source.file);
  // Claude Code keeps a project's entries under the top of its repository, so one from a subfolder would spread.
  const canOverride =
    folder && isFileShared && repositoryOf(folder) === folder && !isShared(claudeUserFile(thisMachine()));
  return entries.map((entry) => {
    const obstacle = obstacleOf(entry);
    if (obstacle) return obstacle;
    if (project?.approvalOf(entry.name) === 'rejected')
      return { entry, reason: 'you have switched it off in Claude Code' };
    if (!isFileShared) return { entry };
    return project && canOverride ? overrideOf(entry, folder, project, home) : leftAsShared(entry);
  });
}

export async function survey(home: Home, options: SurveyOptions): Promise<Survey> {
  const all = await readSources(await knownProjects());
  const allEntries = all.flatMap(({ entries }) => entries);
  const sources = all.filter(({ client }) => (options.client ?? client) === client);
  const isChosen = ({ name, value }: ClientEntry): boolean =>
    (options.only?.includes(name) ?? true) && !/^(builtin|platform)$/.test(String(fieldsOf(value).type));
  const verdicts: (Candidate | LeftEntry)[] = [];
  for (const source of sources) {
    const entries = source.entries.filter((entry) => isChosen(entry) && !launchesRelay(entry.value));
    const separate: ClientEntry[] = [];
    for (const entry of entries) {
      const other = mergedWith(entry, allEntries);
      if (other) verdicts.push(leftAsMerged(entry, other));
      else separate.push(entry);
    }
    verdicts.push(...(await classify(source, separate, home, options)));
  }
  const inUse = allEntries.flatMap(({ value }) => adoptedServer(value) ?? []);
  const candidates = verdicts.filter((verdict): verdict is Candidate => !('reason' in verdict));
  // A private override follows its shared entry, so its Server may change.
  const following = candidates.map(({ override }) => override?.formerServer);
  const usesOf = (names: unknown[], name: string): number => names.filter((each) => each === name).length;
  return {
    candidates,
    left: verdicts.filter((verdict) => 'reason' in verdict),
    adopted: sources.flatMap(({ entries }) => entries.filter((entry) => isChosen(entry) && adoptedServer(entry.value))),
    gateways: sources.flatMap(({ entries }) => entries.filter(offersAllLocalServers)),
    serversInUse: new Set(inUse.filter((name) => usesOf(inUse, name) > usesOf(following, name))),
    unreadable: sources.filter(({ error }) => error),
  };
}
