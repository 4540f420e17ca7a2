/** Without TRACE, whose answer is the request with its credentials. */
export const API_METHODS = ['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

/** Such a document is part of the Server, which every mcpd holds in memory and `get` prints. */
export const MAX_INLINE_DOCUMENT_BYTES = 4 * 1024 * 1024;
