import type { OpenApiSource } from '@mcpctl/shared/resources/api-spec';
import type { Launch } from '../../runtime';
import type { Api, Compiled } from '../api';
import { ApiClient, queryNames, type ApiReply } from '../http';
import { readInWorker } from '../read-in-worker';
import { resultOf } from '../result';
import type { compileOpenApi } from './compile';
import type { Operation } from './operation';
import { requestFor } from './request';

/** Sent with every request, which is how a key goes into the query. */
const ownQuery = (baseUrl: string | undefined): string => (baseUrl ? new URL(baseUrl).search : '');

/** Until the document is read, only `baseUrl` can say whether its origin is the API's, and so may see credentials. */
function download(url: string, baseUrl: string | undefined, launch: Launch): Promise<ApiReply> {
  const { origin } = new URL(url);
  const isOwn = baseUrl !== undefined && new URL(baseUrl).origin === origin;
  const hint = isOwn
    ? 'Check its credentials.'
    : 'A document is fetched with credentials only where openapi.baseUrl has the same origin.';
  const request = { method: 'GET', url, headers: { accept: 'application/json, application/yaml, */*;q=0.5' } };
  const client = isOwn
    ? new ApiClient(origin + ownQuery(baseUrl), launch)
    : new ApiClient(origin, { outbound: launch.outbound });
  return client.document(request, launch.signal, hint);
}

async function compile(source: OpenApiSource, launch: Launch): Promise<Compiled<Operation> & { baseUrl: string }> {
  const { url, document, ...settings } = source;
  const reply = url === undefined ? undefined : await download(url, settings.baseUrl, launch);
  const header = Object.keys(launch.headers ?? {}).map((name) => name.toLowerCase());
  const reserved = { header, query: queryNames(ownQuery(settings.baseUrl)) };
  const hasCredentials = header.length > 0 || launch.bearer !== undefined;
  const job = { ...settings, source: reply?.bytes ?? document!, documentUrl: reply?.url, reserved, hasCredentials };
  return readInWorker<typeof compileOpenApi>('openapi', job, launch.signal);
}

export async function loadOpenApi(source: OpenApiSource, launch: Launch): Promise<Api<Operation>> {
  const compiled = await compile(source, launch);
  const client = new ApiClient(compiled.baseUrl + ownQuery(source.baseUrl), launch);
  return {
    ...compiled,
    async call(operation, args, { signal, trace }) {
      const request = requestFor(compiled.baseUrl, operation, args);
      const reply = await client.call({ ...request, headers: { ...trace, ...request.headers } }, signal);
      return resultOf(reply, operation.method);
    },
  };
}
