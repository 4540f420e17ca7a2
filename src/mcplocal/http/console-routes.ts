// Traffic, the studio and corrections, for the console's page and for `mcpctl console`.
import { randomUUID } from 'node:crypto';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { settlesWithin } from '@mcpctl/shared/async';
import { JSON_LINES } from '@mcpctl/shared/call-api';
import type { CallDetail, ConsoleEvent, Correction, Pause } from '@mcpctl/shared/console-api';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import { budget } from '@mcpctl/shared/resources/project-spec';
import { detailOf } from '../inspector/comparison';
import { editableOf, release, type ConsoleParts } from '../inspector/editing';
import type { Inspector } from '../inspector/inspector';
import { replay } from '../inspector/replay';
import type { Logins } from '../mcp/logins';
import { assertWorks } from '../pipeline/dry-run';
import { parse, untilGone } from './requests';

const KEEP_OPEN_MS = 15_000;
/** A later answer of mcpd's holds for the console's next request. */
const LOGIN_CHECK_WAIT_MS = 2000;
/** Over twice the start of a stream with the most calls. */
const MAX_UNREAD_BYTES = 16 * 1024 * 1024;

const label = z.string().max(200);
const named = z.object({ id: label });
const numbered = z.object({ id: z.coerce.number().int() });
const pauseRequest = z.strictObject({ connections: z.union([z.literal('all'), z.array(label).max(1000)]) });
const releaseRequest = z.strictObject({ text: z.string().optional(), note: z.string().max(2000).optional() });
const switchRequest = z.strictObject({ proxyModel: label.nullable() });
const replayRequest = z.strictObject({
  call: z.int().optional(),
  correction: label.optional(),
  intent: z.string().optional(),
  budget: budget.optional(),
  proxyModel: label.optional(),
});

function streamEvents({ capture, studio }: Inspector, reply: FastifyReply, endsAt: Date | undefined): void {
  const { raw } = reply.hijack();
  const watcher = randomUUID();
  raw.writeHead(200, { 'content-type': JSON_LINES, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
  let lines = '';
  const flush = (): void => {
    if (raw.writableLength > MAX_UNREAD_BYTES || (endsAt && endsAt < new Date())) raw.destroy();
    else raw.write(lines || '\n');
    lines = '';
  };
  // One write for all events of a turn of the event loop, and after the agents' answers.
  const send = (event: ConsoleEvent): void => {
    if (!lines) setImmediate(flush);
    lines += `${JSON.stringify(event)}\n`;
  };
  const unwatch = capture.watch(send);
  studio.join(watcher);
  send({ type: 'ready', watcher });
  const timer = setInterval(flush, KEEP_OPEN_MS);
  const stop = (): void => {
    clearInterval(timer);
    unwatch();
    studio.leave(watcher);
  };
  if (raw.destroyed) stop();
  else raw.once('close', stop);
}

export function consoleRoutes(app: FastifyInstance, parts: ConsoleParts, logins: Logins): void {
  const { inspector, pipeline, corrections } = parts;
  const { capture, studio } = inspector;

  async function forgetEndedLogins(): Promise<void> {
    const checks = [...capture.logins()].map(async (login) => {
      if (await logins.hasEnded(login)) capture.forget(login);
    });
    await settlesWithin(Promise.all(checks), LOGIN_CHECK_WAIT_MS);
  }
  const servesCalls = { preHandler: forgetEndedLogins };

  app.get('/local/console/events', { ...servesCalls, exposeHeadRoute: false }, ({ consoleSession }, reply) =>
    streamEvents(inspector, reply, consoleSession?.expiresAt),
  );
  app.get('/local/console/calls/:id', servesCalls, async ({ params }, reply): Promise<CallDetail> => {
    const { id } = parse(numbered, params);
    const signal = untilGone(reply);
    const held = studio.find(id);
    const detail = await detailOf(pipeline, capture.find(id), signal);
    return { ...detail, editable: held && (await editableOf(pipeline, held, signal)) };
  });
  app.post('/local/console/replay', servesCalls, ({ body }, reply) =>
    replay(parts, parse(replayRequest, body), untilGone(reply)),
  );

  app.put('/local/console/watchers/:id/pause', ({ params, body }): Pause => {
    const pause = parse(pauseRequest, body);
    studio.pause(parse(named, params).id, pause);
    return pause;
  });
  app.post('/local/console/calls/:id/release', { bodyLimit: maxMessageBytes() }, ({ params, body }, reply) =>
    release(parts, parse(numbered, params).id, parse(releaseRequest, body ?? {}), untilGone(reply)),
  );

  app.get('/local/console/connections/:id/view', ({ params }) => inspector.find(parse(named, params).id).view());
  app.put('/local/console/connections/:id/proxy-model', async ({ params, body }) => {
    const { proxyModel } = parse(switchRequest, body);
    if (proxyModel !== null) await assertWorks(pipeline.library, proxyModel);
    return inspector.find(parse(named, params).id).switchProxyModel(proxyModel);
  });

  app.get('/local/console/corrections', async () => ({ items: await corrections.list() }));
  app.get('/local/console/corrections/:id', async ({ params }): Promise<Correction> => {
    const { source: _, ...correction } = await corrections.get(parse(named, params).id);
    return correction;
  });
  app.delete('/local/console/corrections/:id', async ({ params }) => {
    await corrections.remove(parse(named, params).id);
    return {};
  });
}
