// After `client add`: names the permission rules that the new entry's tools escape, and adds their translations.
import { resolve } from 'node:path';
import { route } from '@mcpctl/shared/api-client/http';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import type { Server } from '@mcpctl/shared/resources/server';
import { listOf } from '@mcpctl/shared/rpc/messages';
import { askIfRunning, listIfRunning } from '../api/if-running';
import type { Context, OptionSpec } from '../command';
import { saveBackup } from '../editors/backups';
import { thisMachine } from '../editors/clients';
import { parseDocument, setInDocument } from '../editors/documents';
import { isTrackedByGit } from '../editors/git';
import { launchesRelay, relayFlag } from '../editors/launch-fields';
import type { AddedEntry, EntryChange } from '../editors/own-entry';
import { knownProjects } from '../editors/projects';
import { toName } from '../import/names';
import { entryOrigin, originOf } from '../import/plan-servers';
import { readSources, shortPath, type ClientEntry } from '../import/sources';
import { askYesOrNo } from '../input/prompt';
import { editFile } from '../local/edit-file';
import { valueAt } from '../local/field-path';
import { note, tell, warn } from '../output/print';
import { findBrokenRules, type BrokenRule, type ToolNaming } from './rules';

export const TRANSLATE_RULES: OptionSpec = {
  flags: '--translate-rules',
  help: 'add the translated permission rules without asking',
};

/** `known` is undefined where mcpd cannot be asked. Each entry is then taken to have a Server of its name. */
function serversByEntry(entries: ClientEntry[], known: Server[] | undefined): ToolNaming['servers'] {
  const names = known?.map(({ metadata }) => metadata.name);
  const pairs = entries.flatMap((entry): [string, string][] => {
    const imported = known?.find((server) => originOf(server) === entryOrigin(entry))?.metadata.name;
    const server = launchesRelay(entry.value) ? relayFlag(entry.value, 'server') : (imported ?? toName(entry.name));
    return server !== undefined && (names?.includes(server) ?? true) ? [[entry.name, server]] : [];
  });
  // An entry may have been deleted since its import, and its rules left behind.
  const deleted = (known ?? []).map((server): [string, string] => [
    originOf(server)?.split('#').at(-1) ?? server.metadata.name,
    server.metadata.name,
  ]);
  return [...new Map([...deleted, ...pairs].map((pair) => [pair.join(' '), pair])).values()];
}

/** mcplocal alters a name such as `chat.post`, which cannot be told from the `chat_post` of a rule. */
async function toolsOf({ home }: Context, servers: ToolNaming['servers']): Promise<ToolNaming['tools']> {
  const lists = servers.map(async ([, server]): Promise<[string, string[]]> => {
    const catalogue = await askIfRunning<Catalogue>(home, route`catalogues/${server}`);
    return [server, catalogue instanceof Error ? [] : catalogue.tools.map(({ name }) => name)];
  });
  return new Map(await Promise.all(lists));
}

async function addTranslations({ home }: Context, { client }: EntryChange, rules: BrokenRule[]): Promise<void> {
  const translations = rules.flatMap(({ translation }) => translation ?? []);
  for (const file of new Set(translations.map((each) => each.file))) {
    const edit = async (original: string): Promise<string> => {
      let text = original;
      for (const { list, rules: added } of translations.filter((each) => each.file === file)) {
        const present = listOf(valueAt(await parseDocument(text, file), list));
        text = await setInDocument(text, file, list, [...new Set([...present, ...added])]);
      }
      return text;
    };
    await editFile(file, edit, {
      modeIfNew: 0o600,
      beforeWrite: (former) => former && saveBackup(home, client, file, former),
    });
    note(`${shortPath(file)}: the translated rules are added beside the old ones`);
  }
}

/** Returns the rules that it found, each with whether it is now translated. */
export async function reviewRules(
  context: Context,
  request: EntryChange,
  { style, maxNameLength }: AddedEntry,
  translate: boolean | undefined,
): Promise<(BrokenRule & { translated: boolean })[]> {
  const machine = thisMachine();
  const folders = request.scope === 'user' ? await knownProjects() : [machine.cwd];
  const entries = (await readSources(folders, request.client)).flatMap((source) => source.entries);
  const own = entries.find(({ name, file }) => name === request.name && file === resolve(request.file));
  const known = await listIfRunning<Server>(context.home, 'servers');
  const servers = serversByEntry(entries, known).filter(([entry]) => entry !== request.name);
  const naming = { entry: request.name, servers, style, maxNameLength };
  const find = (tools?: ToolNaming['tools']): Promise<BrokenRule[]> =>
    findBrokenRules(request.client, { machine, folders, entries, own }, { ...naming, tools });
  const guessed = await find();
  const found = guessed.length === 0 || request.preview ? guessed : await find(await toolsOf(context, servers));
  const isWritable = ({ translation }: BrokenRule): boolean =>
    translation !== undefined && (translation.file === own?.file || !isTrackedByGit(translation.file));
  const rules = found.map((rule) => (isWritable(rule) ? rule : { ...rule, translation: undefined }));
  if (rules.length === 0) return [];

  warn(
    `these permission rules do not match the tools of "${request.name}", so a tool that they deny is offered again:`,
  );
  for (const { file, place, rule, translation } of rules) {
    tell(`  ${shortPath(file)} ${place}: ${rule} -> ${translation?.rules.join(', ') ?? '(rewrite it by hand)'}`);
  }
  const canTranslate = rules.some(isWritable) && !request.preview;
  const isWanted =
    canTranslate && (translate ?? (process.stdin.isTTY && (await askYesOrNo('Add the translated rules?'))));
  if (isWanted) await addTranslations(context, request, rules);
  else if (rules.some(isWritable))
    tell('To add the translations, run this again with --translate-rules. "mcpctl adopt" keeps all names.');
  return rules.map((rule) => ({ ...rule, translated: Boolean(isWanted && rule.translation) }));
}
