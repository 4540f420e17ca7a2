// Sends a person to a provider's page, and takes the answer from the browser's redirect or from a pasted address.
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createInterface, type Interface } from 'node:readline';
import { deferred, settlesWithin, type Deferred } from '@mcpctl/shared/async';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import { CALLBACK_FIELDS, CALLBACK_PATH, FLOW_TTL_MS, type Callback } from '@mcpctl/shared/oauth-api';
import type { OptionSpec } from '../command';
import { tell } from '../output/print';
import { openBrowser, parseWebUrl } from './browser';

export interface BrowserOptions {
  browser?: boolean;
  port?: string;
}

export const BROWSER_OPTIONS: OptionSpec[] = [
  { flags: '--no-browser', help: 'print the address to open, and read the one that the browser ends at from stdin' },
  { flags: '--port <port>', help: 'the loopback port of the redirect, where the provider wants a fixed one' },
];

export interface Loopback {
  port: number;
  authorize(address: string): Promise<Callback>;
}

/** Undefined unless it answers this attempt: any page can send a browser to a loopback port. */
function callbackIn(address: string, state: string | null): Callback | undefined {
  const url = URL.parse(address, 'http://127.0.0.1');
  if (!url?.pathname.endsWith(CALLBACK_PATH) || !state || url.searchParams.get('state') !== state) return undefined;
  return Object.fromEntries([...url.searchParams].filter(([name]) => CALLBACK_FIELDS.some((field) => field === name)));
}

/** Listens on the ports of this machine at which the browser may arrive. */
class Listeners {
  private readonly servers: Server[] = [];
  onRequest: RequestListener = (_request, response) => response.writeHead(400).end();

  async add(host: string, port: number, hint: string): Promise<number> {
    const server = createServer((...exchange) => this.onRequest(...exchange)).listen(port, host);
    try {
      await once(server, 'listening');
    } catch (error) {
      // A machine without IPv6 has nobody else listening there either.
      if (host === '::1' && errnoOf(error) !== 'EADDRINUSE') return port;
      throw new McpctlError('failed', `cannot listen on port ${port}: ${messageOf(error)}`, hint);
    }
    this.servers.push(server);
    return (server.address() as AddressInfo).port;
  }

  /** The manifest may have fixed another port than `offered`. A browser may take localhost for ::1. */
  async addRedirectOf(loginPage: URL, offered: number): Promise<void> {
    const redirect = URL.parse(loginPage.searchParams.get('redirect_uri') ?? '');
    if (!redirect) return;
    const port = Number(redirect.port || 80);
    const hint = 'The provider redirects to this port. Stop the program that has it, and try again.';
    if (port !== offered) await this.add('127.0.0.1', port, hint);
    if (redirect.hostname === 'localhost') await this.add('::1', port, hint);
  }

  close(): void {
    for (const server of this.servers) server.close().closeAllConnections();
  }
}

function takePasted(state: string | null, answer: Deferred<Callback>): Interface {
  tell('If the browser is on another machine, its last page will not load: paste the address of that page here.');
  return createInterface({ input: process.stdin }).on('line', (line) => {
    const callback = callbackIn(line.trim().replace(/^["'<]|["'>]$/g, ''), state);
    if (callback) answer.resolve(callback);
    else if (line.trim())
      tell(`That is not the answer to this attempt. Paste the whole address, with ${CALLBACK_PATH} in it.`);
  });
}

const readsStdin = (useBrowser: boolean): boolean => process.stdin.isTTY || !useBrowser;

async function authorize(listeners: Listeners, url: URL, useBrowser: boolean): Promise<Callback> {
  const state = url.searchParams.get('state');
  const answer = deferred<Callback>();
  listeners.onRequest = (request, response) => {
    const callback = callbackIn(request.url ?? '', state);
    response.writeHead(callback ? 200 : 400, {
      'content-type': 'text/plain; charset=utf-8',
      'cache-control': 'no-store',
    });
    if (callback) response.once('close', () => answer.resolve(callback));
    response.end(
      callback
        ? 'mcpctl has the answer. Close this page, and see the terminal.\n'
        : 'This is not the answer that mcpctl waits for.\n',
    );
  };
  tell(useBrowser ? 'Opening this address in your browser:' : 'Open this address in a browser:');
  tell(url.href);
  if (useBrowser) openBrowser(url);
  const pasted = readsStdin(useBrowser) ? takePasted(state, answer) : undefined;
  const answered = await settlesWithin(answer.promise, FLOW_TTL_MS);
  pasted?.close();
  if (answered) return answer.promise;
  throw new McpctlError(
    'timeout',
    'the browser did not come back within 10 minutes',
    'Nothing was changed. Try again.',
  );
}

export async function withLoopback<Result>(
  { browser = true, port: given = '0' }: BrowserOptions,
  work: (loopback: Loopback) => Promise<Result>,
): Promise<Result> {
  if (!/^\d+$/.test(given) || Number(given) > 65_535)
    throw new McpctlError('usage', '--port must be a number up to 65535', 'Leave it out for any free port.');
  const listeners = new Listeners();
  let redirectAdded: Promise<void> | undefined;
  try {
    const port = await listeners.add('127.0.0.1', Number(given), 'Choose another with --port.');
    return await work({
      port,
      async authorize(address) {
        const url = parseWebUrl(address);
        await (redirectAdded ??= listeners.addRedirectOf(url, port));
        return authorize(listeners, url, browser);
      },
    });
  } finally {
    listeners.close();
    if (readsStdin(browser)) process.stdin.destroy();
  }
}
