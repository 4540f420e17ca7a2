// From an entry of a client to the draft of a Server that suits the mcpd it is for.
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { DEFAULT_MCPLOCAL_PORT } from '@mcpctl/shared/api';
import { errnoOf, McpctlError } from '@mcpctl/shared/errors';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { clientOf, type Machine } from '../editors/clients';
import { launchesRelay } from '../editors/launch-fields';
import { AgentVariables, type AgentVariable } from './agent-variables';
import type { Destination } from './destination';
import { imageOf } from './docker-run';
import { programName, skipEntry, wordsOf, type DraftSpec, type Warn } from './draft';
import { readEntry } from './entry';
import { packageOf, withoutBridge } from './launchers';
import { readRegistryServer } from './registry';
import { isSecretValue, type SecretHints } from './secret-spans';
import { separateSecrets } from './secrets';
import { baseFolderOf, type ClientEntry } from './sources';
import { Variables, type MissingValue } from './variables';

export interface ConvertOptions {
  machine: Machine;
  /** Whether mcpd runs processes on this machine. */
  isLocal: boolean;
  /** Whether it is the mcpd of this home, which starts a process in its agent's folder and with its variables. */
  isOwn?: boolean;
  /** Whether the entries stay in their clients, to launch mcplocal. */
  entryStays?: boolean;
  /** By default, processes for a local mcpd and containers for any other. */
  runtime?: 'process' | 'container';
  mcplocalUrl?: string;
  secretNames: string[];
  /** Absent without a terminal. An empty answer skips the server. */
  ask?(question: MissingValue, entry: ClientEntry): Promise<string>;
}

export interface ConvertedEntry {
  entry: ClientEntry;
  draft: DraftSpec;
  hints: SecretHints;
  /** The environment variables and files that were read. */
  reads: string[];
  warnings: string[];
  /** The variables that each agent fills in. */
  agentVariables: Map<string, AgentVariable>;
  /** Where its client starts it, if the entry says so. */
  folder?: string;
  needsThisMachine: boolean;
}

/** An entry that does not become a Server. */
export interface LeftEntry {
  entry: ClientEntry;
  reason: string;
  nextStep?: string;
}

/** With a Secret and a Project each, they still fit into one apply. */
const MAX_ENTRIES = 300;
const OWN_ENTRY = "it is mcpctl's own entry";

export function isDisabled({ value, disabled }: ClientEntry): boolean {
  return disabled === true || fieldsOf(value).disabled === true || fieldsOf(value).enabled === false;
}

const valuesOf = (draft: DraftSpec): string[] => [
  ...wordsOf(draft).map((word) => word.replace(/^-[\w-]+=/, '')),
  ...Object.values(draft.env),
];

