import { randomBytes } from 'node:crypto';
import dns from 'node:dns/promises';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { Duplex, PassThrough } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setImmediate as turn } from 'node:timers/promises';
import { decode, encode } from 'dns-packet';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { GateLink, MAX_CONNECTIONS, proxyVariables } from './gate-link';
import { Perimeter } from './perimeter';
import { tunnel } from './tunnel';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

const mirror = () =>
  listening(createServer(async (got, reply) => reply.end(JSON.stringify([got.url, got.headers, await text(got)]))));

/** mcpd's end of a tunnel, with the test in the gate's place. Every name is at 127.0.0.1. */
function linked(egress, databasePort = 1) {
  const lookup = vi
    .spyOn(dns, 'lookup')
    .mockResolvedValue([{ address: '127.0.0.1', family: 4 }] as never)
    .mockClear();
  const [up, down, perimeter, logs, audited] = [new PassThrough(), new PassThrough(), new Perimeter(), [], []];
  const audit = { record: async (event, ending) => void audited.push({ ...event, ...ending }) };
  perimeter.attach(audit, `postgresql://elsewhere.test/db?host=127.0.0.1&port=${databasePort}`);
  const launch = { server: 'sample', spec: { egress }, log: (_stream, line) => void logs.push(line) };
  const link = new GateLink(launch, { perimeter, serverNetworks: async () => [] }, up, down);
  onTestFinished(() => link.close());
  const open = tunnel({ Stream: Duplex, input: down, output: up, firstId: 2, accept() {} });
  const ask = (request) => {
    const stream = open({ kind: 'proxy' });
    stream.write(request);
    return text(stream);
  };
  const query = async (name, type: any = 'A'): Promise<any> =>
    decode(await buffer(open({ kind: 'query' }).end(encode({ id: 7, questions: [{ name, type }] }))));
  return { link, open, ask, query, logs, audited, lookup, up };
}

test('a request goes to the host that was checked, after one look-up, without the headers for the proxy', async () => {
  const port = await mirror();
  const { ask, lookup } = linked([`api.test:${port}`]);
  const headers = 'Host: other.test\r\nProxy-Authorization: x\r\nX-Kept: 1\r\nContent-Length: 2';
  const answer = await ask(`POST http://api.test:${port}/a/../b?c HTTP/1.1\r\n${headers}\r\n\r\nhi`);
  expect(JSON.parse(answer.split('\r\n\r\n')[1])).toEqual([
    '/a/../b?c',
    { host: `api.test:${port}`, 'x-kept': '1', 'content-length': '2', connection: 'close' },
    'hi',
  ]);
  expect(lookup).toHaveBeenCalledTimes(1);
});

test('CONNECT carries megabytes both ways, with early bytes and a half close', async () => {
  const port = await listening(createTcpServer({ allowHalfOpen: true }, (socket) => socket.pipe(socket)));
  const sent = randomBytes(3_000_000);
  const request = Buffer.concat([Buffer.from(`CONNECT api.test:${port} HTTP/1.1\r\n\r\n`), sent]);
  const answer = await buffer(
    linked([`api.test:${port}`])
      .open({ kind: 'proxy' })
      .end(request),
  );
  expect(answer.subarray(0, -sent.length).toString()).toBe('HTTP/1.1 200 Connection Established\r\n\r\n');
  expect(answer.subarray(-sent.length).equals(sent)).toBe(true);
});

test('what is not listed is refused, recorded as written, and never looked up', async () => {
  const { ask, query, logs, audited, lookup } = linked(['api.test']);
  expect(await ask('CONNECT Other.test:443 HTTP/1.1\r\n\r\n')).toMatch(
    /^HTTP\/1.1 403 .*not in the server's egress list/s,
  );
  expect(await ask('GET http://api.test:81/ HTTP/1.1\r\n\r\n')).toMatch(/^HTTP\/1.1 403 /);
  expect((await query('Data\x1b.other.test', 'TXT')).rcode).toBe('NXDOMAIN');
  expect(audited.map(({ target }) => target)).toEqual(['Other.test:443', 'api.test:81', 'Data?.other.test']);
  expect(audited[0]).toMatchObject({ action: 'egress', server: 'sample', outcome: 'denied' });
  expect(logs[0]).toBe("egress: blocked Other.test:443: it is not in the server's egress list");
  expect(lookup).not.toHaveBeenCalled();
});

