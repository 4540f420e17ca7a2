// A client's permission rules name a tool by its entry. Behind one entry for all servers, they match nothing.
import { join } from 'node:path';
import { matchesGlob } from '@mcpctl/shared/glob';
import { MAX_NAME_LENGTH, plainName, prefixedName, SEPARATOR, SHORTEST_SERVER_PREFIX } from '@mcpctl/shared/mcp/names';
import { fieldsOf, listOf } from '@mcpctl/shared/rpc/messages';
import { claudeFolder, claudeProjectSettings, geminiFolder, type ClientName, type Machine } from '../editors/clients';
import { readConfigText } from '../editors/documents';
import { filesAt } from '../editors/file-patterns';
import { settingsIn } from '../editors/projects';
import type { ClientEntry } from '../import/sources';
import { valueAt, type FieldPath } from '../local/field-path';

/** How the tools are named from now on. */
export interface ToolNaming {
  /** The entry that launches mcplocal. */
  entry: string;
  /** Entries of one name in several projects have a Server each. */
  servers: [formerEntry: string, server: string][];
  /** `search` has no tool of a server's for a rule to name. */
  style: 'prefixed' | 'plain' | 'search';
  maxNameLength?: number;
  /** The own names of each Server's tools, as far as they are known. */
  tools?: Map<string, string[]>;
}

export interface BrokenRule {
  file: string;
  /** Such as `permissions.deny`. */
  place: string;
  rule: string;
  /** Absent where it has to be rewritten by hand. */
  translation?: { file: string; list: FieldPath; rules: string[] };
}

const formerEntries = ({ servers }: ToolNaming): string[] => servers.map(([entry]) => entry);

const serversOf = (entry: string, { servers }: ToolNaming): string[] =>
  servers.flatMap(([each, server]) => (each === entry ? server : []));

/** As a client shows a name to its model, and so as its rules have it. */
const sanitized = (name: string): string => name.replace(/[^\w-]/g, '_');

/** What stands for `tool`, which may have a `*`, among mcplocal's names. */
function namesFor(
  server: string,
  tool: string,
  isDenial: boolean,
  { style, maxNameLength = Infinity, tools }: ToolNaming,
): string[] {
  if (style === 'search') return [];
  const listedName = (name: string): string =>
    style === 'plain'
      ? sanitized(plainName(server, name, maxNameLength))
      : prefixedName(server, name, Math.min(maxNameLength, MAX_NAME_LENGTH));
  const matching = (tools?.get(server) ?? []).filter((name) => matchesGlob(tool, sanitized(name))).map(listedName);
  if (!tool.includes('*')) return matching.length > 0 ? matching : [listedName(tool)];
  if (style === 'plain') return matching;
  // A long name has its server's part cut, and a denial must hold for those too.
  const mayBeCut = isDenial && server.length > SHORTEST_SERVER_PREFIX;
  const pattern = (mayBeCut ? `${server.slice(0, SHORTEST_SERVER_PREFIX)}*` : server) + SEPARATOR + tool;
  return [pattern, ...matching.filter((name) => !matchesGlob(pattern, name))];
}

interface RuleSyntax {
  prefix: string;
  separator: string;
  lists: Record<string, 'allows' | 'restricts'>;
}

const CLAUDE: RuleSyntax = {
  prefix: 'mcp__',
  separator: '__',
  lists: { 'permissions.allow': 'allows', 'permissions.ask': 'restricts', 'permissions.deny': 'restricts' },
};
const GEMINI: RuleSyntax = {
  prefix: 'mcp_',
  separator: '_',
  lists: { 'tools.allowed': 'allows', 'tools.confirmationRequired': 'restricts', 'tools.exclude': 'restricts' },
};

function translate(
  rule: string,
  isDenial: boolean,
  { prefix, separator }: RuleSyntax,
  naming: ToolNaming,
): string[] | undefined {
  const start = (entry: string): string => prefix + sanitized(entry) + separator;
  const [entry] = formerEntries(naming)
    .filter((name) => `${rule}${separator}`.startsWith(start(name)))
    .sort((a, b) => b.length - a.length);
  if (entry === undefined) return undefined;
  // What was allowed on one project's server must not be allowed on another's of the same name.
  if (!isDenial && serversOf(entry, naming).length > 1) return [];
  const tool = rule.slice(start(entry).length) || '*';
  return serversOf(entry, naming)
    .flatMap((server) => namesFor(server, tool, isDenial, naming))
    .map((name) => start(naming.entry) + name);
}

