import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_INLINE_DOCUMENT_BYTES } from '@mcpctl/shared/resources/api-limits';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { OptionSpec } from '../../command';
import { readInput } from '../../input/read';

export type ApiOptions = Partial<
  Record<'openapi' | 'graphql' | 'baseUrl', string> & Record<'include' | 'exclude' | 'method', string[]>
> & { queriesOnly?: boolean };

export const API_OPTIONS: OptionSpec[] = [
  { flags: '--openapi <url|file>', help: 'an HTTP API, by its OpenAPI document; a file (or -) is sent to mcpd' },
  { flags: '--graphql <url>', help: 'a GraphQL API' },
  { flags: '--base-url <url>', help: 'where the calls of --openapi go' },
  { flags: '--include <pattern>', help: "offer only these of an API's operations", repeatable: true },
  { flags: '--exclude <pattern>', help: 'leave these operations out', repeatable: true },
  { flags: '--method <method>', help: 'offer only this HTTP method of --openapi', repeatable: true },
  { flags: '--queries-only', help: 'offer no mutation of --graphql' },
];

async function locate(given: string): Promise<Fields> {
  if (/^[a-z][\w+.-]*:\/\//i.test(given)) return { url: given };
  try {
    return { document: await readInput(given, MAX_INLINE_DOCUMENT_BYTES) };
  } catch (error) {
    const { code, message } = McpctlError.from(error);
    throw code === 'too_large' ? new McpctlError(code, message, 'Serve it over HTTP, and give its URL.') : error;
  }
}

/** The `openapi` or `graphql` of a Server. mcpd reads no file, so one is put into the spec here. */
export async function apiSpecOf(options: ApiOptions): Promise<Fields> {
  const { openapi, graphql, baseUrl, include, exclude, method, queriesOnly } = options;
  const needs = [
    ['--base-url', baseUrl, '--openapi', openapi],
    ['--method', method, '--openapi', openapi],
    ['--queries-only', queriesOnly, '--graphql', graphql],
    ['--include', include, '--openapi or --graphql', openapi ?? graphql],
    ['--exclude', exclude, '--openapi or --graphql', openapi ?? graphql],
  ] as const;
  for (const [flag, given, other, source] of needs) {
    if (given !== undefined && source === undefined)
      throw new McpctlError('usage', `${flag} needs ${other}`, 'Add that, or leave it out.');
  }
  const methods = method?.flatMap((each) => each.split(','));
  return {
    ...(openapi !== undefined && { openapi: { ...(await locate(openapi)), baseUrl, include, exclude, methods } }),
    ...(graphql !== undefined && { graphql: { url: graphql, include, exclude, mutations: queriesOnly && false } }),
  };
}
