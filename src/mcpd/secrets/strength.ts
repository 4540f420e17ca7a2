// How likely a value is to appear in a text by chance, which decides how widely it can be masked without damage.
import { MIN_MASKED_LENGTH } from '@mcpctl/shared/resources/secret';
import { namesCredential, namesSetting } from './names';

/**
 * - `strong`: masked in the output of every server.
 * - `weak`: masked in the output of the servers that receive it.
 * - `everyday`: masked in the output of those servers, and only where it stands as the credential.
 */
export type Strength = 'strong' | 'weak' | 'everyday';

const MIN_RANDOM_LENGTH = 10;
const MIN_RANDOM_JOINTS = 4;
const MAX_EVERYDAY_LENGTH = 14;
const SEGMENT = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const ADDRESS = /:\/\/|^[~.]{0,2}\/|^[\w.+-]+@[\w.-]+$|^[a-z\d-]+(\.[a-z\d-]+)*\.[a-z]{2,8}(:\d+)?$/;
const DATE = /(19|20)\d\d-?[01]\d-?[0-3]\d/g;

const isSyllable = (segment: string): boolean => /^[A-Za-z][a-z]+$/.test(segment) && /[aeiouy]/i.test(segment);

/** How often digits, capitals and small letters meet other than as the words of `getUserById` do. */
function countJoints(run: string): number {
  const segments = run.match(SEGMENT) ?? [];
  return segments.filter((segment, at) => at > 0 && !(isSyllable(segment) && isSyllable(segments[at - 1]!))).length;
}

/** Whether a program made it. No word of a language or of the protocol looks like this. */
export function looksRandom(value: string): boolean {
  if (value.length < MIN_RANDOM_LENGTH || /\s|:\/\//.test(value)) return false;
  const runs = value.slice(0, 200).match(/[a-z\d]+/gi) ?? [];
  const joints = runs.reduce((sum, run) => sum + countJoints(run), 0);
  const isUnpronounceable = (run: string): boolean =>
    /^([a-z]{16,}|[A-Z]{16,})$/.test(run) && /[^aeiouy]{5}/i.test(run);
  return joints >= MIN_RANDOM_JOINTS || runs.some(isUnpronounceable);
}

/** A word or two, or a number. */
function isEveryday(value: string): boolean {
  if (value.length < MIN_MASKED_LENGTH) return true;
  return (value.length <= MAX_EVERYDAY_LENGTH && /^[\p{L} _./-]+$/u.test(value)) || /^[\d .:-]{0,11}$/.test(value);
}

/** `names` are those that it goes by: its key in the Secret, and the variables and headers that carry it. */
export function strengthOf(value: string, names: string[]): Strength {
  const isCredential = names.some(namesCredential);
  const isSetting = !isCredential && names.some(namesSetting);
  if (looksRandom(value)) return isSetting ? 'weak' : 'strong';
  if (isEveryday(value) || (isSetting && value.length < 32)) return 'everyday';
  if (isSetting || /\s/.test(value) || ADDRESS.test(value)) return 'weak';
  const isMixed = /\d/.test(value.replace(DATE, '')) && /[a-z]/i.test(value);
  const enough = isCredential ? (isMixed ? 16 : 24) : isMixed ? 20 : Infinity;
  return value.length >= enough ? 'strong' : 'weak';
}
