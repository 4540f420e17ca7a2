import { stemmer } from 'stemmer';
import { fold, isUnspaced, splitIdentifier, segmentsOf, WORD } from '@mcpctl/shared/text/words';
import { getOrInsert } from '../../aggregate';
import { stopWordsFor } from './stop-words';

/** Something of the intent that a text can contain: a word, a word like it, two words in a row, or characters. */
interface Feature {
  weight: number;
  /** Finding it is enough to say that a text has to do with the intent. */
  telling: boolean;
  /** It is two words in a row. */
  isPair?: boolean;
}

interface Matcher {
  features: Feature[];
  /** Reports each feature found, with how good the find is from 0 to 1. Returns the length of the text in words. */
  scan(text: string, found: (feature: number, strength: number) => void): number;
}

/** What one run of letters in a text contributes. */
interface Finds {
  features: [feature: number, strength: number][];
  /** The feature of the intent's word that it is, stop words aside. */
  word?: number;
  length: number;
}

const WEIGHTS = { word: 0.6, similar: 0.6, stopWord: 0.1, pair: 0.25, part: 0.6, character: 0.35, characters: 0.7 };
const MAX_REMEMBERED_RUNS = 200_000;

/** The first is marked, since endings vary more than beginnings. */
function trigramsOf(word: string): string[] {
  const marked = ` ${word}`;
  return [...new Set(Array.from({ length: marked.length - 2 }, (_, at) => marked.slice(at, at + 3)))];
}

/** Each character, each pair and, where a character is only a letter, each three. */
function eachGram(segment: string, visit: (gram: string, size: number) => void): void {
  const characters = [...fold(segment)];
  const isAlphabet = /[\u0e00-\u17ff]/.test(segment);
  characters.forEach((first, at) => {
    const [second, third] = [characters[at + 1], characters[at + 2]];
    if (!isAlphabet) visit(first, 1);
    if (second) visit(first + second, isAlphabet ? 1 : 2);
    if (third && isAlphabet) visit(first + second + third, 2);
  });
}

/**
 * Needs no knowledge of the language. Besides the same word, it finds words that share most of their letter triples,
 * which covers inflection, compounds and attached articles.
 */
export function createMatcher(intent: string): Matcher {
  const features: Feature[] = [];
  const ids = new Map<string, number>();
  const similarByTrigram = new Map<string, { feature: number; size: number }[]>();

  function define(key: string, weight: number, telling: boolean): number {
    return getOrInsert(ids, key, () => features.push({ weight, telling }) - 1);
  }

  function defineWord(word: string, share: number): number {
    const trigrams = trigramsOf(word);
    if (trigrams.length < 2 || /\d/.test(word)) {
      return define(stemmer(word), (WEIGHTS.word + WEIGHTS.similar) * share, true);
    }
    if (!ids.has(stemmer(word))) {
      const similar = { feature: define(`~${stemmer(word)}`, WEIGHTS.similar * share, true), size: trigrams.length };
      for (const trigram of trigrams) getOrInsert(similarByTrigram, trigram, () => []).push(similar);
    }
    return define(stemmer(word), WEIGHTS.word * share, true);
  }

  const segments = (intent.match(WORD) ?? []).flatMap(segmentsOf);
  const stopWords = stopWordsFor(segments.map(fold));
  const onlyStopWords = segments.every((segment) => stopWords.has(fold(segment)));
  let previous: number | undefined;
  for (const segment of segments) {
    if (isUnspaced(segment)) {
      eachGram(segment, (gram, size) =>
        define(gram, size > 1 ? WEIGHTS.characters : WEIGHTS.character, size > 1 || segment.length <= 2),
      );
    } else if (stopWords.has(fold(segment)) && !onlyStopWords && !/\d/.test(segment)) {
      define(stemmer(fold(segment)), WEIGHTS.stopWord, false);
    } else {
      const word = defineWord(fold(segment), 1);
      const parts = splitIdentifier(segment);
      if (parts.length > 1) for (const part of parts) defineWord(fold(part), WEIGHTS.part);
      if (previous !== undefined) features[define(`${previous} ${word}`, WEIGHTS.pair, true)]!.isPair = true;
      previous = word;
    }
  }

  function findWord(word: string, finds: Finds): void {
    const stem = stemmer(word);
    const [same, similar] = [ids.get(stem), ids.get(`~${stem}`)];
    if (same !== undefined) finds.features.push([same, 1]);
    if (same !== undefined && features[same]!.telling) finds.word ??= same;
    if (similar !== undefined) finds.features.push([similar, 1]);
    const trigrams = /\d/.test(word) ? [] : trigramsOf(word);
    const shared = new Map<{ feature: number; size: number }, number>();
    for (const trigram of trigrams) {
      for (const other of similarByTrigram.get(trigram) ?? []) shared.set(other, (shared.get(other) ?? 0) + 1);
    }
    // Words of other alphabets are often shorter, their vowels being unwritten or their endings single letters.
    const least = /^[a-z]+$/.test(word) ? 3 : 2;
    for (const [{ feature, size }, count] of shared) {
      if (feature === similar || count < Math.max(least, Math.min(size, trigrams.length) * 0.6)) continue;
      finds.features.push([feature, (2 * count) / (size + trigrams.length)]);
    }
  }

  function findIn(run: string): Finds {
    const finds: Finds = { features: [], length: 0 };
    if (/^\d+$/.test(run) && !ids.has(run)) return { features: [], length: 1 };
    for (const segment of segmentsOf(run)) {
      if (isUnspaced(segment)) {
        finds.length += segment.length / 2;
        eachGram(segment, (gram) => ids.has(gram) && finds.features.push([ids.get(gram)!, 1]));
        continue;
      }
      finds.length++;
      const parts = /^.\p{Ll}*$/u.test(segment) ? [] : splitIdentifier(segment);
      for (const word of parts.length > 1 ? [segment, ...parts] : [segment]) findWord(fold(word), finds);
    }
    return finds;
  }

  const remembered = new Map<string, Finds>();
  return {
    features,
    scan(text, found) {
      let length = 0;
      let lastAt = 0;
      let last: number | undefined;
      for (const run of text.match(WORD) ?? []) {
        if (remembered.size > MAX_REMEMBERED_RUNS) remembered.clear();
        let finds = remembered.get(run);
        if (!finds) remembered.set(run, (finds = findIn(run)));
        length += finds.length;
        for (const [feature, strength] of finds.features) found(feature, strength);
        if (finds.word === undefined) continue;
        const pair = length - lastAt <= 3 ? ids.get(`${last} ${finds.word}`) : undefined;
        if (pair !== undefined) found(pair, 1);
        last = finds.word;
        lastAt = length;
      }
      return length;
    },
  };
}
