// Runs the query that an LLM planned. Runs in the worker thread.
import type { Document } from '../document';
import type { Collection } from '../fields/collections';
import { select } from '../excerpt/select';
import { footerOf, headerOf, type StoredOriginal } from '../notes';
import { asLine } from '../excerpt/forms';
import { runQuery, type QueryResult } from '../read/query';
import type { RecordQuery } from '../read/query-schema';
import { fitted, tokensUpTo } from '../tokens';

const MAX_QUERY_TOKENS = 200;
const LEAST_ROOM = 60;
const RIVALS = 3;
const NUMBER_OR_DATE = /^[-+\d.,:TZ ]{1,30}$/;

/** The query is shown to the agent, so a word that neither the result nor the intent has must not be in it. */
function withKnownWords(
  document: Document,
  list: Collection,
  query: RecordQuery,
  intent: string,
): RecordQuery | undefined {
  const values = list.members.flatMap((index) => document.items[index]!.fields!.map(({ value }) => value));
  const known = [intent, 'true', 'false', ...values].join('\n').toLowerCase();
  const isKnown = (value: unknown): boolean =>
    typeof value !== 'string' || NUMBER_OR_DATE.test(value) || known.includes(value.toLowerCase());
  let isIntact = true;
  // A synonym that occurs nowhere matches nothing, so a list means the same without it.
  const pruned = JSON.stringify(query.where ?? {}, (_key, value: unknown) => {
    const kept = Array.isArray(value) ? value.filter(isKnown) : value;
    isIntact &&= Array.isArray(kept) ? kept.length > 0 : isKnown(kept);
    return kept;
  });
  return isIntact ? { ...query, ...(query.where && { where: JSON.parse(pruned) }) } : undefined;
}

/** The query, then the same with fewer fields, for where whole records do not fit. */
function narrowings({ ids, title }: Collection, query: RecordQuery): RecordQuery[] {
  if (query.count || query.groupBy) return [query];
  const sorted = query.sort?.replace(/^-/, '');
  const selections = [
    query.select && [...ids, ...query.select],
    query.select ? undefined : [...ids, title, sorted],
    ids,
  ].map((names) => names && [...new Set(names.flatMap((name) => name ?? []))]);
  return selections.flatMap((names, at) => (names?.length || (at === 0 && !names) ? { ...query, select: names } : []));
}

/** Undefined where the query matches nothing or leaves no room for rows; the ranked cut is then the better answer. */
export function renderPlanned(
  document: Document,
  planned: RecordQuery,
  { intent, budget, stored }: { intent: string; budget: number; stored: StoredOriginal },
): string | undefined {
  const list = document.collections.find(({ name }) => name === (planned.from ?? document.collections[0]?.name));
  const query = list && withKnownWords(document, list, planned, intent);
  if (!list || !query || tokensUpTo(JSON.stringify(query), MAX_QUERY_TOKENS) === Infinity) return undefined;
  if (!runQuery(document, { from: query.from, where: query.where, count: true }, budget).matches) return undefined;

  const lead = 'Applied a query that an LLM planned from the intent';
  const header = (applied: RecordQuery): string =>
    headerOf(stored, document.format, `${lead}: ${JSON.stringify(applied)}. The rest is left out.`);
  const footer = footerOf(stored);
  const ranked = select(document, intent);
  // The ranking's best stay as lines, in case the LLM is wrong.
  const rivals = (budget < 1000 ? [] : ranked.order.slice(0, RIVALS)).map(
    (index) => `§${index + 1} ${asLine(document, document.items[index]!, ranked.coverage)}`,
  );

  return fitted(budget, (total) => {
    const attempts: { applied: RecordQuery; rows: QueryResult }[] = [];
    for (const applied of narrowings(list, query)) {
      const room = total - 15 - tokensUpTo([header(applied), ...rivals, footer].join('\n'), budget);
      if (room < LEAST_ROOM) continue;
      attempts.push({ applied, rows: runQuery(document, applied, room) });
      if (attempts.at(-1)!.rows.isWhole) break;
    }
    // Where not even the ids fit, a few readable records say more than a part of the ids.
    const best = attempts.find(({ rows }) => rows.isWhole) ?? attempts[1] ?? attempts[0];
    if (!best) return undefined;
    const others = rivals.filter((line) => !best.rows.text.includes(`\n${line.slice(0, line.indexOf(' ') + 1)}`));
    const aside = others.length ? ["[Not chosen by the query, but close to the intent's words:]", ...others] : [];
    return [header(best.applied), best.rows.text, ...aside, footer].join('\n');
  });
}
