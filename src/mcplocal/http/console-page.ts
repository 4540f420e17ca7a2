// The console's files, and the way into it.
import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { ConsoleLink, ConsoleSession } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { VERSION } from '@mcpctl/shared/version';
import type { ConsoleSessions, ConsoleGrant } from '../inspector/sessions';
import type { LocalState } from '../uplink/local-state';
import { parse } from './requests';

const FILES = {
  'index.html': 'text/html',
  'app.js': 'text/javascript',
  'app.css': 'text/css',
  'icon.svg': 'image/svg+xml',
};

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];

const HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

const linkRequest = z.strictObject({ mcpdUrl: z.string().optional(), token: z.string().optional() });
const sessionRequest = z.strictObject({ code: z.string() });

export function consolePage(app: FastifyInstance, sessions: ConsoleSessions, local: LocalState): void {
  async function describe({ secret: token, expiresAt, account }: ConsoleGrant): Promise<ConsoleSession> {
    const { url: mcpdUrl } = await local.account(account);
    return { token, expiresAt: expiresAt.toISOString(), mcpdUrl, version: VERSION };
  }

  for (const path of ['/', '/console']) app.get(path, (_request, reply) => reply.redirect('/console/'));
  for (const [name, type] of Object.entries(FILES)) {
    app.get(`/console/${name.replace('index.html', '')}`, async (_request, reply) => {
      const content = await readFile(new URL(`./console/${name}`, import.meta.url));
      return reply.headers(HEADERS).type(`${type}; charset=utf-8`).send(content);
    });
  }

  app.post('/local/console/links', async ({ body, host }): Promise<ConsoleLink> => {
    const account = parse(linkRequest, body ?? {});
    // A faulty address or token is the command's error, not the page's.
    await local.account(account);
    const { secret, expiresAt } = sessions.link(account);
    // In the fragment, which a browser neither sends nor passes on.
    return { url: `http://${host}/console/#code=${secret}`, expiresAt: expiresAt.toISOString() };
  });
  app.post('/console/session', { bodyLimit: 1024 }, ({ body }) =>
    describe(sessions.redeem(parse(sessionRequest, body).code)),
  );
  app.get('/local/console/session', ({ consoleSession }) => {
    if (consoleSession) return describe(consoleSession);
    throw new McpctlError('not_found', 'the local token has no session', 'Run: mcpctl console');
  });
}
