// What can stand for a placeholder, such as `<server>`. The placeholder's name decides, so a new command needs no list.
import { findKind, KINDS } from '@mcpctl/shared/resources/kinds';
import { splitOnce } from '@mcpctl/shared/split-once';
import type { Collection } from '../resources/collection';
import { collectionNamed, COLLECTIONS } from '../resources/collections';
import { shapeOf, type Shape } from '@mcpctl/shared/mcp/schema-shape';
import type { LiveNames } from './live';

export interface Suggestion {
  value: string;
  help?: string;
}

/** `files` leaves it to the shell. */
export type Completions = Suggestion[] | 'files';

export const plain = (values: readonly string[], prefix = ''): Suggestion[] =>
  values.map((value) => ({ value: prefix + value }));

const collectionFor = (word = ''): Collection | undefined => collectionNamed(word.replaceAll('-', ''));

export async function namesOf(live: LiveNames, kind: string | undefined, prefix = ''): Promise<Suggestion[]> {
  const collection = collectionFor(kind);
  return collection ? plain(await live.names(collection), prefix) : [];
}

/** `KIND`, `KIND,KIND` or `KIND/NAME`. */
export async function kindsOrNames(live: LiveNames, typed: string, manifestsOnly = false): Promise<Suggestion[]> {
  const [kind, name] = splitOnce(typed, '/');
  if (name !== undefined) return namesOf(live, kind, `${kind}/`);
  const earlier = typed.slice(0, typed.lastIndexOf(',') + 1);
  const collections = COLLECTIONS.filter((each) => each.kind || !manifestsOnly);
  return collections.map(({ plural, kind }) => ({ value: earlier + plural, help: kind?.description }));
}

export async function toolsOf(live: LiveNames, server: string, prefix = ''): Promise<Suggestion[]> {
  return (await live.tools(server)).map(({ name, description }) => ({ value: prefix + name, help: description }));
}

/** First the servers, and once one is chosen, its tools. */
export async function serverTools(live: LiveNames, typed: string): Promise<Suggestion[]> {
  const [server, tool] = splitOnce(typed, '/');
  if (tool !== undefined) return toolsOf(live, server, `${server}/`);
  const servers = await Promise.all(['servers', 'profiles'].map((kind) => namesOf(live, kind)));
  return servers.flat().map(({ value }) => ({ value: `${value}/` }));
}

const choicesOf = ({ choices, types }: Shape): string[] =>
  (choices ?? (types.includes('boolean') ? [true, false] : [])).map(String);

/** A tool's parameters as `name=` or `--name`, and their choices. */
export async function toolArguments(
  live: LiveNames,
  target: string,
  typed: string,
  previous = '',
): Promise<Suggestion[]> {
  const [server, name] = splitOnce(target, '/');
  const tool = name === undefined ? undefined : (await live.tools(server)).find((each) => each.name === name);
  if (!tool) return [];
  const shape = shapeOf(tool.inputSchema);
  const [key, value] = splitOnce(typed, '=');
  if (value !== undefined) return plain(choicesOf(shape.property(key.replace(/^--/, ''))), `${key}=`);
  const waiting =
    previous.startsWith('--') && shape.names.includes(previous.slice(2)) && shape.property(previous.slice(2));
  if (waiting && !waiting.types.includes('boolean')) return plain(choicesOf(waiting));
  return shape.names.map((each) => ({
    value: typed.startsWith('-') ? `--${each}` : `${each}=`,
    help: shape.property(each).description,
  }));
}

async function fieldPaths(typed: string): Promise<Suggestion[]> {
  const [word = '', ...path] = typed.split('.');
  const kind = findKind(word);
  if (path.length === 0)
    return KINDS.map(({ kind, description }) => ({ value: kind.toLowerCase(), help: description }));
  if (!kind) return [];
  const { fields } = await (await import('../manifests/fields')).fieldAt(kind, path.slice(0, -1));
  const earlier = typed.slice(0, typed.lastIndexOf('.') + 1);
  return fields.map(({ name, description }) => ({ value: earlier + name, help: description }));
}

/** Undefined where the name says nothing of its values. */
export async function valuesFor(live: LiveNames, placeholder: string, typed: string): Promise<Completions | undefined> {
  if (/^(file|path|folder|dir|filename)s?$/.test(placeholder)) return 'files';
  if (placeholder.includes('|')) return plain(placeholder.split('|'));
  if (placeholder === 'context') return plain(await live.contexts());
  if (placeholder === 'server/tool') return serverTools(live, typed);
  if (placeholder === 'kind.field') return fieldPaths(typed);
  return collectionFor(placeholder) && namesOf(live, placeholder, typed.slice(0, typed.lastIndexOf(',') + 1));
}
