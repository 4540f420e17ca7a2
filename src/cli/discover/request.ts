// Tells which uses of `get` and `describe` are about what servers offer. It is on their start path, so it loads little.
import { OFFERED_LISTS, type OfferedList } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { splitOnce } from '@mcpctl/shared/split-once';
import { AD_HOC_OPTIONS } from '../call/options';
import type { SourceOptions } from '../call/source';
import type { OptionSpec } from '../command';

export interface OfferOptions extends SourceOptions {
  search?: string;
  server?: string;
  headers?: unknown;
}

export interface OfferRequest {
  list: OfferedList;
  /** Each is `SERVER` or `SERVER/NAME`. */
  names: string[];
}

export const OFFER_OPTIONS: OptionSpec[] = [
  { flags: '--search <words>', help: 'the 20 that fit best' },
  ...AD_HOC_OPTIONS,
].map((option) => ({ ...option, help: `tools, prompts, resources: ${option.help}` }));

const FLAGS = ['search', 'server', 'project', 'stdio', 'url', 'env', 'header'];

const listNamed = (word: string): OfferedList | undefined =>
  OFFERED_LISTS.find((list) => [list, list.slice(0, -1)].includes(word.toLowerCase()));

/** Undefined where the arguments are about resources alone, as `prompts` with a selector or a Prompt's name are. */
export function offerRequestOf(
  [first = '', ...rest]: string[],
  options: object,
  verb: 'get' | 'describe',
): OfferRequest | undefined {
  const [word, name] = splitOnce(first, '/');
  const list = listNamed(word);
  if (!list) {
    const among = word
      .split(',')
      .map(listNamed)
      .find((each) => each && each !== 'prompts');
    if (among) throw new McpctlError('usage', `${among} cannot be listed with other kinds`, `Try: mcpctl get ${among}`);
    return undefined;
  }
  const names = name === undefined ? rest : [name, ...rest.map((each) => each.replace(`${word}/`, ''))];
  const given = Object.entries(options)
    .filter(([flag, value]) => value !== undefined && flag !== 'headers')
    .map(([flag]) => flag);
  const stray = given.find((flag) => !FLAGS.includes(flag));
  const isOffer = given.some((flag) => FLAGS.includes(flag)) || names.some((each) => each.includes('/'));
  if (list === 'prompts' && !isOffer && (stray || names.length > 0 || verb === 'describe')) return undefined;
  if (stray) throw new McpctlError('usage', `--${stray} does not apply to servers' ${list}`, 'Leave it out.');
  return { list, names };
}
