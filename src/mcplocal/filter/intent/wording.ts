// What the words of an intent say about how much is wanted, whatever the result holds.
import { stopWordsFor } from '../rank/stop-words';
import { EVERY, hasPhrase, phraseAt, phrases, tokensOf } from './phrases';

export interface Wording {
  text: string;
  tokens: string[];
  stopWords: ReadonlySet<string>;
  isQuestion: boolean;
  isYesOrNo: boolean;
  /** Every record or every match. */
  wantsAll: boolean;
  /** The result as a whole. */
  wantsWhole: boolean;
  /** To read, review or sum up, which of a text takes all of it. */
  wantsToRead: boolean;
  /** The text as it is written, such as a file in full. */
  wantsExact: boolean;
  /** It speaks of changing something, which takes the exact text where that is the result itself. */
  wantsToEdit: boolean;
  /** The number in "top 40" or "the 10 most recent". */
  count?: number;
}

const QUESTION_START = phrases(
  'what, which, who, whom, whose, when, where, why, how, was, welche, welcher, welches, wer, wann, wo, warum, wie, quel, quelle',
  'qui, quand, où, pourquoi, comment, combien, qué, cuál, quién, cuándo, dónde, cómo, cuántos, что, кто, какой, когда, где, как',
);
/** Question words of languages that often write no question mark. */
const QUESTION_ANYWHERE = phrases(
  '?, ؟, 什么, 谁, 哪, 多少, 为何, 何时, 如何, 吗, ですか, ますか, いつ, どこ, なぜ, 무엇, 누구, 언제, 어디, อะไร, ใคร, ไหน, ใด, กี่, เท่าไ, เมื่อไ, อย่างไร, ทำไม',
);
const YES_OR_NO = phrases('is, are, does, do, did, has, have, were, gibt es, ist, sind, est ce, y a t il, hay');
const WHOLE = phrases(
  'full, entire, whole, complete, everything, verbatim, ganze, ganzen, gesamte, gesamten, vollständig, vollständige, alles',
  'entier, complet, intégral, tout, completo, completa, entero, todo el, todo lo, intero, tutto, весь, целиком, полный, полностью',
  '全文, 完整, 整个, 原文, 全体, 전체, 전문',
);
const READ = phrases(
  'read, review, summarize, summarise, summary of, translate, proofread, lesen, zusammenfassen, lire, résumer, leer, resumir',
  'прочитать, 阅读, 总结, 要約, 요약',
);
const AS_WRITTEN = phrases(
  'exact text, exact content, exact contents, as is, unchanged, unfiltered, raw, markup, selector, selectors, source code',
  'original text, wörtlich, tel quel, 原样, そのまま',
);
const FILE = phrases(
  'file, source, html, json, xml, yaml, csv, datei, fichier, archivo, arquivo, файл, 文件, ファイル, 파일',
);
const IN_FULL = phrases(
  'full, entire, whole, complete, exact, verbatim, ganze, gesamte, entier, complet, completo, весь, 完整, 整个, 全体, 전체',
);
const EDIT = phrases(
  'to edit, can edit, editing, edit it, edit the, edit this, edit a, modify, to change, can change, to update, can update, to fix',
  'can fix, patch it, to patch, refactor, rewrite, write it back, bearbeiten, ändern, modifier, éditer, editar, modificar',
  'modificare, редактировать, отредактировать, изменить, 编辑, 修改, 編集, 修正, 편집, 수정',
);
const RANKING = phrases(
  'top, first, last, latest, newest, oldest, most, least, recent, best, largest, biggest, highest, lowest, ersten, letzten, neuesten, premiers, derniers, primeros, últimos, 前, 最',
);
const MAX_COUNT = 1000;

function countIn(tokens: string[]): number | undefined {
  const isCount = (token: string, at: number): boolean =>
    /^\d+$/.test(token) && Number(token) <= MAX_COUNT && hasPhrase(tokens.slice(Math.max(0, at - 1), at + 2), RANKING);
  const count = tokens.find(isCount);
  return count === undefined ? undefined : Number(count);
}

export function wordingOf(text: string): Wording {
  const tokens = tokensOf(text);
  const isYesOrNo = phraseAt(tokens, 0, YES_OR_NO) > 0;
  return {
    text,
    tokens,
    stopWords: stopWordsFor(tokens),
    isYesOrNo,
    // Greek ends a question with a semicolon.
    isQuestion:
      isYesOrNo ||
      phraseAt(tokens, 0, QUESTION_START) > 0 ||
      hasPhrase(tokens, QUESTION_ANYWHERE) ||
      tokens.at(-1) === ';',
    wantsAll: hasPhrase(tokens, EVERY),
    wantsWhole: hasPhrase(tokens, WHOLE),
    wantsToRead: hasPhrase(tokens, READ),
    wantsExact: hasPhrase(tokens, AS_WRITTEN) || (hasPhrase(tokens, FILE) && hasPhrase(tokens, IN_FULL)),
    wantsToEdit: hasPhrase(tokens, EDIT) || phraseAt(tokens, 0, [['edit']]) > 0,
    count: countIn(tokens),
  };
}
