import { McpctlError } from '@mcpctl/shared/errors';
import { didYouMean } from '@mcpctl/shared/suggest';
import type { Document } from '../document';
import type { Collection } from '../fields/collections';
import { describeConditions, satisfies, type Condition, type Conditions } from '../fields/conditions';
import { compare, isEmpty } from '../fields/values';
import type { Query } from '../../results/read-arguments';
import { meaningOf, shownText } from '../split/escapes';
import type { Item } from '../split/items';
import { clip, slice } from '../split/spans';
import { asLine } from './excerpts';
import { fitted, tokensUpTo } from './tokens';

const ORDERINGS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;
/** Stands for the whole text of a record, or of a section where there are no records. */
const TEXT = '_text';

function unknown(what: string, name: string, known: string[]): McpctlError {
  const names = known.slice(0, 40).map((other) => `"${clip(other, 60)}"`);
  const asked = clip(name, 60);
  return new McpctlError(
    'invalid',
    `there is no ${what} "${asked}"${didYouMean(name, known)}`,
    `There are: ${names.join(', ') || 'none'}.`,
  );
}

function collectionFor(document: Document, from: string | undefined): Collection {
  const { collections, items } = document;
  if (from === undefined) return collections[0] ?? { name: '', members: [...items.keys()], columns: [], ids: [] };
  const collection = collections.find(({ name }) => name === from);
  if (collection) return collection;
  throw unknown(
    'list',
    from,
    collections.map(({ name }) => name),
  );
}

function conditionsOf(where: NonNullable<Query['where']>, resolve: (name: string) => string): Conditions {
  return Object.entries(where).flatMap(([name, test]) => {
    const field = resolve(name);
    const tests = test !== null && typeof test === 'object' && !Array.isArray(test) ? test : { eq: test };
    return Object.entries(tests).map(([key, operand]): Condition[] => {
      if (key === 'exists') return [{ field, operator: 'set', values: [], negated: !operand }];
      if (operand === null) return [{ field, operator: 'set', values: [], negated: key === 'eq' }];
      const operator = key === 'contains' ? key : (ORDERINGS[key as keyof typeof ORDERINGS] ?? '=');
      return [{ field, operator, values: [operand].flat().map(String), negated: key === 'not' }];
    });
  });
}

/** Counts, filters, groups and sorts records, and gives the chosen fields as they are written. */
export function runQuery(document: Document, query: Query, budget: number): string {
  const { text, items } = document;
  const collection = collectionFor(document, query.from);
  const names = [...collection.columns.map((column) => column.name), TEXT];
  const resolve = (name: string): string => {
    const endings = names.filter((other) => other.endsWith(`.${name}`));
    if (names.includes(name) || endings.length === 1) return names.includes(name) ? name : endings[0]!;
    throw unknown('field', name, endings.length ? endings : names);
  };
  const fieldsOf = (item: Item, wanted: string[]): NonNullable<Item['fields']> => [
    ...(item.fields ?? []).filter(({ name }) => wanted.includes(name)),
    ...(wanted.includes(TEXT) ? [{ name: TEXT, value: meaningOf(text, item), start: item.start, end: item.end }] : []),
  ];
  const valuesOf = (index: number, name: string): string[] =>
    fieldsOf(items[index]!, [name]).flatMap(({ value }) => (isEmpty(value) ? [] : value));

  const conditions = conditionsOf(query.where ?? {}, resolve);
  const tested = conditions.flat().map(({ field }) => field);
  let matches = collection.members.filter((index) => satisfies(fieldsOf(items[index]!, tested), conditions));
  const applied = conditions.length ? ` match ${clip(describeConditions(conditions), 200)}` : '';
  const summary = `${matches.length} of ${collection.members.length} ${collection.columns.length ? 'records' : 'sections'}${applied}`;
  const selected = query.select?.map(resolve);
  if (query.sort) {
    const [name, sign] = [resolve(query.sort.replace(/^-/, '')), query.sort.startsWith('-') ? -1 : 1];
    const keyed = matches.map((index) => ({ index, key: valuesOf(index, name)[0] }));
    keyed.sort((a, b) => (a.key && b.key ? sign * compare(a.key, b.key) || 0 : Number(!a.key) - Number(!b.key)));
    matches = keyed.map(({ index }) => index);
  }

  let rows: { count: number; at(position: number, room: number): string } = {
    count: query.count ? 0 : matches.length,
    at(position, room) {
      const item = items[matches[position]!]!;
      const cell = (name: string): string =>
        fieldsOf(item, [name])
          .map((field) => shownText(text, item, field))
          .join(', ');
      const row = selected ? selected.map(cell).join(' | ') : shownText(text, item);
      const isTooLong = tokensUpTo(row, room) === Infinity;
      return `§${matches[position]! + 1} ${isTooLong ? asLine(document, item, () => 0, selected) : row}`;
    },
  };
  if (query.groupBy) {
    const name = resolve(query.groupBy);
    const counts = new Map<string, number>();
    for (const index of matches) {
      const values = valuesOf(index, name);
      for (const value of new Set(values.length ? values : ['(empty)']))
        counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const groups = [...counts].sort(([, a], [, b]) => b - a);
    rows = { count: groups.length, at: (position) => `${clip(groups[position]![0], 200)} | ${groups[position]![1]}` };
  }

  const { offset = 0, limit = Infinity } = query;
  const columns = query.groupBy ? [query.groupBy, 'count'] : selected;
  const header = `[mcpctl: ${summary}${columns ? `. Columns: ${clip(columns.join(' | '), 200)}` : ''}]`;
  const answer = fitted(budget, (room) => {
    const lines: string[] = [];
    const forRows = room - 25 - tokensUpTo(header, room);
    for (let left = forRows; offset + lines.length < rows.count && lines.length < limit;) {
      const line = rows.at(offset + lines.length, forRows - 8);
      if ((left -= tokensUpTo(line, room) + 1) < 0) break;
      lines.push(line);
    }
    const next = offset + lines.length;
    return [
      header,
      ...lines,
      ...(next < rows.count ? [`[+${rows.count - next} more rows: repeat with "offset": ${next}]`] : []),
    ].join('\n');
  });
  return answer ?? `[mcpctl: ${matches.length} of ${collection.members.length} match]`;
}

/** The first and the last item that a section's number, a range such as `3-9`, or a label stands for. */
export function rangeOf({ items }: Document, section: string): [number, number] {
  const [, from, to = from] = /^§?(\d+)(?:\s*-\s*§?(\d+))?$/.exec(section.trim()) ?? [];
  let [first, last] = [Number(from) - 1, Number(to) - 1];
  if (from === undefined) {
    const name = section.trim().toLowerCase();
    const labels = items.map((item) => item.group.label.toLowerCase());
    const isExact = (label: string): boolean => label === name || label.split(' > ').includes(name);
    const matches = labels.some(isExact) ? isExact : (label: string) => label.includes(name);
    last = first = labels.findIndex(matches);
    if (first < 0)
      throw unknown('section', section, [...new Set(items.map((item) => item.group.label))].filter(Boolean));
    while (last + 1 < items.length && matches(labels[last + 1]!)) last++;
  }
  if (!items[first] || !items[last] || last < first) {
    throw new McpctlError('invalid', `there is no section ${section}`, `Sections run from 1 to ${items.length}.`);
  }
  return [first, last];
}

export function findSection(document: Document, section: string): string {
  const [first, last] = rangeOf(document, section);
  return slice(document.text, { start: document.items[first]!.start, end: document.items[last]!.end });
}
