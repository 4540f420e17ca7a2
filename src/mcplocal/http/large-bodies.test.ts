import { once } from 'node:events';
import { createServer } from 'node:http';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { acceptJson } from './requests';
import { RpcReply } from './rpc-reply';

const large = { jsonrpc: '2.0', id: 1, result: { text: 'é"🗼'.repeat(100_000) } };
const small = { jsonrpc: '2.0', method: 'notifications/small' };

/** What a client gets, and whether the answer had ended by the time that `answer` returned. */
async function served(answer) {
  let endedAtOnce;
  const server = createServer((_request, response) => {
    answer(new RpcReply(response));
    endedAtOnce = response.writableEnded;
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const text = await (await fetch(`http://127.0.0.1:${server.address().port}`)).text();
  return { text, endedAtOnce };
}

test('a large answer is written in later turns, and no notice gets into it', async () => {
  const { text, endedAtOnce } = await served((reply) => (reply.finish(large), reply.notify(small)));
  expect(text).toBe(JSON.stringify(large));
  expect(endedAtOnce).toBe(false);
  expect(await served((reply) => reply.finish(small))).toEqual({ text: JSON.stringify(small), endedAtOnce: true });
});

test('events keep their order around a large one, and the stream ends after them', async () => {
  const { text, endedAtOnce } = await served(
    (reply) => (reply.notify(large), reply.notify(small), reply.finish(large)),
  );
  expect(text).toBe([large, small, large].map((each) => `event: message\ndata: ${JSON.stringify(each)}\n\n`).join(''));
  expect(endedAtOnce).toBe(false);
});

test("a large body passes mcplocal's own routes in both directions with every digit", async () => {
  const app = Fastify();
  acceptJson(app);
  app.post('/', ({ body }) => body);
  const payload = JSON.stringify(large).replace('"id":1', '"id":9007199254740993123');
  const reply = await app.inject({
    method: 'POST',
    url: '/',
    payload,
    headers: { 'content-type': 'application/json' },
  });
  expect(reply.body).toBe(payload);
  expect(reply.headers['content-type']).toContain('application/json');
});
