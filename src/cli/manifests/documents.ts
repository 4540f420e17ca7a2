// YAML is slow to parse, about a second a megabyte. So the limits are checked on the way, not afterwards.
import { Composer, CST, Lexer, Parser, type Document, type LineCounter } from 'yaml';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_DOCUMENTS_PER_APPLY, MAX_NESTING } from '@mcpctl/shared/limits';

const MAX_SCALARS = 200_000;

export function tooManyManifests(limit = `${MAX_DOCUMENTS_PER_APPLY} manifests`): McpctlError {
  return new McpctlError('too_large', `one command takes at most ${limit}`, 'Split the manifests into several runs.');
}

/** Whether the parser is within a list that may be that of the manifests, and has passed its limit. */
function isLongList(token: CST.Token | undefined): boolean {
  const isList = token?.type === 'block-seq' || (token?.type === 'flow-collection' && token.start.source === '[');
  // The last item may be only what follows the last comma.
  return isList && token.items.length > MAX_DOCUMENTS_PER_APPLY + 1;
}

function* tokensOf(text: string, file: string, lineCounter: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  let values = 0;
  lineCounter.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    const { stack } = parser;
    if (lexeme === CST.SCALAR || /^["'[{*]/.test(lexeme)) values++;
    if (values > MAX_SCALARS)
      throw tooManyManifests(`${MAX_SCALARS.toLocaleString('en-US')} keys and values in a file`);
    if (stack.length > 2 * MAX_NESTING) {
      const message = `${file}:${lineCounter.lineStarts.length}: nested over ${MAX_NESTING} levels deep`;
      throw new McpctlError('invalid', message, 'Nothing was changed.');
    }
    if (isLongList(stack[1]) || isLongList(stack[2])) throw tooManyManifests();
  }
  yield* parser.end();
}

export function parseDocuments(text: string, file: string, lineCounter: LineCounter): Document.Parsed[] {
  // Keys are checked in `toData`, since the library's check takes quadratic time.
  const composer = new Composer({ stringKeys: true, uniqueKeys: false });
  const documents: Document.Parsed[] = [];
  let filled = 0;
  for (const document of composer.compose(tokensOf(text, file, lineCounter))) {
    documents.push(document);
    if (document.has('kind') && ++filled > MAX_DOCUMENTS_PER_APPLY) throw tooManyManifests();
  }
  return documents;
}
