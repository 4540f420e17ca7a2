import type { Document } from '../document';
import type { Collection } from '../fields/collections';
import { describeConditions, satisfies } from '../fields/conditions';
import { conditionsIn, type Stated } from '../fields/intent-conditions';
import { meaningOf } from '../split/escapes';
import type { Group } from '../split/items';
import { clip } from '../split/spans';
import { foldLog } from './log-entries';
import { rank, type Ranking } from './rank';

/** What of a document answers an intent. Numbers are indexes of items. */
export interface Selection {
  /** Best first. Empty where nothing matches. */
  order: number[];
  /** How many of the first deserve to be shown at length. */
  strong: number;
  /** All of `order` is wanted, so naming each comes before showing any at length. */
  complete?: boolean;
  /** The conditions that were applied, in words. */
  note?: string;
  /** Good matches that the conditions rule out, in case those were misread. */
  ruledOut?: number[];
  /** Fields to show in one-line entries. */
  named?: string[];
  similar?: Map<number, number>;
  coverage: Ranking['coverage'];
}

const TITLE_WEIGHT = 0.8;
const LABEL_WEIGHT = 0.4;
const CONTEXT_WEIGHT = 0.15;
/** Shares of the best score that an item needs to be shown at length, and at all. */
const [STRONG, WORTH_A_LINE] = [0.25, 0.1];
/** An intent with more words than this beside its conditions also has a topic. */
const TOPIC_WORDS = 3;
/** So few matches are all named, topic or not. */
const SHORT_LIST = 40;

function scoreItems(document: Document, intent: string): Ranking {
  const { text, items } = document;
  const { scores, coverage } = rank(intent, items.length, (index) => meaningOf(text, items[index]!));
  const labelScores = new Map<Group, number>();
  items.forEach((item, index) => {
    if (!labelScores.has(item.group)) labelScores.set(item.group, coverage(item.group.label));
    const name = scores[index] && !item.group.log ? document.collectionOf(item)?.title : undefined;
    const title = name && item.fields?.find((field) => field.name === name);
    // A list's name is the same for all its records, and would make each of them a match.
    if (!item.fields || scores[index]) scores[index]! += LABEL_WEIGHT * labelScores.get(item.group)!;
    if (title) scores[index]! += TITLE_WEIGHT * coverage(title.value);
  });
  // Running text carries on: what stands next to a match, under the same heading, is often the rest of the answer.
  const withContext = scores.map((score, index) => {
    const { group, fields } = items[index]!;
    const beside = (other: number): number => (items[other]?.group === group ? scores[other]! : 0);
    return fields || group.log ? score : score + CONTEXT_WEIGHT * Math.max(beside(index - 1), beside(index + 1));
  });
  return { scores: withContext, coverage };
}

function statedIn(document: Document, intent: string): (Stated & { collection: Collection }) | undefined {
  return document.collections
    .slice(0, 4)
    .map((collection) => ({ ...conditionsIn(intent, collection), collection }))
    .sort(
      (a, b) => b.conditions.length - a.conditions.length || (a.conditions.length && a.otherWords - b.otherWords),
    )[0];
}

export function select(document: Document, intent: string): Selection {
  const { items } = document;
  const { scores, coverage } = scoreItems(document, intent);
  const bestFirst = (indexes: number[]): number[] => indexes.sort((a, b) => scores[b]! - scores[a]!);
  const above = (order: number[], share: number): number[] =>
    order.filter((index) => scores[index]! >= scores[order[0]!]! * share);
  const ranked = above(bestFirst([...items.keys()].filter((index) => scores[index]! > 0)), WORTH_A_LINE);
  const isLog = items.some((item) => item.group.log);
  const stated = statedIn(document, intent);
  const base = { coverage, named: stated?.named.slice(0, 4) };

  if (!stated || (!stated.conditions.length && !(stated.wantsAll && stated.otherWords === 0))) {
    if (!isLog || !ranked.length) return { ...base, order: ranked, strong: above(ranked, STRONG).length };
    const folded = foldLog(document, above(ranked, STRONG), scores);
    return { ...base, ...folded, strong: folded.order.length };
  }

  const { collection, conditions, otherWords, wantsAll, guessed } = stated;
  const matches = collection.members.filter((index) => satisfies(items[index]!.fields!, conditions));
  const applied = clip(describeConditions(conditions), 240);
  const hasTopic = otherWords > TOPIC_WORDS;
  if (!matches.length) {
    const order = hasTopic ? ranked : ranked.slice(0, 3);
    return { ...base, order, strong: hasTopic ? 3 : 0, note: `No record has ${applied}; those below do not.` };
  }
  const note = applied && `Applied ${applied}: ${matches.length} of ${collection.members.length} records match.`;
  const order = otherWords > 1 ? bestFirst(matches) : matches;
  if (isLog && matches.length > SHORT_LIST) {
    const folded = foldLog(document, order, scores);
    const kept = new Set(matches);
    return { ...base, ...folded, order: folded.order.filter((index) => kept.has(index)), strong: order.length, note };
  }
  const mayBeMisread = hasTopic || (guessed && !wantsAll && otherWords > 1);
  const rivals = mayBeMisread ? ranked.slice(0, otherWords > 2 * TOPIC_WORDS && !wantsAll ? 12 : 5) : [];
  const ruledOut = rivals.filter((index) => !matches.includes(index));
  const complete = wantsAll || !hasTopic || matches.length <= SHORT_LIST;
  return { ...base, order, strong: otherWords > 1 || matches.length <= 3 ? 3 : 0, complete, note, ruledOut };
}
