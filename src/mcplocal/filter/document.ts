import { collectionsOf, type Collection } from './fields/collections';
import { looksLikeHtml, splitHtml } from './split/html';
import { TooComplex, type Item, type Split } from './split/items';
import { split, type BlockSpan } from './split/split';

/** A text with its structure. Everything that is shown of it is a slice of `text`. */
export interface Document extends Split {
  text: string;
  /** Largest first. */
  collections: Collection[];
  collectionOf(item: Item): Collection | undefined;
  /** Where this is the text of a page: its markup, with sections under the same numbers. */
  markup?: Document;
}

/** A page with less text than this is filled in by its scripts, which are then all that there is to read. */
const LEAST_PAGE_CHARS = 200;

function documentOf(text: string, { format, items }: Split): Document {
  const collections = collectionsOf(items);
  const byName = new Map(collections.map((collection) => [collection.name, collection]));
  const collectionOf: Document['collectionOf'] = (item) => item.fields && byName.get(item.group.collection ?? '');
  return { text, format, items, collections, collectionOf };
}

function readPage(html: string): Document | undefined {
  try {
    const { text, items, source } = splitHtml(html);
    if (text.length < LEAST_PAGE_CHARS) return undefined;
    const markup = documentOf(html, { format: 'HTML', items: source });
    return { ...documentOf(text, { format: 'HTML', items }), markup };
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
}

export function readDocument(text: string, blocks: BlockSpan[] = []): Document {
  return (looksLikeHtml(text) && readPage(text)) || documentOf(text, split(text, blocks));
}
