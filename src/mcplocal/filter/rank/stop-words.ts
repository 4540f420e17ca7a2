import { fold } from '@mcpctl/shared/text/words';
import * as stopwords from 'stopword';

const ENGLISH = new Set([...stopwords.eng, ...'when why does will not its than whose whom please'.split(' ')]);
const OTHER_LANGUAGES = Object.values(stopwords)
  .filter((list): list is string[] => Array.isArray(list) && typeof list[0] === 'string')
  .map((list) => new Set(list.map(fold)));

/** The stop words of the language that these folded words are most likely in. */
export function stopWordsFor(words: string[]): ReadonlySet<string> {
  const hitsIn = (list: Set<string>): number => words.filter((word) => list.has(word)).length;
  // One hit says little: many a keyword is a stop word somewhere.
  let best = ENGLISH;
  for (const list of OTHER_LANGUAGES) if (hitsIn(list) > Math.max(1, hitsIn(best))) best = list;
  return best;
}
