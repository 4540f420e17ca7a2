// A passage is a mask with the words next to it. It is known again after an agent has re-quoted or re-indented it.
import { createHash } from 'node:crypto';
import { MASK } from '@mcpctl/shared/api';

const CONTEXT_LENGTH = 200;
const CONTEXT_WORDS = 3;
const MAX_WORD_LENGTH = 40;
/** `NAME=`, `"name": "`, `Name: Bearer `. */
const LABEL = /([\p{L}\d_][\p{L}\d_.-]*)["'`\]]*[ \t]*(?:=>?|:=?)[ \t"'`]*(?:(?:bearer|basic|token) +)?$/iu;
/** These fields say nothing about the text that they hold. */
const UNNAMED_FIELD = /^(|text|contents?|result|output|value|data|body|new_?(text|str|string))$/i;

/** The lines of a text that may be inside JSON. */
const linesOf = (text: string): string[] =>
  text
    .replace(/\\+[rn]/g, '\n')
    .replace(/\\+t?/g, ' ')
    .split('\n');

/** Without numbers, since tools put line numbers in front. */
const wordsOf = (text: string): string[] =>
  (text.replaceAll(MASK, ' ').match(/[\p{L}\d_]+/gu) ?? []).filter((word) => !/^\d+$/.test(word));

const labelled = (name: string): string => `${wordsOf(name.split('.').at(-1)!).join('_').slice(-MAX_WORD_LENGTH)}=`;

/** What tells the mask at `index` from any other. `field` is the name under which the text stands in a JSON value. */
export function passageAt(text: string, index: number, field: string): string {
  const before = linesOf(text.slice(Math.max(0, index - CONTEXT_LENGTH), index));
  const after = linesOf(text.slice(index + MASK.length, index + MASK.length + CONTEXT_LENGTH));
  const label = LABEL.exec(before.at(-1)!.slice(-2 * MAX_WORD_LENGTH))?.[1];
  if (label && !/^\d+$/.test(label)) return labelled(label);

  const leading = (line: string): string =>
    wordsOf(line)
      .slice(-CONTEXT_WORDS)
      .join(' ')
      .slice(-2 * MAX_WORD_LENGTH);
  const trailing = (line: string): string => wordsOf(line).slice(0, CONTEXT_WORDS).join(' ').slice(0, MAX_WORD_LENGTH);
  const nearest = [
    [leading(before.at(-1)!), MASK],
    [MASK, trailing(after[0]!)],
    [before.map(leading).findLast(Boolean), MASK],
    [MASK, after.map(trailing).find(Boolean)],
  ].find((pair) => pair.every(Boolean));
  return nearest?.join(' ') ?? (UNNAMED_FIELD.test(field) ? MASK : labelled(field));
}

/** Passages are stored as digests, since they are parts of results. */
export const digestOf = (passage: string): string =>
  createHash('sha256').update(passage.toLowerCase()).digest('base64url').slice(0, 22);
