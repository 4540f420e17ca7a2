// Counts, filters, groups and sorts records, and gives the chosen fields as they are written.
import { commonestFirst, countEach } from '../../aggregate';
import type { Document } from '../document';
import { describeConditions, testFor, type Condition, type Conditions } from '../fields/conditions';
import { isEmpty, sortedBy } from '../fields/values';
import { clip } from '../split/spans';
import { fitted, tokensUpTo } from '../tokens';
import { listsOf, TEXT, type QueryList } from './lists';
import type { RecordQuery } from './query-schema';
import { unknownName } from './unknown';

export interface QueryResult {
  text: string;
  matches: number;
  /** It has every row that the query asks for. */
  isWhole: boolean;
}

const ORDERINGS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

const namesOf = (list: QueryList): string[] => [...list.columns.map((column) => column.name), TEXT];

/** A field may be named by the end of its path, or a sheet's column without its letter, where only one ends so. */
function fieldsFor(list: QueryList, name: string): string[] {
  const names = namesOf(list);
  return names.includes(name)
    ? [name]
    : names.filter((other) => other.endsWith(`.${name}`) || other.replace(/^[A-Z]{1,3} /, '') === name);
}

/** The list that the query names, or the longest, in the first form that has all of the query's fields. */
function listFor(document: Document, { from, where = {}, select = [], sort, groupBy }: RecordQuery): QueryList {
  const fields = [...Object.keys(where), ...select, sort?.replace(/^-/, ''), groupBy].filter(
    (name) => name !== undefined,
  );
  const known = new Set<string>();
  const tried: QueryList[] = [];
  for (const lists of listsOf(document)) {
    for (const { name } of lists) known.add(name);
    const list = from === undefined ? lists[0] : lists.find(({ name }) => name === from);
    if (list && fields.every((name) => fieldsFor(list, name).length === 1)) return list;
    if (list) tried.push(list);
  }
  if (!tried.length) throw unknownName('list', from ?? '', [...known]);
  const missing = fields.find((name) => tried.every((list) => fieldsFor(list, name).length !== 1)) ?? fields[0]!;
  const endings = fieldsFor(tried[0]!, missing);
  throw unknownName('field', missing, endings.length > 1 ? endings : [...new Set(tried.flatMap(namesOf))]);
}

function conditionsOf(where: NonNullable<RecordQuery['where']>, resolve: (name: string) => string): Conditions {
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

interface Lines {
  count: number;
  at(position: number, room: number): string;
}

function groupsOf(valuesOfRows: string[][]): Lines {
  const values = valuesOfRows.flatMap((ofRow) => (ofRow.length ? [...new Set(ofRow)] : '(empty)'));
  const groups = commonestFirst(countEach(values));
  return { count: groups.length, at: (position) => `${clip(groups[position]![0], 200)} | ${groups[position]![1]}` };
}

export function runQuery(document: Document, query: RecordQuery, budget: number): QueryResult {
  const list = listFor(document, query);
  const resolve = (name: string): string => fieldsFor(list, name)[0]!;
  const valuesOf = (row: number, name: string): string[] =>
    list.fieldsOf(row, [name]).flatMap(({ value }) => (isEmpty(value) ? [] : value));

  const conditions = conditionsOf(query.where ?? {}, resolve);
  const tested = conditions.flat().map(({ field }) => field);
  const test = testFor(conditions, list.columns);
  const verdicts = Array.from({ length: list.count }, (_, row) => test(list.fieldsOf(row, tested)));
  let matches = [...verdicts.keys()].filter((row) => verdicts[row]);
  if (query.sort) {
    const name = resolve(query.sort.replace(/^-/, ''));
    const values = matches.map((row) => valuesOf(row, name)[0]);
    const column = list.columns.find((each) => each.name === name);
    matches = sortedBy(values, column ?? {}, query.sort.startsWith('-') ? -1 : 1).map((at) => matches[at]!);
  }

  const selected = query.select?.map(resolve);
  const rows: Lines = query.groupBy
    ? groupsOf(matches.map((row) => valuesOf(row, resolve(query.groupBy!))))
    : {
        count: query.count ? 0 : matches.length,
        at(position, room) {
          const line = list.write(matches[position]!, selected, false);
          return tokensUpTo(line, room) < Infinity ? line : list.write(matches[position]!, selected, true);
        },
      };

  const { offset = 0, limit = Infinity } = query;
  const columns = query.groupBy ? [query.groupBy, 'count'] : selected;
  const unread = verdicts.filter((verdict) => verdict === undefined).length;
  const notes = [
    `${matches.length} of ${list.count} ${list.columns.length ? 'records' : 'sections'}${conditions.length ? ` match ${clip(describeConditions(conditions), 200)}` : ''}`,
    unread && `${unread} more have a value that could not be read for that`,
    columns && `Columns: ${clip(columns.join(' | '), 200)}`,
  ];
  const header = `[mcpctl: ${notes.filter(Boolean).join('. ')}]`;
  let isWhole = false;
  const text = fitted(budget, (room) => {
    const lines: string[] = [];
    const forRows = room - 25 - tokensUpTo(header, room);
    for (let left = forRows; offset + lines.length < rows.count && lines.length < limit;) {
      const line = rows.at(offset + lines.length, forRows);
      if ((left -= tokensUpTo(line, room) + 1) < 0) break;
      lines.push(line);
    }
    const next = offset + lines.length;
    isWhole = next >= rows.count || lines.length >= limit;
    const more = next < rows.count ? [`[+${rows.count - next} more rows: repeat with "offset": ${next}]`] : [];
    return [header, ...lines, ...more].join('\n');
  });
  return {
    text: text ?? `[mcpctl: ${matches.length} of ${list.count} match]`,
    matches: matches.length,
    isWhole: isWhole && text !== undefined,
  };
}
