import { getOrInsert } from '../../aggregate';
import type { Document } from '../document';
import { rank, type Ranking } from '../rank/rank';
import { meaningOf } from '../split/escapes';
import type { Group } from '../split/items';
import { foldLog } from './log-entries';

/** What of a document answers an intent. Numbers are indexes of items. */
export interface Matches extends Ranking {
  /** Best first. Empty where nothing matches. */
  order: number[];
  /** How many of the first deserve to be shown at length. */
  strong: number;
  /** How it came about, where that is not by the intent's words. */
  note?: string;
  /** For a log entry that stands for others like it, how many those are. */
  similar?: Map<number, number>;
}

const TITLE_WEIGHT = 0.8;
const LABEL_WEIGHT = 0.4;
const CONTEXT_WEIGHT = 0.15;
/** Shares of the best score that an item needs to be shown at length, and at all. */
const STRONG = 0.25;
const WORTH_A_LINE = 0.1;

function scoreItems(document: Document, intent: string): Ranking {
  const { text, items } = document;
  const ranking = rank(intent, items.length, (index) => meaningOf(text, items[index]!));
  const { scores, coverage } = ranking;
  const labelScores = new Map<Group, number>();
  items.forEach((item, index) => {
    const labelScore = getOrInsert(labelScores, item.group, () => coverage(item.group.label));
    const name = scores[index] && !item.group.log ? document.collectionOf(item)?.title : undefined;
    const title = name && item.fields?.find((field) => field.name === name);
    // A list's name is the same for all its records, and would make each of them a match.
    if (!item.fields || scores[index]) scores[index]! += LABEL_WEIGHT * labelScore;
    if (title) scores[index]! += TITLE_WEIGHT * coverage(title.value);
  });
  // Running text carries on: what stands next to a match, under the same heading, is often the rest of the answer.
  const withContext = scores.map((score, index) => {
    const { group, fields } = items[index]!;
    const beside = (other: number): number => (items[other]?.group === group ? scores[other]! : 0);
    return fields || group.log ? score : score + CONTEXT_WEIGHT * Math.max(beside(index - 1), beside(index + 1));
  });
  return { ...ranking, scores: withContext };
}

export function select(document: Document, intent: string): Matches {
  const { items } = document;
  const ranking = scoreItems(document, intent);
  const { scores } = ranking;
  const above = (order: number[], share: number): number[] =>
    order.filter((index) => scores[index]! >= scores[order[0]!]! * share);
  const matches = [...items.keys()].filter((index) => scores[index]! > 0).sort((a, b) => scores[b]! - scores[a]!);
  const order = above(matches, WORTH_A_LINE);
  if (!order.length || !items.some((item) => item.group.log))
    return { ...ranking, order, strong: above(order, STRONG).length };
  const folded = foldLog(document, above(order, STRONG), scores);
  return { ...ranking, ...folded, strong: folded.order.length };
}
