import {
  createServer,
  request as httpRequest,
  STATUS_CODES,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import { isIP, type Socket } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { splice } from './tunnel';

const MAX_HEADER_BYTES = 16 * 1024;
const FIRST_REQUEST_MS = 30_000;
const HOP_BY_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|upgrade|expect|host)$/i;
// Not `new URL`, which would rewrite both the path and the name that goes on record.
const AUTHORITY = /^(?:\[([^\]]+)\]|([^:@[\]]+))(?::(\d{1,5}))?$/;
const ABSOLUTE_URL = /^(https?):\/\/([^/?#]*)(.*)$/i;

type Dial = (host: string, port: number) => Promise<Socket>;

function parseAuthority(authority: string, usualPort?: number): { host: string; port: number } {
  const [, bracketed, plain, port = usualPort] = AUTHORITY.exec(authority) ?? [];
  const host = bracketed ?? plain;
  if (host && port) return { host, port: Number(port) };
  throw new McpctlError('invalid', 'this proxy takes CONNECT HOST:PORT, or a request for a whole http(s) URL');
}

function refusal(error: unknown): { status: number; body: string } {
  const code = error instanceof McpctlError ? error.code : undefined;
  const status = code === 'forbidden' ? 403 : code === 'invalid' ? 400 : 502;
  return { status, body: `mcpd egress: ${messageOf(error)}\n` };
}

function endToEnd({ rawHeaders }: IncomingMessage): string[] {
  return rawHeaders.filter((_, index) => !HOP_BY_HOP.test(rawHeaders[index - (index % 2)]!));
}

async function forward(dial: Dial, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [, scheme = '', authority = '', rest = ''] = ABSOLUTE_URL.exec(request.url!) ?? [];
  // Some clients, such as older axios, leave TLS to the proxy in place of asking for a tunnel.
  const secure = scheme.toLowerCase() === 'https';
  const { host, port } = parseAuthority(authority, secure ? 443 : 80);
  const socket = await dial(host, port);
  if (request.socket.destroyed) return void socket.destroy();
  response.on('close', () => socket.destroy());
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = httpRequest({
      createConnection: () => (secure ? connectTls({ socket, host, servername: isIP(host) ? '' : host }) : socket),
      method: request.method,
      path: rest.startsWith('/') ? rest : `/${rest}`,
      // The host that was checked, whatever the client's own header says.
      headers: ['Host', authority, 'Connection', 'close', ...endToEnd(request)],
    });
    request.pipe(
      outgoing
        .on('response', resolve)
        .on('error', reject)
        .on('close', () => reject(new Error('no answer'))),
    );
  });
  response.writeHead(answer.statusCode!, endToEnd(answer)).flushHeaders();
  // A failure midway ends both connections, which is all that can be told by then.
  pipeline(answer, response, () => {});
}

async function connect(dial: Dial, request: IncomingMessage, client: Duplex, head: Buffer): Promise<void> {
  const { host, port } = parseAuthority(request.url!);
  const socket = await dial(host, port);
  client.write('HTTP/1.1 200 Connection Established\r\n\r\n');
  socket.write(head);
  splice(client, socket);
}

/** An HTTP proxy that listens nowhere. Returns the function that gives it a connection. */
export function createProxy(dial: Dial): (client: Duplex) => void {
  const deadlines = new WeakMap<Duplex, NodeJS.Timeout>();
  const busy = new WeakSet<Duplex>();
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, requireHostHeader: false });
  server.on('request', (request: IncomingMessage, response: ServerResponse) => {
    const client = request.socket;
    clearTimeout(deadlines.get(client));
    // One request a connection, or pipelining would get round the limit on connections.
    if (busy.has(client)) return void client.destroy();
    busy.add(client);
    response.shouldKeepAlive = false;
    forward(dial, request, response).catch((error: unknown) => {
      const { status, body } = refusal(error);
      if (response.headersSent) return void client.destroy();
      response.writeHead(status, STATUS_CODES[status], { 'content-type': 'text/plain' }).end(body);
    });
  });
  server.on('connect', (request: IncomingMessage, client: Duplex, head: Buffer) => {
    clearTimeout(deadlines.get(client));
    if (busy.has(client)) return void client.destroy();
    connect(dial, request, client, head).catch((error: unknown) => {
      const { status, body } = refusal(error);
      client.resume().end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${body}`);
    });
  });
  return (client) => {
    const deadline = setTimeout(() => client.destroy(), FIRST_REQUEST_MS).unref();
    deadlines.set(
      client.on('close', () => clearTimeout(deadline)),
      deadline,
    );
    server.emit('connection', client);
  };
}
