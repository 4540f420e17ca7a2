import { hash } from 'node:crypto';

/** Leaves room for the `-credentials` of its Secret. */
const MAX_LENGTH = 50;

const hashOf = (text: string): string => hash('sha256', text).slice(0, 6);

/** A valid name of a resource, always the same for one text. */
export function toName(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name = plain.replace(/[^a-z0-9]+/g, (run) => (run === '_' ? run : '-')).replace(/^[_-]|[_-]$/g, '');
  if (!name) return `x-${hashOf(text)}`;
  return name.length <= MAX_LENGTH ? name : `${name.slice(0, MAX_LENGTH - 7)}-${hashOf(text)}`;
}

/** The names to try in turn: the plain one, one that says where it is from, and one that nothing else has. */
export const candidatesFor = (name: string, qualifier: string, origin: string): string[] =>
  [name, `${name}-${qualifier}`, `${name}-${hashOf(origin)}`].map(toName);