/** Only a server that needs its project's folder is tied to it, so that the others merge across projects. */
function needsFolder(draft: DraftSpec, folder: string, followsAgent: boolean): boolean {
  const [program, verb = ''] = wordsOf(draft);
  if (/^(docker|podman)$/.test(programName(program)))
    return valuesOf(draft).some((word) => /^\.\.?[/:]|^\.env/.test(word));
  const isThere = (word: string): boolean =>
    Boolean(word) &&
    !(followsAgent && word === '.') &&
    !isAbsolute(word) &&
    ['', 'node_modules/.bin'].some((below) => existsSync(join(folder, below, word)));
  return /^(run|exec|start|-m)$/.test(verb) || valuesOf(draft).some((word) => /^\.\.?\//.test(word) || isThere(word));
}

function asContainer(draft: DraftSpec, warn: Warn): DraftSpec {
  const run = packageOf(draft);
  if (run) return { ...draft, ...run, command: undefined, cwd: undefined };
  const container = imageOf(draft);
  if (!container)
    warn("stays a command, which must be installed on mcpd's machine: it is no plain npx, uvx or docker run");
  return container ?? draft;
}

/** Works on the spec without its secrets, since the warning quotes it. */
function needsOfThisMachine(draft: DraftSpec, hints: SecretHints, { isLocal }: ConvertOptions): string[] {
  const { spec } = separateSecrets(draft, '', hints);
  const isContainer = Boolean(spec.image ?? spec.package);
  if (isLocal && !isContainer) return [];
  const where = isLocal ? 'it will run in a container' : 'mcpd runs elsewhere';
  const texts = [...wordsOf(spec), ...Object.values(spec.env ?? {})].filter((text) => typeof text === 'string');
  const paths = spec.image
    ? (spec.volumes ?? []).flatMap(({ hostPath }) => (isLocal ? [] : (hostPath ?? [])))
    : [...texts.map((text) => text.replace(/^-[\w-]+=/, '')), spec.cwd ?? ''].filter((text) =>
        /^(~?\/|\.\.?(\/|$)|[A-Z]:\\)/.test(text),
      );
  const usesLocalhost = [draft.url ?? '', ...valuesOf(draft)].some((text) =>
    /(^|[/@])(localhost|127\.0\.0\.1|\[::1\])($|[:/])/.test(text),
  );
  return [
    ...(paths.length > 0 ? [`needs this machine's files (${[...new Set(paths)].join(', ')}), but ${where}`] : []),
    ...(usesLocalhost ? [`connects to this machine's localhost, but ${where}`] : []),
  ];
}

function assertUsableUrl(address: string, { mcplocalUrl }: ConvertOptions): void {
  const url = URL.parse(address);
  if (!url || !/^(http|ws)s?:$/.test(url.protocol)) skipEntry('its url is not an http(s):// or ws(s):// URL');
  const ownPorts = [String(DEFAULT_MCPLOCAL_PORT), mcplocalUrl && new URL(mcplocalUrl).port];
  if (isLoopback(url) && ownPorts.includes(url.port) && /^(\/projects\/[^/]+)?\/mcp$/.test(url.pathname))
    skipEntry(OWN_ENTRY);
}

function place(given: DraftSpec, entry: ClientEntry, settings: ConvertOptions, warn: Warn): DraftSpec {
  const { machine, isLocal, runtime = isLocal ? 'process' : 'container' } = settings;
  let draft = withoutBridge(given);
  if (draft.url !== undefined) assertUsableUrl(draft.url, settings);
  else {
    const folder = baseFolderOf(entry, machine);
    const isTied =
      entry.client !== 'registry' &&
      !settings.entryStays &&
      existsSync(folder) &&
      needsFolder(draft, folder, Boolean(settings.isOwn));
    // A user's own file has no project, and what happens to lie in the current folder must not change its entries.
    if (isTied && (entry.folder ?? folder !== machine.cwd)) draft = { ...draft, cwd: draft.cwd ?? folder };
    if (runtime === 'container') draft = asContainer(draft, warn);
  }
  return draft;
}

/** The draft of a process that runs as if its agent had started it. */
function forAgents(
  placed: DraftSpec,
  entry: ClientEntry,
  variables: AgentVariables,
  { machine, entryStays }: ConvertOptions,
): DraftSpec {
  if (entry.client === 'registry') return { ...placed, isolation: 'agent' };
  const open = readEntry(entry.value, clientOf(entry.client), variables, () => {}, entryStays);
  // Of an adopted entry, a value such as a database's URL is not stored: another project's agent would get it.
  const isStored = (name: string, value: string): boolean =>
    !entryStays ||
    isSecretValue(name, value) ||
    (variables.kept.get(name)!.written !== undefined && machine.env[name] === undefined);
  const values = [...variables.kept].flatMap(([name, { value }]) =>
    value && isStored(name, value) ? [[name, value]] : [],
  );
  const usesFolder =
    entryStays || [...variables.kept.keys()].some((name) => /^(workspaceFolder|CLAUDE_PROJECT_DIR)/.test(name));
  return {
    ...open,
    isolation: 'agent',
    // A client that keeps the entry starts mcplocal in its `cwd`.
    cwd: entryStays ? undefined : (open.cwd ?? placed.cwd),
    variables: { ...Object.fromEntries(values), ...(usesFolder && entry.folder && { workspaceFolder: entry.folder }) },
  };
}

async function convertOne(
  entry: ClientEntry,
  settings: ConvertOptions,
  answers: Map<string, string>,
): Promise<ConvertedEntry> {
  const { value, client } = entry;
  const { machine, isOwn, entryStays } = settings;
  if (launchesRelay(value)) skipEntry(OWN_ENTRY);
  if (isDisabled(entry) && !entryStays) skipEntry('it is disabled');
  const followsAgent = isOwn && settings.runtime !== 'container';
  const variables = new Variables(entry, machine, answers, followsAgent ? machine.cwd : undefined);
  const warnings: string[] = [];
  const warn: Warn = (text) => void warnings.push(text);
  const given =
    client === 'registry'
      ? readRegistryServer(fieldsOf(value), variables, settings.runtime !== undefined)
      : readEntry(value, clientOf(client), variables, warn, entryStays);

  const missing = [...variables.missing.values()];
  if (missing.length === 0) {
    const hints = { values: variables.secrets, names: settings.secretNames };
    const placed = place(given, entry, settings, warn);
    const needs = needsOfThisMachine(placed, hints, settings);
    // Reached directly, a remote server has a session for each agent too.
    const ownSession = isOwn && entryStays && { isolation: 'connection' as const };
    const open = new AgentVariables(entry, machine, answers, machine.cwd);
    return {
      entry,
      draft: followsAgent && placed.command ? forAgents(placed, entry, open, settings) : { ...placed, ...ownSession },
      hints,
      reads: [...variables.read],
      warnings: [...warnings, ...needs],
      agentVariables: open.kept,
      folder: given.cwd,
      needsThisMachine: needs.length > 0,
    };
  }
  if (settings.ask && !missing.some(({ key }) => answers.has(key))) {
    answers.set(missing[0]!.key, await settings.ask(missing[0]!, entry));
    return convertOne(entry, settings, answers);
  }
  const names = missing.map(({ variable, description }) => (description ? `${variable} (${description})` : variable));
  return skipEntry(
    `not set: ${names.join(', ')}. Export ${names.length > 1 ? 'them' : 'it'}, or run this on a terminal to be asked`,
  );
}

export async function convertEntries(
  entries: ClientEntry[],
  { isLocal, isOwn }: Destination,
  given: Omit<ConvertOptions, 'isLocal'>,
): Promise<{ converted: ConvertedEntry[]; skipped: LeftEntry[] }> {
  if (entries.length > MAX_ENTRIES) {
    const message = `${entries.length} entries are over the limit of ${MAX_ENTRIES}`;
    throw new McpctlError('too_large', message, 'Take them in parts, with --client or --only.');
  }
  const settings = { ...given, isLocal, isOwn };
  const answers = new Map<string, string>();
  const converted: ConvertedEntry[] = [];
  const skipped: LeftEntry[] = [];
  for (const entry of entries) {
    try {
      converted.push(await convertOne(entry, settings, answers));
    } catch (error) {
      const isAboutEntry = error instanceof McpctlError ? error.code === 'invalid' : errnoOf(error) !== undefined;
      if (!isAboutEntry) throw error;
      skipped.push({ entry, reason: McpctlError.from(error).fullMessage });
    }
  }
  return { converted, skipped };
}
