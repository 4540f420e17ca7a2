// Tells a look-up from a request for breadth. In doubt it is breadth, since a part that is missing costs a second call.
import type { Ranking } from '../rank/rank';
import type { Wording } from './wording';

/** The most tokens of a response, notes included. */
export interface Limits {
  lookUp: number;
  breadth: number;
  everything: number;
}

/** How much of the intent the best match must hold. */
const LEAST_SHARE = { question: 0.15, statement: 0.45, sweeping: 0.75 };
/** Matches that are nearly as good as the best must all fit, as the intent may mean any of them. */
const RIVAL_SHARE = { question: 0.8, statement: 0.6 };
const MAX_RIVALS = 20;
const RIVALS_CHARS = 8000;

/** Whether the intent picks out a few of the ranked texts. */
export function isLookUp(
  wording: Wording,
  { scores, coverage, fullCoverage }: Ranking,
  textOf: (index: number) => string,
): boolean {
  const { isQuestion, wantsAll, wantsWhole, wantsToRead, count } = wording;
  const top = scores.reduce((most, score) => Math.max(most, score), 0);
  if (!top || (count && !isQuestion)) return false;
  const form = isQuestion ? 'question' : 'statement';
  const rivals = [...scores.keys()].filter((index) => scores[index]! >= top * RIVAL_SHARE[form]);
  if (rivals.length > MAX_RIVALS || rivals.length > scores.length / 2) return false;
  const texts = rivals.map(textOf);
  if (!isQuestion && rivals.length > 1 && texts.join('').length > RIVALS_CHARS) return false;
  const share = Math.max(...texts.map(coverage)) / fullCoverage;
  const isSweeping = wantsAll || wantsWhole || wantsToRead;
  if (isSweeping) return share >= (isQuestion ? LEAST_SHARE.statement : LEAST_SHARE.sweeping);
  return share >= LEAST_SHARE[form];
}
