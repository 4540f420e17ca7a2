import { maxMessageBytes } from '@mcpctl/shared/limits';

const MIB = 1024 * 1024;

/** An OpenAPI document or the answer to introspection, after any decompression. */
export const MAX_DOCUMENT_BYTES = 32 * MIB;
export const MAX_READER_HEAP_MB = 2048;
export const MAX_TOOLS = 2000;
/** All definitions of one API, as JSON. */
export const MAX_DEFINITION_BYTES = 16 * MIB;
/** Past either, the rest of a tool's input is described by its type alone. */
export const SCHEMA_BUDGET_BYTES = 64 * 1024;
export const MAX_SCHEMA_DEPTH = 16;
/** A chain of `$ref` and `allOf`. */
export const MAX_REFERENCE_CHAIN = 64;
export const MAX_DESCRIPTION_LENGTH = 2000;
export const MAX_REDIRECTS = 5;

/** Leaves room in the message for base64 and for JSON's escapes. */
export const maxResponseBytes = (): number => Math.floor(maxMessageBytes() / 4);
