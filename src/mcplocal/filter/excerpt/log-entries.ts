import { groupBy } from '../../aggregate';
import type { Document } from '../document';
import { patternOf, reportsFailure } from '../split/log';
import { slice } from '../split/spans';

interface Folded {
  order: number[];
  /** For an entry that stands for others like it, how many those are. */
  similar: Map<number, number>;
}

/** So few equally good entries of one pattern are the answer, not a repetition. */
const FEW = 12;
const RARE_FAILURES = 8;
/** Rare failures come after this many matches. */
const LEAD = 3;

/** Lets one log entry stand for all of its pattern, and adds the rarest failures whether they match or not. */
export function foldLog({ text, items }: Document, ranked: number[], scores?: Float64Array): Folded {
  const entries = [...items.keys()].filter((index) => items[index]!.group.log);
  const patterns = groupBy(entries, (index) => patternOf(slice(text, items[index]!)));
  const alikeOf: number[][] = [];
  for (const alike of patterns.values()) for (const index of alike) alikeOf[index] = alike;
  const similar = new Map<number, number>();
  const done = new Set<number[]>();

  function standIns(index: number): number[] {
    const alike = alikeOf[index];
    if (!alike) return [index];
    if (done.has(alike)) return [];
    done.add(alike);
    const best = scores?.[index] ? alike.filter((other) => scores[other]! >= scores[index]! * 0.9) : alike;
    const isFew = best.length <= FEW && new Set(best.map((other) => slice(text, items[other]!))).size > 1;
    const shown = isFew && scores?.[index] ? best : [index];
    if (alike.length > shown.length) similar.set(index, alike.length - shown.length);
    return shown;
  }

  const matches = ranked.flatMap(standIns);
  const failures = [...patterns.values()]
    .filter(([first]) => reportsFailure(slice(text, items[first!]!)))
    .sort((a, b) => a.length - b.length)
    .slice(0, RARE_FAILURES)
    .flatMap((alike) => (done.has(alike) ? matches.find((index) => alikeOf[index] === alike)! : standIns(alike[0]!)));
  return { order: [...new Set([...matches.slice(0, LEAD), ...failures, ...matches])], similar };
}
