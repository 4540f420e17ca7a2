// A draft for `isolation: agent` keeps its references to variables, so that each agent brings its own values.
// Until the spec is written they stand between two of Unicode's noncharacters, which sets them apart from a literal `${`.
import { escapeVariables } from '@mcpctl/shared/resources/agent-variables';

const OPEN = '\ufdd0';
const CLOSE = '\ufdd1';
const REFERENCE = new RegExp(`${OPEN}([^${CLOSE}]*)${CLOSE}`);

/** `body` is `NAME` or `NAME:-default`. */
export const referenceTo = (body: string): string => OPEN + body + CLOSE;

export const hasReference = (text: string): boolean => text.includes(OPEN);

export const startsWithReference = (text: string): boolean => text.startsWith(OPEN);

export const referencesIn = (text: string): string[] =>
  text.split(REFERENCE).flatMap((part, index) => (index % 2 === 1 ? part.split(':')[0]! : []));

/** Changes the text around the references. `offset` is where a piece starts. */
export function mapLiterals(text: string, change: (piece: string, offset: number) => string): string {
  let offset = 0;
  const parts = text.split(REFERENCE).map((part, index) => {
    const written = index % 2 === 0 ? part : referenceTo(part);
    const start = offset;
    offset += written.length;
    return index % 2 === 0 ? change(part, start) : written;
  });
  return parts.join('');
}

/** The text as a Server has it. A `$` before a reference would escape it, and so goes into a default. */
export const writeReferences = (text: string): string =>
  mapLiterals(text, escapeVariables)
    .replace(new RegExp(String.raw`\$+(?=${OPEN})`, 'g'), (dollars) => referenceTo(`LITERAL_DOLLAR:-${dollars}`))
    .replaceAll(OPEN, '${')
    .replaceAll(CLOSE, '}');
