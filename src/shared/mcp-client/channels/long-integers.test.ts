import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { deferred } from '../../async';
import { parseJson, stringifyJson } from '../../rpc/json';
import { openChannel } from './open';

const FIELDS = '{"id":18446744073709551615,"text":"é\u2028 12345678901234567891"}';

test.each([
  ['application/json', '', ''],
  ['text/event-stream', 'data: ', '\n\n'],
  ['text/event-stream', 'data:', '\r\n\r\n'],
])('a long integer keeps its digits both ways in %s, sent a byte at a time', async (type, before, after) => {
  const server = createServer(async (request, response) => {
    const reply = (await text(request)).replace('"method":"echo","params"', '"result"');
    response.writeHead(200, { 'content-type': type });
    for (const byte of Buffer.from(before + reply + after)) response.write(Buffer.of(byte));
    response.end();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const answer = deferred<any>();
  const events: any = { message: answer.resolve, failed: (_id, error) => answer.reject(error), headersFor: () => ({}) };
  const endpoint = { type: 'url', url: `http://127.0.0.1:${(server.address() as any).port}` } as const;
  const channel = await openChannel({ endpoint, headers: {}, sse: false }, events, new AbortController().signal);
  channel.send({ jsonrpc: '2.0', id: 1, method: 'echo', params: parseJson(FIELDS) as any });
  expect(stringifyJson((await answer.promise).result)).toBe(FIELDS);
  await channel.close();
});
