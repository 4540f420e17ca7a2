// The filter's decisions, in the order of preference: the same in fewer tokens, fewer columns, and only then fewer rows.
import { estimateText } from '../tokens/estimate';
import { ALL_THAT_FITS } from './compact/choose-columns';
import { bestFirst, inTableOrder, rankRows } from './compact/choose-rows';
import { withoutFragments } from './compact/fragments';
import {
  inFull,
  MAX_CHARS_A_TOKEN,
  overview,
  readData,
  tokensInFull,
  wantedOf,
  withRows,
  type Data,
} from './compact/compact';
import type { Document } from './document';
import { fill, layOut } from './excerpt/layout';
import { startOf } from './excerpt/outline';
import { PAGE_AS_TEXT, renderExcerpts } from './excerpt/render';
import { select, type Matches } from './excerpt/select';
import { isLookUp, type Limits } from './intent/extent';
import { wordingOf, type Wording } from './intent/wording';
import { footerOf, headerOf, type StoredOriginal } from './notes';
import { meaningOf } from './split/escapes';
import { tokensUpTo } from './tokens';

export interface CutRequest {
  limits: Limits;
  intent?: string;
  isError?: boolean;
  /** The sections that an LLM chose, best first. */
  picks?: number[];
  /** The fields that an LLM chose. */
  columns?: string[];
}

interface Decision {
  /** Absent where the original is the best response. */
  text?: string;
  /** Something that the intent may be after is left out, so an LLM could choose better. */
  isOpen: boolean;
  /** It has all rows, or most of the text, which a few sections that an LLM picks should not replace. */
  isBroad?: boolean;
  /** The ranking of the sections, where the response is made from one. */
  selection?: Matches;
}

/** A result being cut, with what is known of the request. */
interface Job extends CutRequest {
  document: Document;
  stored: StoredOriginal;
  wording?: Wording;
  /** It needs the text as it is written. */
  isExact: boolean;
  /** It asks for everything. */
  isForAll: boolean;
  /** The limit of a request that is no look-up. */
  limit: number;
}

/** All that a result says, in the fewest tokens. The text is absent where that is the original. */
interface Whole {
  text?: string;
  tokens: number;
}

/** Another layout must save this share. JSON without lists may be settings, which are better read as they stand. */
const LEAST_SAVING = { usual: 0.1, settings: 0.3 };
/** Of a larger result, the share of this many tokens is enough. */
const SAVING_BASE = 6000;
/** A second call costs more than this, so a cut must save it, or else half. */
const WORTH_A_CUT = 2000;
/** What the fields that an intent does not list may add: a share of the original, within bounds. */
const UNLISTED = { share: 0.1, least: 250, most: 2000 };
/** Records with less than this share of values among their characters are better read as rows than as they stand. */
const WORDY_RECORDS = 0.2;
/** An intent with more words than this beside its conditions also has a topic. */
const TOPIC_WORDS = 4;
const FEW_ROWS = 10;
const WRAPPER_VALUES = 10;

const isTabular = (data: Data | undefined): data is Data => data !== undefined && data.tableShare >= 0.3;

/** The intent lists fields, and most of them are single values or in short lists, so there is no row to look up. */
function asksForValues({ listsFields, parts }: Data): boolean {
  const named = parts.filter(({ need }) => need === 'named');
  return listsFields && named.filter(({ table }) => (table?.rows.length ?? 0) < FEW_ROWS).length > named.length / 2;
}

const isLog = ({ items }: Document): boolean => items.some(({ group }) => group.log);

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4000);
  // A control character before a bracket starts a terminal's colour.
  return (sample.match(/[^\P{Cc}\s](?!\[)|\ufffd/gu)?.length ?? 0) > sample.length / 5;
}

/** A text without its markup, or without the line breaks of its extraction. */
function plainTextOf({ document, stored, limits, isExact }: Job): string | undefined {
  const { text, format, markup } = document;
  if (isExact || text.length > limits.everything * MAX_CHARS_A_TOKEN) return undefined;
  const plain = markup ? text : format === 'text' && withoutFragments(text);
  if (!plain) return undefined;
  const header = headerOf(stored, format, markup ? PAGE_AS_TEXT : 'We joined its broken lines, and left nothing out.');
  return [header, plain, footerOf(stored)].join('\n');
}

