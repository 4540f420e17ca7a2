// All work whose cost grows with a result. These functions are pure, and run in a worker thread.
import type { Kept } from '@mcpctl/shared/console-api';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { align } from './align';
import { inFull, readData } from './compact/compact';
import { cutDocument, type CutRequest } from './cut';
import { readDocument, type Document } from './document';
import { select } from './excerpt/select';
import { extensionOf } from './file-type';
import { isRepetition, joinParts } from './join-parts';
import { NO_OFFER, offerOf, type LlmOffer } from './llm/offer';
import { renderPlanned } from './llm/planned';
import type { StoredOriginal } from './notes';
import { decodeOriginal, encodeOriginal, splitPages, type Original, type Page } from './original';
import { rank } from './rank/rank';
import { runQuery } from './read/query';
import type { RecordQuery } from './read/query-schema';
import { findSection, rangeOf } from './read/sections';
import { treeOf, type TreeSection } from './read/tree';
import type { TextPart, Payload } from './result-parts';
import { tokensUpTo } from './tokens';

export interface CutInput extends CutRequest {
  /** A sentence for the last note. */
  remark?: string;
  /** Also give the sections and the fields that an LLM may choose among. */
  wantCandidates?: boolean;
  /** The query that an LLM planned. */
  plan?: RecordQuery;
}

export interface Cut extends LlmOffer {
  text: string;
  tokens: number;
}

type Filtered =
  | { outcome: 'fits' }
  | { outcome: 'fits-without-copy' }
  | { outcome: 'cut'; cut: Cut; handle: string; stored: Uint8Array };

export interface Thresholds {
  /** A result of up to this many tokens passes. */
  limit: number;
  /** Unless it has more than this many, and a table says the same in fewer. */
  compactFrom?: number;
}

/** A table in place of a result that would pass must save this share. */
const LEAST_SAVING = 0.15;

const cutWith = (text: string, offer = NO_OFFER): Cut => ({ text, tokens: tokensUpTo(text, Infinity), ...offer });

type Place = Pick<StoredOriginal, 'handle' | 'pages'>;

/** Undefined where the original is the best response. */
function cutOf({ text, blocks }: Original, place: Place, request: CutInput): Cut | undefined {
  const { intent, limits, plan, remark, isError, wantCandidates } = request;
  const document = readDocument(text, blocks);
  const stored = { ...place, characters: text.length, remark };
  // A plan that only names fields keeps every row, and a table says that in the fewest tokens.
  const columns =
    plan && Object.keys(plan).every((key) => key === 'select' || key === 'from') ? plan.select : undefined;
  if (intent && plan && !columns) {
    const planned = renderPlanned(document, plan, { intent, budget: limits.breadth, stored });
    if (planned) return cutWith(planned);
  }

  const decision = cutDocument(document, stored, { ...request, columns });
  if (decision.text === undefined) return undefined;
  if (!intent || !wantCandidates || !decision.isOpen) return cutWith(decision.text);
  const offer = offerOf(document, decision.selection ?? select(document, intent), isError);
  return cutWith(decision.text, decision.isBroad ? { ...offer, candidates: [] } : offer);
}

/** The result as tables with no value left out, where that is shorter. */
function compacted({ text, blocks }: Original, place: Place, tokens: number): Cut | undefined {
  const data = readData(readDocument(text, blocks), { ...place, characters: text.length });
  const full = data?.tables.length ? inFull(data, Math.floor(tokens * (1 - LEAST_SAVING))) : undefined;
  return full?.isWhole ? cutWith(full.text) : undefined;
}

function documentOf(stored: Uint8Array): Document {
  const { text, blocks } = decodeOriginal(stored);
  return readDocument(text, blocks);
}

/** Infinity once past `limit`. */
function tokensOf(texts: string[], limit: number): number {
  return texts.reduce((sum, text) => (sum > limit ? sum : sum + tokensUpTo(text, limit)), 0);
}

const textsOf = (parts: TextPart[]): string[] => parts.map((part) => part.text);

function fits({ parts, structured = '', tokens }: Payload & { tokens: number }): boolean {
  return tokensOf([...textsOf(parts), structured], tokens) <= tokens;
}

/** The texts, and the structured content where it says more than they do. */
function partsToKeep({ parts, structured }: Payload): TextPart[] {
  if (structured === undefined || isRepetition((parseJson(`[${structured}]`) as unknown[])[0], parts)) return parts;
  return [...parts, { text: structured }];
}

export const jobs = {
  fits,

  filter({ parts, structured, limit, compactFrom = limit, ...request }: CutInput & Payload & Thresholds): Filtered {
    const textTokens = tokensOf(textsOf(parts), limit);
    const isWithin = textTokens <= limit && textTokens + tokensUpTo(structured ?? '', limit) <= limit;
    if (isWithin && textTokens <= compactFrom) return { outcome: 'fits' };
    const kept = partsToKeep({ parts, structured });
    const passing: Filtered = {
      outcome: isWithin || structured === undefined || kept !== parts ? 'fits' : 'fits-without-copy',
    };
    const passes = isWithin || (textTokens <= limit && kept === parts);
    if (passes && textTokens <= compactFrom) return passing;

    const original = joinParts(kept);
    const { bytes, ...place } = encodeOriginal(original);
    const cut = passes ? compacted(original, place, textTokens) : cutOf(original, place, request);
    return cut ? { outcome: 'cut', cut, handle: place.handle, stored: bytes } : passing;
  },

  original(payload: Payload): { handle: string; stored: Uint8Array; pages: number; characters: number } {
    const original = joinParts(partsToKeep(payload));
    const { handle, bytes, pages } = encodeOriginal(original);
    return { handle, stored: bytes, pages, characters: original.text.length };
  },

  tree({ stored, section, most }: { stored: Uint8Array; section?: string; most: number }): TreeSection[] {
    const document = documentOf(stored);
    const [first, last] = section === undefined ? [0, document.items.length - 1] : rangeOf(document, section);
    return treeOf(document, first, last, most);
  },

  rank({ query, texts }: { query: string; texts: string[] }): number[] {
    return [...rank(query, texts.length, (index) => texts[index]!).scores];
  },

  /** Cuts a stored original anew. The agent has asked for it, so even all of it is an answer. */
  recut({ stored, handle, ...request }: CutInput & { stored: Uint8Array; handle: string }): Cut {
    const { text, blocks, pages } = decodeOriginal(stored);
    return cutOf({ text, blocks }, { handle, pages }, request) ?? cutWith(text);
  },

  section({ stored, section, page }: { stored: Uint8Array; section: string; page: number }): Page {
    const pages = splitPages(findSection(documentOf(stored), section));
    return { text: pages[page - 1], pages: pages.length };
  },

  query({ stored, query, budget }: { stored: Uint8Array; query: RecordQuery; budget: number }): string {
    return runQuery(documentOf(stored), query, budget).text;
  },

  /** An original as a file for other programs. */
  file({ stored }: { stored: Uint8Array }): { bytes: Uint8Array; extension: string } {
    const { text, blocks } = decodeOriginal(stored);
    return { bytes: Buffer.from(text), extension: extensionOf(text, () => readDocument(text, blocks)) };
  },

  text: (payload: Payload): string => joinParts(partsToKeep(payload)).text,

  align: ({ original, delivered }: { original: string; delivered: string }): Kept[] => align(original, delivered),

  tokens: (text: string): number => tokensUpTo(text, text.length * 3),
};

export type Jobs = typeof jobs;
