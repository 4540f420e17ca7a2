// Walks the command tree along the words typed so far.
import { splitOnce } from '@mcpctl/shared/split-once';
import { GLOBAL_OPTIONS, type CommandSpec, type CommandTable, type OptionSpec } from '../command';
import type { LiveNames } from './live';
import { kindsOrNames, namesOf, plain, serverTools, toolArguments, toolsOf, valuesFor } from './values';
import type { Suggestion, Completions } from './values';

interface ParseState {
  /** The names of the command, outermost first. */
  path: string[];
  spec?: CommandSpec;
  args: string[];
  /** The flag whose value comes next. */
  waiting?: OptionSpec;
  /** After `--`, nothing is a flag. */
  isLiteral?: boolean;
}

const HELP: OptionSpec = { flags: '-h, --help', help: 'show the help' };

const namesOfFlag = ({ flags }: OptionSpec): string[] => flags.match(/(?<![^ ])--?[\w-]+/g) ?? [];
const optionsAt = ({ spec }: ParseState): OptionSpec[] => [...(spec?.options ?? []), ...GLOBAL_OPTIONS, HELP];
const flagAt = (place: ParseState, word: string): OptionSpec | undefined =>
  optionsAt(place).find((option) => namesOfFlag(option).includes(word));

async function advance(commands: CommandTable, place: ParseState, word: string): Promise<ParseState> {
  const { path, spec, args } = place;
  if (place.waiting) return { ...place, waiting: undefined };
  if (word === '--') return { ...place, isLiteral: true };
  if (word.startsWith('-') && !place.isLiteral) {
    const flag = flagAt(place, word);
    return { ...place, waiting: flag?.flags.includes('<') ? flag : undefined };
  }
  if (!spec && args.length === 0) {
    if (word === 'help') return place;
    if (Object.hasOwn(commands, word)) return { path: [word], spec: (await commands[word]!()).command, args };
    if (word.includes('/')) return { path: ['call'], spec: (await commands.call!()).command, args: [word] };
  }
  const children = args.length === 0 ? Object.entries(spec?.subcommands ?? {}) : [];
  const child = children.find(([name, { aliases }]) => name === word || aliases?.includes(word));
  return child ? { path: [...path, child[0]], spec: child[1], args } : { ...place, args: [...args, word] };
}

async function flagValues(live: LiveNames, option: OptionSpec, typed: string): Promise<Completions> {
  if (option.choices) return plain(option.choices);
  const placeholder = /[<[](.*)[>\]]$/.exec(option.flags)?.[1] ?? '';
  const own = namesOfFlag(option).at(-1)!.slice(2);
  return (await valuesFor(live, placeholder, typed)) ?? (await valuesFor(live, own, typed)) ?? [];
}

async function argumentValues(live: LiveNames, { path, spec, args }: ParseState, typed: string): Promise<Completions> {
  const placeholders = spec?.arguments?.split(' ').map((word) => word.slice(1, -1)) ?? [];
  const names = placeholders.map((name) => name.replace('...', ''));
  const name = names[placeholders.at(-1)?.endsWith('...') ? Math.min(args.length, names.length - 1) : args.length];
  const given = (placeholder: string): string | undefined => args[names.indexOf(placeholder)];
  // `create` takes a new name, so none is suggested.
  if (name === undefined || path.includes('create')) return [];
  if (name === 'kind' || given('kind')?.includes('/')) {
    const offers = ['get', 'describe'].includes(path[0]!) ? ['tools', 'resources'] : [];
    return [...(await kindsOrNames(live, typed, spec?.completes === 'manifests')), ...plain(offers)];
  }
  if (/^tools?$/.test(name) && given('server')) return toolsOf(live, given('server')!);
  if (/^(name|id)s?$/.test(name)) {
    const kind = given('kind') ?? spec?.completes ?? path[0];
    if (/^tools?$/.test(kind ?? '')) return serverTools(live, typed);
    return (await namesOf(live, kind)).filter(({ value }) => !args.includes(value));
  }
  return (await valuesFor(live, name, typed)) ?? [];
}

async function firstWords(commands: CommandTable, live: LiveNames, typed: string): Promise<Suggestion[]> {
  const matching = Object.entries(commands).filter(([name]) => name.startsWith(typed));
  if (matching.length === 0) return serverTools(live, typed);
  return Promise.all(matching.map(async ([value, load]) => ({ value, help: (await load()).command.summary })));
}

async function offerAt(
  commands: CommandTable,
  live: LiveNames,
  place: ParseState,
  typed: string,
  previous?: string,
): Promise<Completions> {
  const { spec, args, waiting } = place;
  if (waiting) return flagValues(live, waiting, typed);
  const isFlag = typed.startsWith('-') && !place.isLiteral;
  const [flagName, value] = splitOnce(typed, '=');
  const flag = isFlag && value !== undefined ? flagAt(place, flagName) : undefined;
  if (flag) {
    const completions = await flagValues(live, flag, value!);
    return completions === 'files'
      ? completions
      : completions.map((each) => ({ ...each, value: `${flagName}=${each.value}` }));
  }
  const flags = (isFlag ? optionsAt(place) : [])
    .filter(({ refused }) => !refused)
    .map((option) => ({ value: namesOfFlag(option).at(-1)!, help: option.help }));
  if (spec?.takesAnyFlag && args[0]) return [...(await toolArguments(live, args[0], typed, previous)), ...flags];
  if (isFlag) return flags;
  if (!spec) return args.length === 0 ? firstWords(commands, live, typed) : [];
  if (spec.takesAnyFlag) return serverTools(live, typed);
  if (!spec.subcommands || args.length > 0) return argumentValues(live, place, typed);
  return Object.entries(spec.subcommands).map(([name, { summary }]) => ({ value: name, help: summary }));
}

/** What can take the place of the last of `words`, which begin after `mcpctl`. */
export async function suggest(commands: CommandTable, live: LiveNames, words: string[]): Promise<Completions> {
  const typed = words.at(-1) ?? '';
  let place: ParseState = { path: [], args: [] };
  for (const word of words.slice(0, -1)) place = await advance(commands, place, word);
  const completions = await offerAt(commands, live, place, typed, words.at(-2));
  if (completions === 'files') return completions;
  return [
    ...new Map(completions.filter(({ value }) => value.startsWith(typed)).map((each) => [each.value, each])).values(),
  ];
}