function wholeOf(job: Job, original: string, data: Data | undefined): Whole {
  const { everything } = job.limits;
  const tokens = tokensUpTo(original, everything);
  const plain = plainTextOf(job);
  const short = plain ? { text: plain, tokens: tokensUpTo(plain, everything) } : data && inFull(data, everything);
  // JSON that wraps one long text is that text with escapes.
  const isWrapper = data !== undefined && data.blocks.length <= WRAPPER_VALUES;
  const saving = plain || isTabular(data) || isWrapper ? LEAST_SAVING.usual : LEAST_SAVING.settings;
  return short && short.tokens < Infinity && tokens - short.tokens >= Math.min(tokens, SAVING_BASE) * saving
    ? short
    : { tokens };
}

/** The ranking's best stay as lines, in case the LLM is wrong. */
function withPicks(selection: Matches, picks: number[]): Matches {
  const order = [...new Set([...picks, ...selection.order.slice(0, 10)])];
  const scores = selection.scores.map((_, index) => Number(picks.includes(index)));
  return { ...selection, order, scores, strong: picks.length, note: 'An LLM chose the sections.' };
}

function lookUpSections({ document, stored, limits, isError }: Job, selection: Matches): Decision {
  const note = selection.note ?? `The best match is §${selection.order[0]! + 1}.`;
  const text = renderExcerpts(document, { limit: limits.lookUp, stored, isError, note }, (room) =>
    layOut(document, selection, room),
  );
  return { text, selection, isOpen: true };
}

/** The best rows of the largest table, with all else that fits. */
function lookUpRows({ limits, wording }: Job, data: Data): Decision | undefined {
  const table = data.tables[0]!;
  const ranking = rankRows(table, wording!.text);
  if (!isLookUp(wording!, ranking, ranking.textOf)) return undefined;
  const best = bestFirst([...table.rows.keys()], ranking.scores, 0.4);
  for (let count = Math.min(best.length, 40); count > 0; count >>= 1) {
    const rows = new Map(data.tables.map((other): [typeof table, number[]] => [other, []]));
    rows.set(table, inTableOrder(table, best.slice(0, count)));
    const text = withRows(data, rows, limits.lookUp, ALL_THAT_FITS);
    if (text) return { text, isOpen: true };
  }
  return undefined;
}

/** All rows that no certain condition excludes, or past the limit an overview. */
function tabulate({ limits, limit, wording, document, isForAll }: Job, data: Data): Decision | undefined {
  const isConditioned = data.otherWords < Infinity;
  const original = estimateText((document.markup ?? document).text, 64);
  const unlisted = Math.min(UNLISTED.most, Math.max(UNLISTED.least, original * UNLISTED.share));
  const isWithinReach = isForAll || tokensInFull(data) <= limit * 2;
  function extraFor(required: number): number {
    if (isConditioned) return Math.max(limits.lookUp * 0.7 - required, data.listsFields ? 0 : required / 4);
    if (data.listsFields) return unlisted;
    return isWithinReach ? limit - required : Math.min(limit - required, Math.max(UNLISTED.most, required));
  }
  // The fields that are asked for of all rows are everything that is asked for.
  const most = wording?.wantsAll ? limits.everything : limit;
  const text = withRows(data, wantedOf(data), most, { extraFor, isStrict: data.listsFields });
  if (text) return { text, isOpen: !isConditioned && !data.listsFields, isBroad: !wording?.isQuestion };
  const partial = data.tables.length ? overview(data, limits.lookUp, data.listsFields ? most : limit) : undefined;
  return partial ? { text: partial, isOpen: true, isBroad: wording?.wantsAll } : undefined;
}

/**
 * The matches, and then the text from its start. The whole limit is spent only on a text that is to be read, or where it
 * holds half of it: else the agent has to ask again anyway, and gets the good matches, or the outline.
 */
function broadly(job: Job, selection: Matches | undefined): Decision {
  const { document, stored, limits, limit, wording, isError, isForAll } = job;
  const isWithinReach = !isLog(document) && (isForAll || estimateText(document.text, 64) <= limit * 2);
  const matches = selection?.order ?? [];
  if (!matches.length && !isWithinReach) {
    const note = wording ? 'Nothing matches the intent.' : 'No _intent was given.';
    return { text: renderExcerpts(document, { limit: limits.lookUp, stored, isError, note }), selection, isOpen: true };
  }
  // Whoever reads on from the start is better served by one gap than by many.
  const isReadOn = isWithinReach && (wording?.wantsWhole || wording?.wantsToRead);
  const first = matches.slice(0, isReadOn ? 3 : isWithinReach ? undefined : selection?.strong);
  const text = renderExcerpts(document, { limit, stored, isError }, (room) =>
    fill(document, first, { room, onward: isWithinReach ? room : limits.lookUp / 2 }, selection?.similar),
  );
  return { text, selection, isOpen: true, isBroad: isForAll || (isWithinReach && !wording?.isQuestion) };
}

