// The little grammar that intents need. Field names and values are never listed here: they come from the data.
import { fold, UNSPACED } from '@mcpctl/shared/text/words';
import type { Operator } from '../fields/conditions';

const LETTER = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])`;
const TOKEN = new RegExp(
  [
    String.raw`\d{4}[-/]\d\d?(?:[-/]\d\d?(?:[T ]\d\d:\d\d(?::\d\d)?)?)?(?![\d-])`,
    String.raw`\d\d?[./]\d\d?[./]\d{4}(?!\d)`,
    String.raw`\d{4}年(?:\d\d?月(?:\d\d?日)?)?`,
    String.raw`(?:(?<![\p{L}\p{N}-])-)?\d+(?:[.,'’]\d+|\s\d{3}(?!\d))*(?!${LETTER})`,
    String.raw`[<>!]=|[<>≤≥=:,;?：，、；？؟]|-{2,}|\.(?=\s)`,
    `[${UNSPACED}]`,
    `${LETTER}+(?:['’]t\\b|[+#]+)?`,
  ].join('|'),
  'gu',
);

/** Words, numbers, dates, comparison signs and punctuation, folded. In unspaced scripts each character is a token. */
export function tokensOf(text: string): string[] {
  // Folding would take the stroke off the sign.
  return (text.replaceAll('≠', '!=').match(TOKEN) ?? []).map(fold);
}

export type Phrases = string[][];

export function phrases(...lists: string[]): Phrases {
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
  "don't, doesn't, haven't, hasn't, missing, lacking, !=, nicht, kein, keine, keinen, ohne, außer, weder, pas, sans, sauf",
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
  'all, every, each, list, alle, aller, allen, jede, jedes, jeden, liste, tous, toutes, chaque, todos, todas, cada, lista',
  'tutti, tutte, ogni, elke, wszystkie, все, всех, список, tüm, 所有, 全部, 每, 各, 列出, すべて, 全て, 一覧, 모든',
);
/** Words that may stand between a field's name and its value. */
export const LINKS = phrases(
  '=, :, is, are, was, were, be, has, have, of, in, on, to, by, as, at, from, set, equal, equals, than, the, a, either, still',
  'ist, sind, von, als, im, am, dem, est, n, à, de, du, le, que, es, em, è, di, чем, 为, 是, 在, 的, が, は, の, 가, 이, 는, 은',
);
/** Words that leave open whether the records that fail a condition are wanted too. */
export const HEDGES = phrases(
  'vs, versus, compare, compared, comparison, others, rest, remaining, share, percent, percentage, ratio, proportion, whether, if',
  'especially, including, include, highlight, flag, mark, first, last, also, too, plus, just, unless, maybe, ideally, example',
  'vergleich, vergleiche, ob, auch, besonders, comparer, si, aussi, surtout, comparar, también, сравни, ли, 对比, 比较, 是否, 比較',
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
      '>, more than, greater, higher, larger, bigger, longer, later, newer, younger, over, above, exceeding, exceeds, after',
      'mehr als, größer, jünger, über, nach, plus de, supérieur, après, más de, mayor, después, mais de, più di, dopo',
      'больше, более, выше, после, 大于, 超过, 高于, 多于, 晚于',
    ),
  ],
  [
    '<',
    phrases(
      '<, less, fewer, lower, smaller, shorter, cheaper, earlier, older, under, below, before, prior to',
      'weniger, kleiner, älter, unter, vor, moins de, inférieur, avant, menos de, menor, antes, meno di, prima',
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
/** Comparisons of ages. An older person has the greater age, and an older record the smaller date or year. */
export const AGE = phrases('older, younger, newer, älter, jünger');
/** Words after a number that change its size. */
export const SCALES = phrases('万, 千, 百, 亿, 億, 만, 천, 억');
