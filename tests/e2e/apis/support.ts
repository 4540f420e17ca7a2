import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { compileOpenApi } from '../../../src/mcpd/runtimes/apis/openapi/compile';
import { requestFor } from '../../../src/mcpd/runtimes/apis/openapi/request';

export interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** An HTTP server on loopback that records what it gets. */
export async function startApi(answer: (request: Seen, response: ServerResponse) => unknown) {
  const seen: Seen[] = [];
  const server = createServer(async (request, response) => {
    const { method = '', url = '', headers } = request;
    const entry = { method, url, headers, body: Buffer.concat(await request.toArray()) };
    seen.push(entry);
    await answer(entry, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, stop };
}

/** Never called: these tests only look at the request that would be sent. */
export const BASE = 'https://api.invalid/v1';

export const documentOf = (paths: object, rest: object = {}) => ({ openapi: '3.0.3', paths, ...rest });
export const jsonBody = (schema: object) => ({ required: true, content: { 'application/json': { schema } } });

export function compile(document: object | string | Uint8Array, settings: object = {}) {
  const source = typeof document === 'string' || document instanceof Uint8Array ? document : JSON.stringify(document);
  const usual = { baseUrl: BASE, hasCredentials: false, reserved: { header: [], query: [] } };
  const compiled = compileOpenApi({ source, ...usual, ...settings });
  const tools = compiled.entries.map(({ tool }) => tool as any);
  return {
    ...compiled,
    tools,
    names: tools.map(({ name }) => name),
    schema: tools[0].inputSchema,
    request: (args: object) => requestFor(compiled.baseUrl, compiled.entries[0]!.operation, args as never),
  };
}

const ajv = new Ajv2020({ strictTypes: false, strictTuples: false, validateFormats: false, code: { optimize: false } });

/** Throws for a schema that is not valid, or has a keyword that JSON Schema does not know. */
export const validatorOf = (schema: object) => ajv.compile(schema);
