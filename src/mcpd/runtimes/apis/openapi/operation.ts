// What mcpd keeps of an operation to make its requests.
import type { Fields } from '@mcpctl/shared/rpc/messages';

export interface Style {
  style: string;
  explode: boolean;
}

/** Where one argument of the tool goes. */
export interface Slot extends Style {
  argument: string;
  /** `field` is one property of the body, and `body` the whole of it. */
  in: 'path' | 'query' | 'header' | 'cookie' | 'field' | 'body';
  name: string;
  /** The media type that it is written in, in place of a style. */
  contentType?: string;
  isFile?: boolean;
  /** Sent where the argument is absent: the default of a required parameter. */
  fallback?: unknown;
}

export interface RequestBody {
  format: 'json' | 'form' | 'multipart' | 'text' | 'binary';
  contentType: string;
  required: boolean;
}

export interface Operation {
  method: string;
  path: string;
  accept: string;
  slots: Slot[];
  body?: RequestBody;
}

/** A slot before it has its argument's name, with what the tool's schema says of it. */
export interface Input extends Omit<Slot, 'argument'> {
  schema: Fields;
  required: boolean;
}

export const isJsonType = (contentType: string): boolean => /[/+]json\s*(;|$)/i.test(contentType);

/** A media type that is safe in a header and names one type, not a range. */
export const isMediaType = (text: unknown): text is string =>
  typeof text === 'string' && /^[\w.+-]+\/[\w.+-]+(\s*;[ -~]*)?$/.test(text);
