import { buildClientSchema, getIntrospectionQuery, type GraphQLSchema, type IntrospectionQuery } from 'graphql';
import type { GraphQlSource } from '@mcpctl/shared/resources/api-spec';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Launch } from '../../runtime';
import type { Api } from '../api';
import { ApiClient, type ApiRequest } from '../http';
import { readInWorker } from '../read-in-worker';
import { resultOf } from '../result';
import type { compileGraphQl } from './compile';
import { queryFor, type RootField } from './query';
import { withErrors } from './result';

const HEADERS = { 'content-type': 'application/json', accept: 'application/graphql-response+json, application/json' };

export async function loadGraphQl({ url, ...filters }: GraphQlSource, launch: Launch): Promise<Api<RootField>> {
  const client = new ApiClient(url, launch);
  const post = (body: object, trace = {}): ApiRequest => ({
    method: 'POST',
    url,
    headers: { ...trace, ...HEADERS },
    body: stringifyJson(body),
  });
  const reply = await client.document(
    post({ query: getIntrospectionQuery() }),
    launch.signal,
    'Check its credentials.',
  );
  const { types, ...compiled } = await readInWorker<typeof compileGraphQl>(
    'graphql',
    { ...filters, source: reply.bytes },
    launch.signal,
  );

  let built: GraphQLSchema | undefined;
  // The API runs on this schema, so a breach of the specification in it must not refuse every selection.
  const schema = (): GraphQLSchema =>
    (built ??= buildClientSchema(JSON.parse(types) as IntrospectionQuery, { assumeValid: true }));
  return {
    ...compiled,
    baseUrl: reply.url,
    async call(operation, args, { signal, trace }) {
      const answer = await client.call(post(queryFor(operation, args, schema), trace), signal);
      return withErrors(resultOf(answer, 'POST'), operation.field);
    },
  };
}