/** The best response that leaves something out. Undefined where the request is for all, and that fits. */
function cutOf(job: Job, data: Data | undefined, whole: Whole): Decision | undefined {
  const { document, wording, picks, limit } = job;
  const fits = whole.tokens <= limit;
  // Repeated log entries fold, unless the intent goes by their fields.
  const hasTables =
    isTabular(data) && !job.isError && (!isLog(document) || data.listsFields || data.otherWords < Infinity);
  const otherWords = hasTables ? data.otherWords : Infinity;
  const selection = wording && (picks || otherWords > TOPIC_WORDS) ? select(document, wording.text) : undefined;
  if (selection && picks) return lookUpSections(job, withPicks(selection, picks));

  const isForAllRows = hasTables && wording?.wantsAll && !wording.isQuestion;
  const mayLookUp =
    wording && selection && !job.columns && !isForAllRows && !(fits && (wording.wantsToEdit || wording.wantsExact));
  const isByRow = hasTables && (data.tables[0]!.isReshaped || data.size < document.text.length * WORDY_RECORDS);
  const textOf = (index: number): string => meaningOf(document.text, document.items[index]!);
  const namesValues = data !== undefined && asksForValues(data);
  if (mayLookUp && !namesValues) {
    const found = isByRow
      ? lookUpRows(job, data)
      : isLookUp(wording, selection, textOf) && lookUpSections(job, selection);
    if (found) return found;
  }
  const isNarrowed = otherWords < Infinity || ((hasTables || namesValues) && data.listsFields);
  if (fits && !isNarrowed) return undefined;
  return ((hasTables || namesValues) && tabulate(job, data)) || (fits ? undefined : broadly(job, selection));
}

export function cutDocument(read: Document, stored: StoredOriginal, request: CutRequest): Decision {
  const { intent, limits, columns } = request;
  const source = read.markup ?? read;
  const original = source.text;
  const wording = intent === undefined ? undefined : wordingOf(intent);
  if (isBinary(original) && !wording?.wantsExact) {
    const header = headerOf(stored, 'binary', 'It is no text, so only its start is shown.');
    return { text: [header, startOf(original, 50), footerOf(stored)].join('\n'), isOpen: false };
  }

  const asData = wording?.wantsExact ? undefined : readData(read, stored, wording, columns);
  // "ids of the orders to update" is about the records, and "so I can edit it" about the text.
  const isExact = wording !== undefined && (wording.wantsExact || (wording.wantsToEdit && !asData?.listsFields));
  const data = isExact ? undefined : asData;
  const document = isExact
    ? { ...source, items: source.items.map((item) => Object.assign(item, { escapes: 0 })) }
    : read;
  const isForAll =
    wording !== undefined &&
    (isExact || wording.wantsWhole || ((wording.wantsAll || wording.wantsToRead) && !isTabular(data)));
  const limit = isForAll ? limits.everything : limits.breadth;
  const job = { ...request, document, stored, wording, isExact, isForAll, limit };

  const whole = wholeOf(job, original, data);
  const uncut = { text: whole.text, isOpen: false };
  if (whole.tokens <= limits.lookUp && !(data?.listsFields || isTabular(data))) return uncut;
  const cut = cutOf(job, data, whole);
  if (!cut) return uncut;
  // Without an intent, and under a budget that the user set, the limit is the limit.
  const mayPass = whole.tokens <= (wording ? Math.min(limit + WORTH_A_CUT, limits.everything) : limit);
  const saved = whole.tokens - tokensUpTo(cut.text!, Infinity);
  const isWorthIt = cut.isOpen
    ? whole.tokens > limits.lookUp && saved >= Math.min(WORTH_A_CUT, whole.tokens / 2)
    : saved >= Math.min(WORTH_A_CUT, whole.tokens / 10);
  return mayPass && !isWorthIt ? uncut : cut;
}
