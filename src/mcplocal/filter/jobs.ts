// All work whose cost grows with a result. These functions are pure, and run in a worker thread.
import type { Kept } from '@mcpctl/shared/console-api';
import { parseJson } from '@mcpctl/shared/rpc/json';
import type { Section } from '../proxymodels/api';
import { align } from './align';
import { readDocument, type Document } from './document';
import { isRepetition, joinParts } from './join-parts';
import { NO_OFFER, offerOf, type Offer } from './llm/offer';
import { renderPlanned } from './llm/planned';
import { decodeOriginal, encodeOriginal, paginate } from './original';
import { rank } from './rank/rank';
import { select, type Selection } from './rank/select';
import type { Query } from '../results/read-arguments';
import { renderCut } from './render/cut';
import { findSection, rangeOf, runQuery } from './render/query';
import { densityOf, tokensUpTo } from './render/tokens';
import { treeOf } from './render/tree';
import type { Part, Payload } from './result-parts';

export interface CutRequest {
  budget: number;
  intent?: string;
  isError?: boolean;
  remark?: string;
  /** Also give the candidates that a model may choose among. */
  wantCandidates?: boolean;
  /** The items that a model chose, best first. */
  picks?: number[];
  /** The query that a model planned. */
  plan?: Query;
}

export interface Cut extends Offer {
  text: string;
  tokens: number;
}

export type Filtered =
  | { outcome: 'fits' }
  | { outcome: 'fits-without-copy' }
  | { outcome: 'cut'; cut: Cut; handle: string; stored: Uint8Array; density: number };

/** The ranking's best stay as lines, in case the model is wrong. */
function withPicks(selection: Selection, picks: number[]): Selection {
  const order = [...new Set([...picks, ...selection.order.slice(0, 10)])];
  return {
    ...selection,
    order,
    strong: picks.length,
    note: `${selection.note ?? ''} A model chose what comes first.`.trim(),
  };
}

function cutDocument(document: Document, handle: string, pages: number, request: CutRequest): Cut {
  const { budget, intent, isError, remark, picks, plan, wantCandidates } = request;
  const ranked = intent === undefined ? undefined : select(document, intent);
  const planned = intent && ranked && plan && renderPlanned(document, plan, ranked, { intent, budget, handle, pages });
  if (planned) return { text: planned, tokens: tokensUpTo(planned, Infinity), ...NO_OFFER };

  const options = { budget, stored: { handle, pages }, isError, remark };
  const text = renderCut(document, ranked && picks ? withPicks(ranked, picks) : ranked, options);
  return {
    text,
    tokens: tokensUpTo(text, Infinity),
    ...(intent && ranked && wantCandidates ? offerOf(document, ranked, intent, isError) : NO_OFFER),
  };
}

function documentOf(stored: Uint8Array): Document & { pages: number } {
  const { text, blocks, pages } = decodeOriginal(stored);
  return { ...readDocument(text, blocks), pages };
}

/** Infinity once past `limit`. */
function tokensOf(texts: string[], limit: number): number {
  return texts.reduce((sum, text) => (sum > limit ? sum : sum + tokensUpTo(text, limit)), 0);
}

const textsOf = (parts: Part[]): string[] => parts.map((part) => part.text);

function fits({ parts, structured = '', tokens }: Payload & { tokens: number }): boolean {
  return tokensOf([...textsOf(parts), structured], tokens) <= tokens;
}

/** The texts, and the structured content where it says more than they do. */
function partsToKeep({ parts, structured }: Payload): Part[] {
  if (structured === undefined || isRepetition((parseJson(`[${structured}]`) as unknown[])[0], parts)) return parts;
  return [...parts, { text: structured }];
}

export const jobs = {
  fits,

  /** Cuts a result that has more than `limit` tokens. */
  filter({ parts, structured, limit, ...request }: CutRequest & Payload & { limit: number }): Filtered {
    const textTokens = tokensOf(textsOf(parts), limit);
    if (textTokens <= limit && textTokens + tokensUpTo(structured ?? '', limit) <= limit) return { outcome: 'fits' };
    const kept = partsToKeep({ parts, structured });
    if (textTokens <= limit && kept === parts) return { outcome: 'fits-without-copy' };
    const original = joinParts(kept);
    const { handle, bytes, pages } = encodeOriginal(original);
    const cut = cutDocument(readDocument(original.text, original.blocks), handle, pages, request);
    return { outcome: 'cut', cut, handle, stored: bytes, density: densityOf(original.text) };
  },

  original(payload: Payload): {
    handle: string;
    stored: Uint8Array;
    pages: number;
    characters: number;
    density: number;
  } {
    const original = joinParts(partsToKeep(payload));
    const { handle, bytes, pages } = encodeOriginal(original);
    return { handle, stored: bytes, pages, characters: original.text.length, density: densityOf(original.text) };
  },

  tree({ stored, section, most }: { stored: Uint8Array; section?: string; most: number }): Section[] {
    const document = documentOf(stored);
    const [first, last] = section === undefined ? [0, document.items.length - 1] : rangeOf(document, section);
    return treeOf(document, first, last, most);
  },

  rank({ query, texts }: { query: string; texts: string[] }): number[] {
    return [...rank(query, texts.length, (index) => texts[index]!).scores];
  },

  recut({ stored, handle, ...request }: CutRequest & { stored: Uint8Array; handle: string }): Cut {
    const document = documentOf(stored);
    return cutDocument(document, handle, document.pages, request);
  },

  section({ stored, section, page }: { stored: Uint8Array; section: string; page: number }): {
    text?: string;
    pages: number;
  } {
    const pages = paginate(findSection(documentOf(stored), section));
    return { text: pages[page - 1], pages: pages.length };
  },

  query({ stored, query, budget }: { stored: Uint8Array; query: Query; budget: number }): string {
    return runQuery(documentOf(stored), query, budget);
  },

  text: (payload: Payload): string => joinParts(partsToKeep(payload)).text,

  align: ({ original, delivered }: { original: string; delivered: string }): Kept[] => align(original, delivered),

  tokens: (text: string): number => tokensUpTo(text, text.length * 3),
};

export type Jobs = typeof jobs;
