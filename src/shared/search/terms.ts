import { stemmer } from 'stemmer';
import { fold, isUnspaced, splitIdentifier, segmentsOf, WORD } from '../text/words';

/** Only words that name nothing. Lists made for prose also drop `get`, `all`, `new` and `up`, which name tools. */
const FUNCTION_WORDS = new Set(
  `a an the and or of to in on at by for from with as into about is are was be been it its this that these those
   i me my we our you your they their which what how can should will would do does please then so if s`.split(/\s+/),
);

/** Pairs of characters stand for the words of scripts without spaces. */
function pairsOf(run: string): string[] {
  const characters = [...run];
  return characters.length === 1 ? characters : characters.slice(1).map((second, at) => characters[at] + second);
}

/** `GitHub` is found as "github" and as "git hub". */
function stemsOf(word: string): string[] {
  const parts = splitIdentifier(word);
  return (parts.length > 1 ? [...parts, word] : parts)
    .filter((part) => !FUNCTION_WORDS.has(part.toLowerCase()))
    .map((part) => stemmer(fold(part)));
}

/** The terms of a text, in order. `known` saves stemming a word again. */
export function termsOf(text: string, known = new Map<string, string[]>()): string[] {
  const terms: string[] = [];
  for (const run of (text.normalize('NFKC').match(WORD) ?? []).flatMap(segmentsOf)) {
    if (!known.has(run)) known.set(run, isUnspaced(run) ? pairsOf(run) : stemsOf(run));
    terms.push(...known.get(run)!);
  }
  return terms;
}
