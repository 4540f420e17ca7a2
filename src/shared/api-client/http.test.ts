import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { parseJson, stringifyJson } from '../rpc/json';
import { requestJson } from './http';

test('a 64-bit integer in a body keeps its digits, there and back', async () => {
  const echo = createServer((request, response) => request.pipe(response)).listen(0, '127.0.0.1');
  onTestFinished(() => void echo.close());
  await once(echo, 'listening');
  const json = '{"where":{"id":90071992547400017}}';
  const endpoint = { daemon: 'mcplocal', url: `http://127.0.0.1:${echo.address().port}` };
  expect(stringifyJson(await requestJson(endpoint, { path: '/echo', body: parseJson(json) }))).toBe(json);
});
