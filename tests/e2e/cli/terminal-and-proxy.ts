import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect, type Server } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { onTestFinished } from 'vitest';

export const isInstalled = (program: string) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;

/** A program that runs until the test ends, with what it has printed so far. */
export function launch(program: string, args: string[], options: { env: NodeJS.ProcessEnv; cwd?: string }) {
  const child = spawn(program, args, options);
  const seen = { output: '', exit: once(child, 'close').then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (seen.output += chunk));
  onTestFinished(async () => void (child.kill('SIGKILL') && (await seen.exit)));
  return Object.assign(seen, { type: (keys: string) => child.stdin.write(keys) });
}

/** The same, on a terminal. */
export const inTerminal = (line: string, options: Parameters<typeof launch>[2]) =>
  launch('script', ['--quiet', '--return', '--command', line, '/dev/null'], options);

export async function listen(server: Server, atEnd: (stop: () => void) => unknown = onTestFinished) {
  const sockets = new Set<any>();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => void (server.close(), sockets.forEach((socket) => socket.destroy())));
  return (server.address() as any).port as number;
}

export function splice(socket: any, port: number) {
  const onward = connect(port, '127.0.0.1').on('error', () => socket.destroy());
  socket.on('error', () => onward.destroy()).on('close', () => onward.destroy());
  socket.pipe(onward).pipe(socket);
}

/** TLS in front of a loopback port, with a self-signed certificate for mcpd.test and 127.0.0.1. */
export async function tlsFront(folder: string, port: number) {
  const [key, caFile] = [join(folder, 'key.pem'), join(folder, 'ca.pem')];
  const args = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=mcpd.test'.split(' ');
  const names = ['-addext', 'subjectAltName=DNS:mcpd.test,IP:127.0.0.1'];
  execFileSync('openssl', [...args, ...names, '-keyout', key, '-out', caFile], { stdio: 'pipe' });
  const server = createTlsServer({ key: readFileSync(key), cert: readFileSync(caFile) }, (socket) =>
    splice(socket, port),
  );
  return { caFile, port: await listen(server) };
}

/** A proxy that takes every host for 127.0.0.1, so that no name is ever looked up. */
export async function loopbackProxy(login?: string, atEnd?: Parameters<typeof listen>[1]) {
  const seen: string[] = [];
  const server = createServer((incoming, response) => {
    const { host, port, pathname, search } = new URL(incoming.url!);
    const { method, headers } = incoming;
    seen.push(`${method} ${host}${pathname}`);
    const onward = request({ host: '127.0.0.1', port, path: pathname + search, method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    incoming.pipe(onward.on('error', () => response.destroy()));
  }).on('connect', ({ url, headers }, socket) => {
    if (login && headers['proxy-authorization'] !== `Basic ${btoa(login)}`)
      return socket.end('HTTP/1.1 407 No\r\n\r\n');
    seen.push(`CONNECT ${url}`);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    return splice(socket, Number(url!.split(':')[1]));
  });
  return { seen, host: `127.0.0.1:${await listen(server, atEnd)}` };
}
