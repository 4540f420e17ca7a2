import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { RpcPeer } from '../../rpc/peer';
import { stdioChannel } from './stdio';

/** What a request with the id 1 gets from a server that prints these lines. */
function outcomeOf(...lines: string[]) {
  const stdout = new PassThrough();
  const peer = new RpcPeer({ send() {} } as any);
  const events: any = {
    message: (value) => peer.receive(value),
    failed: (id, error) => peer.fail(id, error),
    log() {},
    closed() {},
  };
  stdioChannel(new PassThrough(), stdout, events);
  const outcome = peer.request('tools/call', {}).catch((error) => error.message);
  stdout.write(`${lines.join('\r\n')}\r\n`);
  return outcome;
}

test.each([
  ['\uFEFF{"jsonrpc":"2.0","id":1,"result":{"a":1}}', { a: 1 }],
  ['{"id":"1","result":{"a":1},"error":null}', { a: 1 }],
  ['{"jsonrpc":"2.0","id":1,"error":{"code":"E_DENIED","detail":"no"}}', '{"code":"E_DENIED","detail":"no"}'],
  ['{"jsonrpc":"2.0","id":1,"result":{"a":NaN}}', 'its answer is not valid JSON'],
])('the line %s ends the wait', async (line, outcome) => {
  expect(await outcomeOf(line)).toEqual(outcome);
});

test('a JSON log line, or an error without an id, is no answer', async () => {
  const noise = ['{"level":"info","id":1,"result":{"a":0}}', '{"jsonrpc":"2.0","id":null,"error":{"code":-32600}}'];
  expect(await outcomeOf(...noise, '{"jsonrpc":"2.0","id":1,"result":{"a":1}}')).toEqual({ a: 1 });
});