/** `target` takes the translations, which a file that others share must not. */
async function listedRules(
  file: string,
  target: string,
  syntax: RuleSyntax,
  naming: ToolNaming,
): Promise<BrokenRule[]> {
  const settings = await settingsIn(file);
  const targetSettings = await settingsIn(target);
  return Object.entries(syntax.lists).flatMap(([place, effect]) => {
    const list = place.split('.');
    const present = [settings, targetSettings].flatMap((each) => listOf(valueAt(each, list)));
    return listOf(valueAt(settings, list)).flatMap((given): BrokenRule[] => {
      const rule = String(given);
      const rules = translate(rule, effect === 'restricts', syntax, naming);
      if (!rules || (rules.length > 0 && rules.every((each) => present.includes(each)))) return [];
      return [{ file, place, rule, ...(rules.length > 0 && { translation: { file: target, list, rules } }) }];
    });
  });
}

/** A hook's matcher is a regular expression, which only its author can rewrite. */
async function hookMatchers(
  file: string,
  { prefix, separator }: RuleSyntax,
  naming: ToolNaming,
): Promise<BrokenRule[]> {
  const hooks = Object.entries(fieldsOf((await settingsIn(file)).hooks));
  const names = (matcher: string, name: string): boolean => matcher.includes(prefix + name + separator);
  return hooks.flatMap(([event, groups]) =>
    listOf(groups)
      .map((group) => String(fieldsOf(group).matcher))
      .filter((rule) => formerEntries(naming).some((name) => names(rule, name)) && !names(rule, naming.entry))
      .map((rule) => ({ file, place: `hooks.${event}`, rule })),
  );
}

async function geminiPolicies(folder: string, naming: ToolNaming): Promise<BrokenRule[]> {
  const rules: BrokenRule[] = [];
  for (const file of filesAt(join(folder, 'policies/*.toml'))) {
    const text = await readConfigText(file);
    const named = [...text.matchAll(/mcpName\s*=\s*["']([^"']+)|["']mcp_([^_"']+)_/g)].map(
      (match) => match[1] ?? match[2]!,
    );
    for (const rule of new Set(named.filter((name) => formerEntries(naming).includes(name))))
      rules.push({ file, place: 'rule', rule });
  }
  return rules;
}

async function opencodeRules(file: string, naming: ToolNaming): Promise<BrokenRule[]> {
  const settings = await settingsIn(file);
  return ['permission', 'tools'].flatMap((place) =>
    Object.keys(fieldsOf(settings[place]))
      .filter((rule) => formerEntries(naming).some((name) => rule.startsWith(`${name}_`) || rule === `${name}*`))
      .map((rule) => ({ file, place, rule })),
  );
}

/** The settings inside an entry that say which of its tools run without a question. */
function rulesInEntry(
  { name, value, file }: ClientEntry,
  own: ClientEntry | undefined,
  naming: ToolNaming,
): BrokenRule[] {
  const [server] = serversOf(name, naming);
  if (server === undefined) return [];
  const fields = fieldsOf(value);
  const listed = ['autoApprove', 'alwaysAllow'].flatMap((key) =>
    listOf(fields[key]).flatMap((tool): BrokenRule[] => {
      const rules = tool === '*' ? [] : namesFor(server, String(tool), false, naming);
      if (listOf(fieldsOf(own?.value)[key]).includes(rules[0])) return [];
      const translation = own && rules.length > 0 ? { file: own.file, list: [...own.path, key], rules } : undefined;
      return [{ file, place: `${name}.${key}`, rule: String(tool), translation }];
    }),
  );
  const others = ['trust', 'default_tools_approval_mode', 'tools'].filter(
    (key) => fields[key] && !Array.isArray(fields[key]),
  );
  return [...listed, ...others.map((rule) => ({ file, place: name, rule }))];
}

/** `entries` are all of the client's, and `folders` the projects in which the new entry applies. */
export async function findBrokenRules(
  client: ClientName,
  {
    machine,
    folders,
    entries,
    own,
  }: { machine: Machine; folders: string[]; entries: ClientEntry[]; own?: ClientEntry },
  naming: ToolNaming,
): Promise<BrokenRule[]> {
  const found: (BrokenRule[] | Promise<BrokenRule[]>)[] = entries.map((entry) => rulesInEntry(entry, own, naming));
  if (client === 'claude-code') {
    const userFile = join(claudeFolder(machine), 'settings.json');
    for (const file of new Set([userFile, ...folders.flatMap(claudeProjectSettings)])) {
      const target = file === userFile ? file : join(file, '../settings.local.json');
      found.push(listedRules(file, target, CLAUDE, naming), hookMatchers(file, CLAUDE, naming));
    }
  }
  if (client === 'gemini') {
    for (const folder of new Set([geminiFolder(machine), ...folders.map((each) => join(each, '.gemini'))])) {
      const file = join(folder, 'settings.json');
      found.push(
        listedRules(file, file, GEMINI, naming),
        hookMatchers(file, GEMINI, naming),
        geminiPolicies(folder, naming),
      );
    }
  }
  if (client === 'opencode')
    found.push(...[...new Set(entries.map(({ file }) => file))].map((file) => opencodeRules(file, naming)));
  return (await Promise.all(found)).flat();
}
