import { collectionsOf, type Collection } from './fields/collections';
import type { Item, Split } from './split/items';
import { split, type Block } from './split/split';

/** A text with its structure. Everything that is shown of it is a slice of `text`. */
export interface Document extends Split {
  text: string;
  /** Largest first. */
  collections: Collection[];
  collectionOf(item: Item): Collection | undefined;
}

export function readDocument(text: string, blocks?: Block[]): Document {
  const { format, items } = split(text, blocks);
  const collections = collectionsOf(items);
  const byName = new Map(collections.map((collection) => [collection.name, collection]));
  return {
    text,
    format,
    items,
    collections,
    collectionOf: (item) => item.fields && byName.get(item.group.collection ?? ''),
  };
}
