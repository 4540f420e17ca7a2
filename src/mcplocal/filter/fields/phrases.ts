// The little grammar that conditions need. Field names and values are never listed here: they come from the data.
import { fold, UNSPACED } from '../rank/words';
import type { Operator } from './conditions';

const LETTER = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])`;
const TOKEN = new RegExp(
  [
    String.raw`\d{4}[-/]\d\d?(?:[-/]\d\d?(?:[T ]\d\d:\d\d(?::\d\d)?)?)?(?![\d-])`,
    String.raw`\d{4}年(?:\d\d?月(?:\d\d?日)?)?`,
    String.raw`(?:(?<![\p{L}\p{N}-])-)?\d+(?:[.,]\d+)*(?!${LETTER})`,
    String.raw`[<>!]=|[<>≤≥≠]|-{2,}`,
    `[${UNSPACED}]`,
    `${LETTER}+(?:['’]t\\b|[+#]+)?`,
  ].join('|'),
  'gu',
);

/** Words, numbers, dates and comparison signs, folded. In unspaced scripts each character is a token. */
export function tokensOf(text: string): string[] {
  return (text.match(TOKEN) ?? []).map(fold);
}

export type Phrases = string[][];

function phrases(...lists: string[]): Phrases {
  return lists
    .flatMap((list) => list.split(', '))
    .map(tokensOf)
    .sort((a, b) => b.length - a.length);
}

/** The length of the longest phrase that starts at `at`; 0 for none. */
export function phraseAt(tokens: string[], at: number, list: Phrases): number {
  return list.find((phrase) => phrase.every((token, offset) => tokens[at + offset] === token))?.length ?? 0;
}

export function hasPhrase(tokens: string[], list: Phrases): boolean {
  return tokens.some((_, at) => phraseAt(tokens, at, list) > 0);
}

export const NOT = phrases(
  "not, no, non, without, except, excluding, exclude, other than, neither, nor, never, isn't, aren't, wasn't, weren't",
  "don't, doesn't, haven't, hasn't, missing, lacking, !=, ≠, nicht, kein, keine, keinen, ohne, außer, weder, pas, sans, sauf",
  'sin, excepto, salvo, não, sem, exceto, senza, tranne, niet, geen, zonder, nie, bez, не, без, кроме, 不, 非, 没, 未, 除, 无',
);
export const NOT_AFTER = phrases(
  '以外, 之外, ではない, でない, じゃない, がない, 가 아닌, 이 아닌, 제외, olmayan, değil, hariç',
);
export const EMPTY = phrases('empty, null, none, unset, blank, missing, leer, vide, vacío, 为空');
export const OR = phrases('or, nor, oder, noch, ou, o, ni, oppure, lub, или, veya, 或, 或者, または, 또는');
export const AND = phrases('and, und, et, y, e, en, и, ve, 和, 且, かつ');
/** Words that ask for every match rather than for the best. */
export const EVERY = phrases(
  'all, every, each, list, show, count, how many, which, only, alle, jede, jedes, liste, zeige, welche, wie viele, tous, toutes',
  'combien, todos, todas, lista, cuántos, tutti, tutte, wszystkie, все, список, сколько, tüm, 所有, 全部, 列出, 哪些, すべて, 全て, 一覧, 모든',
);

/** Comparisons that stand before a number or a date. */
export const COMPARISONS: [Operator, Phrases][] = [
  ['between', phrases('between, zwischen, entre, tra, между, 介于')],
  [
    '>=',
    phrases('>=, ≥, at least, since, mindestens, seit, ab, au moins, depuis, al menos, desde, almeno, минимум, 至少'),
  ],
  ['<=', phrases('<=, ≤, at most, up to, until, höchstens, bis, au plus, como máximo, hasta, максимум, 最多, 至多')],
  [
    '>',
    phrases(
      '>, more than, greater, higher, larger, bigger, longer, later, newer, over, above, exceeding, exceeds, after',
      'mehr als, größer, über, nach, plus de, supérieur, après, más de, mayor, después, mais de, più di, dopo',
      'больше, более, выше, после, 大于, 超过, 高于, 多于, 晚于',
    ),
  ],
  [
    '<',
    phrases(
      '<, less, fewer, lower, smaller, shorter, cheaper, earlier, older, under, below, before, prior to',
      'weniger, kleiner, unter, vor, moins de, inférieur, avant, menos de, menor, antes, meno di, prima',
      'меньше, менее, ниже, до, 小于, 低于, 少于, 早于',
    ),
  ],
];

/** Comparisons that follow one. */
export const COMPARISONS_AFTER: [Operator, Phrases][] = [
  [
    '>=',
    phrases(
      'or more, or higher, or greater, or above, or later, and above, oder mehr, ou plus, o más, 以上, 以降, 이상',
    ),
  ],
  ['<=', phrases('or less, or fewer, or lower, or below, or earlier, oder weniger, ou moins, o menos, 以下, 이하')],
  ['>', phrases('之后, 以后, より後, 초과, 이후')],
  ['<', phrases('之前, 以前, より前, 未満, 미만, 이전')],
];
export const OR_EQUAL = phrases('or equal, on or, at or, oder gleich, ou égal, o igual, 等于');
