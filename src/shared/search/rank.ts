// BM25F over the fields of the index, with two additions: the tool's server, and how much of its name was asked for.
import { distance } from 'fastest-levenshtein';
import { termsOf } from './terms';
import type { Searchable, ToolIndex } from './tool-index';
import { synonymsOf } from './verbs';

const MAX_QUERY_CHARS = 1000;
const MAX_QUERY_TERMS = 48;
/** BM25's k1. */
const SATURATION = 1.5;
const WEIGHTS = { synonym: 0.6, akin: 0.4, server: 0.5, wholeName: 0.4 };
const MIN_PART_CHARS = 4;
/** The folders of a path say nothing of the tool that is wanted; that it is a file, and of which type, does. */
const PATH = /(?<!\S)(?:~|\.{1,2}|[A-Z]:)?[\\/]\S*\.([A-Za-z]\w{0,4})\b/g;

type Index = ToolIndex<Searchable>;

function add<Key>(scores: Map<Key, number>, key: Key, score: number): void {
  scores.set(key, (scores.get(key) ?? 0) + score);
}

function raise<Key>(scores: Map<Key, number>, key: Key, score: number): void {
  scores.set(key, Math.max(scores.get(key) ?? 0, score));
}

/** Abbreviations and compounds; and for a term that no tool has, slips of the hand and other languages' endings. */
function isAkin(term: string, other: string, isKnown: boolean): boolean {
  if (term.length === 1 && term >= '\u0e00') return other.includes(term);
  const shorter = Math.min(term.length, other.length);
  if (shorter < MIN_PART_CHARS) return false;
  if (other.startsWith(term) || term.startsWith(other) || other.endsWith(term)) return true;
  if (isKnown || shorter === MIN_PART_CHARS || term[0] !== other[0]) return false;
  return distance(term, other) <= (shorter < 8 ? 1 : 2);
}

/** The terms of the index that may stand for this one, with their weights. */
function formsOf({ postings }: Index, term: string): Map<string, number> {
  const forms = new Map<string, number>();
  const isKnown = postings.has(term);
  for (const other of postings.keys()) if (isAkin(term, other, isKnown)) forms.set(other, WEIGHTS.akin);
  for (const other of synonymsOf(term)) forms.set(other, WEIGHTS.synonym);
  return forms.set(term, 1);
}

/** Each entry's score for one term, by its best form. A rare stand-in is worth no more than the term itself. */
function scoresFor({ entries, postings }: Index, term: string, forms: Map<string, number>): Map<number, number> {
  const scores = new Map<number, number>();
  for (const [form, weight] of forms) {
    const counts = postings.get(form) ?? new Map<number, number>();
    const holders = Math.max(counts.size, postings.get(term)?.size ?? 0);
    const rarity = Math.log(1 + (entries.length - holders + 0.5) / (holders + 0.5));
    for (const [at, count] of counts) raise(scores, at, (weight * rarity * count) / (count + SATURATION));
  }
  return scores;
}

/** The entries that match, best first. One that is asked for by its name leads. */
export function rankTools<Entry extends Searchable>(index: ToolIndex<Entry>, query: string, limit: number): Entry[] {
  const { entries, names } = index;
  const text = query.slice(0, MAX_QUERY_CHARS).trim();
  const byTool = new Map<number, number>();
  const byServer = new Map<string | undefined, number>();
  const asked = new Set<string>();
  for (const term of [...new Set(termsOf(text.replace(PATH, 'file $1')))].slice(0, MAX_QUERY_TERMS)) {
    const forms = formsOf(index, term);
    for (const form of forms.keys()) asked.add(form);
    // A query often names the subject in one tool's words and the action in another's.
    const bestOfServer = new Map<string | undefined, number>();
    for (const [at, score] of scoresFor(index, term, forms)) {
      add(byTool, at, score);
      raise(bestOfServer, entries[at]!.server, score);
    }
    for (const [server, score] of bestOfServer) add(byServer, server, score);
  }

  const ranked = [...byTool].map(([at, score]) => {
    const entry = entries[at]!;
    const name = names[at]!;
    const covered = name.filter((term) => asked.has(term)).length / (name.length || 1);
    return { entry, score: score * (1 + WEIGHTS.wholeName * covered) + WEIGHTS.server * byServer.get(entry.server)! };
  });
  const named = entries.filter(({ tool, name }) => tool.name === text || name === text);
  return [...new Set([...named, ...ranked.sort((a, b) => b.score - a.score).map(({ entry }) => entry)])].slice(
    0,
    limit,
  );
}
