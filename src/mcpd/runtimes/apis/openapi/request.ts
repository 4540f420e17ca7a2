import type { Fields } from '@mcpctl/shared/rpc/messages';
import { argumentOf, BadArguments } from '../arguments';
import type { ApiRequest } from '../http';
import { encodeBody } from './body';
import type { Operation, Slot } from './operation';
import { fillPath } from './path';
import { expand, isGiven, joinPairs, pairsOf, type Pair } from './styles';

function headerOf([slot, value]: [Slot, unknown]): Pair {
  const text = expand(slot, value, String);
  if (/^[\t -~]*$/.test(text)) return [slot.name.toLowerCase(), text];
  throw new BadArguments(`"${slot.argument}" is a header, and can hold only printable ASCII`);
}

export function requestFor(baseUrl: string, operation: Operation, args: Fields): ApiRequest {
  const { method, slots } = operation;
  const valuesIn = (...places: Slot['in'][]): [Slot, unknown][] =>
    slots
      .filter((slot) => places.includes(slot.in))
      .map((slot) => {
        const value = argumentOf(args, slot.argument);
        return [slot, value ?? slot.fallback ?? value];
      });
  // Models fill the parameters that they do not need with null.
  const given = (place: Slot['in']): [Slot, unknown][] => valuesIn(place).filter(([, value]) => isGiven(value));
  const pairsIn = (place: Slot['in']): Pair[] => given(place).flatMap(([slot, value]) => pairsOf(slot, value));

  const path = fillPath(operation.path, valuesIn('path'));
  const query = joinPairs(pairsIn('query'));
  const cookie = joinPairs(pairsIn('cookie'), '; ');
  const ofBody = valuesIn('field', 'body').filter(([, value]) => value !== undefined);
  const body = operation.body && encodeBody(operation.body, ofBody);
  return {
    method,
    url: baseUrl + path + (query && (path.includes('?') ? '&' : '?') + query),
    headers: {
      ...Object.fromEntries(given('header').map(headerOf)),
      accept: operation.accept,
      ...(cookie && { cookie }),
      ...(body && { 'content-type': body.contentType }),
    },
    body: body?.content,
  };
}
