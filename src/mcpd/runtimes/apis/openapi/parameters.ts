import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Flattener } from './flatten';
import { plainKeywords } from './keywords';
import type { Input, Style } from './operation';

/** They carry credentials, frame the request, or make it count as one to another host, path or method. */
const OWN_HEADERS =
  /^(host|authorization|cookie|accept|accept-encoding|content-(type|length|encoding)|transfer-encoding|connection|keep-alive|upgrade|expect|te|trailer|forwarded|(proxy|x-forwarded)-.*|x-(http-)?method(-override)?|x-(original|rewrite)-url)$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const DELIMITED: Record<string, string> = { ssv: 'spaceDelimited', tsv: 'tabDelimited', pipes: 'pipeDelimited' };
const PLACES = ['path', 'query', 'header', 'cookie'] as const;

/** The names, in lower case, that the Server sets itself. */
export type Reserved = Record<'header' | 'query', string[]>;

export function styleOf({ style, explode, collectionFormat }: Fields, place: string, isSwagger: boolean): Style {
  const usual = place === 'path' || place === 'header' ? 'simple' : 'form';
  if (isSwagger) return { style: DELIMITED[String(collectionFormat)] ?? usual, explode: collectionFormat === 'multi' };
  const chosen = typeof style === 'string' ? style : usual;
  return { style: chosen, explode: typeof explode === 'boolean' ? explode : chosen === 'form' };
}

function isOffered(place: string, name: string, reserved: Reserved): boolean {
  const lower = name.toLowerCase();
  if (place === 'header') return HEADER_NAME.test(name) && !OWN_HEADERS.test(lower) && !reserved.header.includes(lower);
  return name !== '' && (place !== 'query' || !reserved.query.includes(lower));
}

/** The parameters outside the body. The path's template, not the list, says which of its own there are. */
export function parameterInputs(
  path: string,
  declared: Fields[],
  { flattener, isSwagger, reserved }: { flattener: Flattener; isSwagger: boolean; reserved: Reserved },
): Input[] {
  const variables = new Set(Array.from(path.matchAll(/\{([^{}]+)\}/g), (match) => match[1]!));
  const inPath = [...variables].map(
    (name): Fields =>
      declared.find((each) => each.in === 'path' && String(each.name) === name) ?? { name, schema: { type: 'string' } },
  );
  return PLACES.flatMap((place) =>
    (place === 'path' ? inPath : declared.filter((each) => each.in === place)).flatMap((parameter): Input[] => {
      const name = String(parameter.name ?? '');
      if (!isOffered(place, name, reserved)) return [];
      const [contentType, media] = Object.entries(fieldsOf(parameter.content))[0] ?? [];
      // In 2.0 a parameter is its own schema.
      const flat = flattener.flatten(parameter.schema ?? fieldsOf(media).schema ?? parameter);
      const { description = flat.description, deprecated = flat.deprecated } = parameter;
      const needed = place === 'path' || parameter.required === true;
      // A default must not decide which thing a path names.
      const fallback = needed && place !== 'path' ? (plainKeywords(flat).default ?? undefined) : undefined;
      const schema = { ...flat, description, deprecated };
      const style = styleOf(parameter, place, isSwagger);
      return [{ in: place, name, ...style, contentType, fallback, schema, required: needed && fallback === undefined }];
    }),
  );
}