test('a listed name is refused at an address that was not meant, and at the database', async () => {
  const [port, database] = [await mirror(), await mirror()];
  const { ask } = linked([`*.wild.test:${port}`, `api.test:${database}`], database);
  expect(await ask(`CONNECT a.wild.test:${port} HTTP/1.1\r\n\r\n`)).toMatch(/403 .*127.0.0.1 is not a public address/s);
  expect(await ask(`CONNECT api.test:${database} HTTP/1.1\r\n\r\n`)).toMatch(/403 .*mcpd's database/s);
});

test('two names on one port are told apart by the address that each was given', async () => {
  const port = await listening(createTcpServer((socket) => socket.end('speaks first')));
  const { open, query, lookup } = linked([`one.test:${port}`, `two.test:${port}`]);
  const addresses = [(await query('one.test')).answers[0].data, (await query('two.test')).answers[0].data];
  for (const address of addresses) expect(await text(open({ kind: 'direct', address, port }))).toBe('speaks first');
  expect(lookup.mock.calls.map(([name]) => name)).toEqual(['one.test', 'two.test']);
  expect(await query('one.test', 'AAAA')).toMatchObject({ id: 7, rcode: 'NOERROR', answers: [] });
});

test('bad requests and failures get an answer', async () => {
  const port = await mirror();
  const { ask, open, lookup, logs } = linked([`api.test:${port}`]);
  expect(await ask('GET / HTTP/1.1\r\n\r\n')).toMatch(/^HTTP\/1.1 400 /);
  expect(await ask('CONNECT api.test HTTP/1.1\r\n\r\n')).toMatch(/^HTTP\/1.1 400 /);
  const oversize = open({ kind: 'proxy' });
  oversize.write(`GET http://api.test/ HTTP/1.1\r\nX: ${'x'.repeat(17_000)}\r\n\r\n`);
  expect(String(await once(oversize, 'data'))).toMatch(/^HTTP\/1.1 431 /);
  expect(await ask(`GET https://api.test:${port}/ HTTP/1.1\r\n\r\n`)).toMatch(/^HTTP\/1.1 502 .*SSL/s);
  expect(await text(open({ kind: 'query' }).end('?'))).toBe('');
  lookup.mockRejectedValue(Object.assign(new Error(), { code: 'ENOTFOUND' }));
  expect(await ask(`CONNECT api.test:${port} HTTP/1.1\r\n\r\n`)).toMatch(/^HTTP\/1.1 502 /);
  expect(logs).toEqual([`egress: cannot reach api.test:${port}: ENOTFOUND`]);
});

test('a damaged query ends its own stream and no other', async () => {
  const { open, query } = linked(['api.test']);
  const whole = encode({ id: 7, questions: [{ name: 'api.test', type: 'A' }] });
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 });
  const property = fc.asyncProperty(damage, async (changes) => {
    const bytes = Buffer.from(whole);
    for (const [at, value] of changes) bytes[at] = value;
    await buffer(open({ kind: 'query' }).end(bytes));
    expect((await query('api.test')).answers[0].data).toMatch(/^127\./);
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
});

test('records and connections are limited', async () => {
  const { link, open, query, audited } = linked([]);
  const streams = Array.from({ length: MAX_CONNECTIONS + 1 }, () => open({ kind: 'proxy' }));
  for (let i = 0; i < 50; i++) await query(`host-${i % 25}.test`);
  expect(streams.filter(({ destroyed }) => destroyed)).toHaveLength(1);
  expect([audited.length, audited[0].error]).toEqual([20, 'the limit is 256 at once']);
  link.close();
  expect(audited.at(-1).error).toBe('further attempts blocked within a minute: 31');
});

test('a stream that nobody reads holds only its window, and stalls no other', async () => {
  const [there, back, accepted] = [new PassThrough(), new PassThrough(), []];
  tunnel({ Stream: Duplex, input: there, output: back, firstId: 1, accept: (_, stream) => accepted.push(stream) });
  const open = tunnel({ Stream: Duplex, input: back, output: there, firstId: 2, accept() {} });
  open({ kind: 'proxy' }).end(Buffer.alloc(5_000_000));
  open({ kind: 'proxy' }).end('second');
  await turn();
  expect(await text(accepted[1])).toBe('second');
  expect(accepted[0].readableLength).toBe(2 ** 18);
  expect((await buffer(accepted[0])).length).toBe(5_000_000);
});

test('a gate that prints something else is cut off', async () => {
  const { up, logs } = linked([]);
  up.write('Welcome to this image\n');
  await expect.poll(() => logs).toEqual(['egress: cannot understand the gate: what arrived is not a frame']);
});

test("a Server's own proxy variable is not undercut by the other spelling", () => {
  const variables = proxyVariables({ spec: { egress: [] }, env: { HTTPS_PROXY: 'http://proxy.test' } } as never);
  expect(Object.keys(variables)).toEqual(['HTTP_PROXY', 'http_proxy', 'NO_PROXY', 'no_proxy', 'NODE_USE_ENV_PROXY']);
});
