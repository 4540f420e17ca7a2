import type { ErrorCode } from 'yaml';

const QUOTE_IT = 'put the value in quotes';

// The parser's own messages quote the source, which may be a secret.
const FAULTS: Partial<Record<ErrorCode, string>> = {
  BAD_ALIAS: `an empty anchor or alias; ${QUOTE_IT}`,
  BAD_DIRECTIVE: 'an unknown directive (a line that starts with "%")',
  BAD_DQ_ESCAPE: 'an unknown escape in double quotes; use single quotes, or double the backslash',
  BAD_INDENT: 'wrong indentation, or a bracket above that is not closed',
  BAD_SCALAR_START: `a value starts with a reserved character; ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `wrong indentation, or a value that holds ": "; for the latter, ${QUOTE_IT}`,
  BLOCK_IN_FLOW: 'a missing comma, or an indented block inside brackets',
  KEY_OVER_1024_CHARS: 'a field name of over 1,024 characters',
  MISSING_CHAR: 'a quote, bracket, comma, colon, dash or space is missing',
  MULTILINE_IMPLICIT_KEY: 'a field has no ": " after its name',
  NON_STRING_KEY: `a field name is not text; if this is a value that starts with "{", ${QUOTE_IT}`,
  RESOURCE_EXHAUSTION: 'the nesting is too deep',
  TAB_AS_INDENT: 'a tab in the indentation; use spaces',
  TAG_RESOLVE_FAILED: `a value starts with "!", which marks a tag; ${QUOTE_IT}`,
};

export function describeFault(code: ErrorCode): string {
  return `not valid YAML: ${FAULTS[code] ?? `unexpected text; check the indentation, or ${QUOTE_IT}`}`;
}
