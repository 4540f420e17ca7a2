// What OpenAPI and GraphQL share in turning operations into tools: names, filters and limits.
import { hash } from 'node:crypto';
import { McpctlError } from '@mcpctl/shared/errors';
import { matchesGlob } from '@mcpctl/shared/glob';
import { formatSize } from '@mcpctl/shared/units';
import type { Compiled } from './api';
import { MAX_DEFINITION_BYTES, MAX_DESCRIPTION_LENGTH, MAX_TOOLS } from './limits';

const MAX_NAME_LENGTH = 64;
const HASH_LENGTH = 8;
const NARROW = 'Narrow it with include or exclude.';

export interface Candidate {
  /** Unique in its API: `GET /pets/{id}` or `query.pet`. */
  key: string;
  /** Its tool name, unless that is too long or not unique. */
  name: string;
  /** What else `include` and `exclude` know it by. */
  aliases: string[];
}

/** An operation that cannot become a tool, which costs the others nothing. */
export class Unusable extends Error {}

/** Only the characters that every model's API takes in a name. */
export const safeName = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .split(/[^\w-]+/)
    .filter(Boolean)
    .join('_');

export function descriptionOf(...parts: unknown[]): string | undefined {
  const texts = parts.flatMap((part) => (typeof part === 'string' && part.trim()) || []);
  const text = [...new Set(texts)].join('\n\n').replaceAll('\r\n', '\n');
  if (text.length <= MAX_DESCRIPTION_LENGTH) return text || undefined;
  return `${text.slice(0, MAX_DESCRIPTION_LENGTH).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** All operations that share a name get a hash, so that neither their order nor a filter decides which a policy means. */
function withUniqueNames<Item extends Candidate>(candidates: Item[]): Item[] {
  const counts = new Map<string, number>();
  for (const { name } of candidates) counts.set(name, (counts.get(name) ?? 0) + 1);
  return candidates.map((candidate) => {
    const { name, key } = candidate;
    if (counts.get(name) === 1 && name.length <= MAX_NAME_LENGTH) return candidate;
    const suffix = hash('sha256', key).slice(0, HASH_LENGTH);
    const unique = `${name.slice(0, MAX_NAME_LENGTH - HASH_LENGTH - 1)}_${suffix}`;
    return { ...candidate, name: unique, aliases: [...candidate.aliases, name] };
  });
}

const fits = (pattern: string, { key, name, aliases }: Candidate): boolean =>
  [key, name, ...aliases].some((each) => matchesGlob(pattern, each));

export interface OperationFilter<Item> {
  include?: string[];
  exclude?: string[];
  allows(item: Item): boolean;
}

export function compileTools<Item extends Candidate, Operation>(
  candidates: Item[],
  { include, exclude = [], allows }: OperationFilter<Item>,
  build: (item: Item) => Compiled<Operation>['entries'][number],
): Compiled<Operation> {
  const named = withUniqueNames(candidates);
  const notes = [...(include ?? []), ...exclude]
    .filter((pattern) => !named.some((item) => fits(pattern, item)))
    .map((pattern) => `the pattern "${pattern}" matches no operation`);
  const chosen = named.filter(
    (item) =>
      allows(item) &&
      (include?.some((pattern) => fits(pattern, item)) ?? true) &&
      !exclude.some((pattern) => fits(pattern, item)),
  );
  if (chosen.length > MAX_TOOLS)
    throw new McpctlError('too_large', `it has ${chosen.length} operations, and the limit is ${MAX_TOOLS}`, NARROW);

  const entries = new Map<string, Compiled<Operation>['entries'][number]>();
  let bytes = 0;
  for (const item of chosen) {
    try {
      if (entries.has(item.name)) throw new Unusable(`the name ${item.name} is taken`);
      const entry = build(item);
      // Through JSON, which drops what is undefined, as the stored catalogue will.
      const definition = JSON.stringify(entry.tool);
      entries.set(item.name, { ...entry, tool: JSON.parse(definition) });
      bytes += Buffer.byteLength(definition);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      notes.push(`left out ${item.key}: ${error.message}`);
    }
    if (bytes > MAX_DEFINITION_BYTES)
      throw new McpctlError('too_large', `its tools take more than ${formatSize(MAX_DEFINITION_BYTES)}`, NARROW);
  }
  if (entries.size > 0) return { entries: [...entries.values()], notes };
  if (named.length === 0) throw new McpctlError('invalid', 'it describes no operation', 'Check the document.');
  const examples = named.slice(0, 3).map(({ name }) => name);
  const message = `none of its ${named.length} operations is left${notes[0] ? ` (${notes[0]})` : ''}`;
  throw new McpctlError(
    'invalid',
    message,
    `Check its filters. Its operations have names such as ${examples.join(', ')}.`,
  );
}
