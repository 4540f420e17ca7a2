import { sumOf } from '../../aggregate';
import { createMatcher } from './matcher';

export interface Ranking {
  /** For each text; 0 where it has nothing to do with the intent. */
  scores: Float64Array;
  /** How much of the intent a short text holds, such as a title or a sentence, rare words counting most. */
  coverage(text: string): number;
  /** The coverage of a text that holds all of the intent. */
  fullCoverage: number;
}

// The usual constants of BM25.
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.75;

/** Scores `count` texts against an intent with BM25, in one pass and with no index. */
export function rank(intent: string, count: number, textAt: (index: number) => string): Ranking {
  const { features, scan } = createMatcher(intent);
  const postings = features.map(() => ({ texts: [] as number[], amounts: [] as number[] }));
  const lengths = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    lengths[index] = scan(textAt(index), (feature, strength) => {
      const { texts, amounts } = postings[feature]!;
      if (texts.at(-1) === index) amounts[amounts.length - 1]! += strength;
      else amounts[texts.push(index) - 1] = strength;
    });
  }

  const meanLength = lengths.reduce((sum, length) => sum + length, 0) / count || 1;
  const worth = postings.map(
    ({ texts }, feature) =>
      features[feature]!.weight * Math.log(1 + (count - texts.length + 0.5) / (texts.length + 0.5)),
  );
  const scores = new Float64Array(count);
  const related = new Uint8Array(count);
  postings.forEach(({ texts, amounts }, feature) => {
    texts.forEach((index, at) => {
      const damping = SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * lengths[index]!) / meanLength);
      scores[index]! += (worth[feature]! * amounts[at]! * (SATURATION + 1)) / (amounts[at]! + damping);
      if (features[feature]!.telling) related[index] = 1;
    });
  });

  // That two words of the intent are nowhere neighbours does not count against a text.
  const isExpected = (feature: number): boolean =>
    features[feature]!.telling && (!features[feature]!.isPair || postings[feature]!.texts.length > 0);

  return {
    scores: scores.map((score, index) => score * related[index]!),
    fullCoverage: worth.reduce((sum, each, feature) => sum + (isExpected(feature) ? each : 0), 0),
    coverage(text) {
      const best = new Map<number, number>();
      scan(text, (feature, strength) => best.set(feature, Math.max(strength, best.get(feature) ?? 0)));
      if (![...best.keys()].some((feature) => features[feature]!.telling)) return 0;
      return sumOf([...best], ([feature, strength]) => worth[feature]! * strength);
    },
  };
}
