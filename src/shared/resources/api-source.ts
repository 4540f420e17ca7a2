import type { ServerSpec } from './server-spec';

/** `openapi` or `graphql` in its long form. */
export const sourceOf = <Source extends { url?: string }>(given: Source | string): Source =>
  typeof given === 'string' ? ({ url: given } as Source) : given;

/** Where the manifest says that calls go. */
export function callUrlOf({ url, openapi, graphql }: ServerSpec): string | undefined {
  if (graphql) return sourceOf(graphql).url;
  return typeof openapi === 'object' ? openapi.baseUrl : url;
}

/** The URLs of a remote server or an API, in which `$(NAME)` is filled in. */
export function urlsOf(spec: ServerSpec): string[] {
  return [callUrlOf(spec), spec.openapi && sourceOf(spec.openapi).url].filter((url) => url !== undefined);
}

/** `openapi` and `graphql`, with each of their URLs changed. */
export function mapApiUrls({ openapi, graphql }: ServerSpec, change: (url: string) => string): Partial<ServerSpec> {
  if (graphql) return { graphql: { ...sourceOf(graphql), url: change(sourceOf(graphql).url) } };
  if (!openapi) return {};
  const { url, baseUrl, ...rest } = sourceOf(openapi);
  return { openapi: { ...rest, url: url && change(url), baseUrl: baseUrl && change(baseUrl) } };
}

/** Where the tools of an API come from, for a table. */
export function apiSourceName({ openapi, graphql }: ServerSpec): string | undefined {
  const given = openapi ?? graphql;
  return given && (sourceOf<{ url?: string }>(given).url ?? 'an inline document');
}
