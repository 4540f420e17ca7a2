// The console as tools, for an agent that helps to write a proxy model. Texts come in pages, to spare its context.
import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { List } from '@mcpctl/shared/api';
import { route, type Request } from '@mcpctl/shared/api-client/http';
import type { CallDetail, CallSummary, Correction, CorrectionSummary, ReplayReply } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { askMcplocal } from '../api/connect';
import type { Context } from '../command';
import type { TrafficState } from './watcher';

const PAGE_CHARS = 8000;

const paging = {
  offset: z.int().min(0).default(0).describe('Where in each text to start, in characters'),
  length: z.int().min(1).max(40_000).default(PAGE_CHARS).describe('Characters of each text'),
};

/** The facts as JSON, then a block for each text. */
function withTexts(
  facts: object,
  texts: Record<string, string | null | undefined>,
  { offset, length }: { offset: number; length: number },
): string[] {
  const pages = Object.entries(texts).flatMap(([name, text]) => {
    if (typeof text !== 'string') return [];
    const [start, end] = [Math.min(offset, text.length), Math.min(offset + length, text.length)];
    return `[${name}, characters ${start} to ${end} of ${text.length}]\n${text.slice(start, end)}`;
  });
  return [stringifyJson(facts), ...pages];
}

const argumentsOf = (args: object | null): string | null => args && stringifyJson(args);

export function registerTools(server: McpServer, context: Context, watched: () => Promise<TrafficState>): void {
  const ask = <Reply>(request: Request): Promise<Reply> => askMcplocal(context, request);

  function tool<Shape extends z.ZodRawShape>(
    name: string,
    description: string,
    shape: Shape,
    run: (args: z.infer<z.ZodObject<Shape>>, signal: AbortSignal) => Promise<object>,
    readOnlyHint = true,
  ): void {
    const inputSchema = z.strictObject(shape) as z.ZodType<object>;
    server.registerTool(name, { description, inputSchema, annotations: { readOnlyHint } }, async (args, { mcpReq }) => {
      try {
        const reply = await run(args as never, mcpReq.signal);
        const texts = Array.isArray(reply) ? (reply as string[]) : [stringifyJson(reply)];
        return { content: texts.map((text) => ({ type: 'text', text })) };
      } catch (error) {
        return { content: [{ type: 'text', text: McpctlError.from(error).fullMessage }], isError: true };
      }
    });
  }

  tool('list_connections', 'The agents that are connected to mcplocal, with their proxy models.', {}, async () => ({
    items: [...(await watched()).connections.values()],
  }));

  tool(
    'list_calls',
    "Agents' recent calls, oldest first, with estimated tokens before and after the proxy model.",
    {
      connection: z.string().optional(),
      tool: z.string().optional().describe('A part of server/tool'),
      after: z.int().optional().describe('Gives the calls that follow this id. Without it, the newest'),
      waitSeconds: z.int().min(0).max(50).default(0).describe('Waits so long for such a call to end'),
      limit: z.int().min(1).max(200).default(20),
    },
    async ({ connection, tool: part = '', after, waitSeconds, limit }, signal) => {
      const traffic = await watched();
      const matches = (call: CallSummary): boolean =>
        call.id > (after ?? 0) &&
        call.connection === (connection ?? call.connection) &&
        `${call.server ?? ''}/${call.tool}`.includes(part);
      const patience = AbortSignal.timeout(waitSeconds * 1000);
      await traffic.waitFor(matches, AbortSignal.any([signal, patience]));
      const all = [...traffic.calls.values()].filter(matches);
      return { items: after === undefined ? all.slice(-limit) : all.slice(0, limit), total: all.length };
    },
  );

  tool(
    'get_call',
    "One call: its arguments and timings, the server's original result, and what the agent got.",
    { id: z.int(), ...paging },
    async ({ id, ...page }) => {
      const detail = await ask<CallDetail>({ path: `/local/console/calls/${id}` });
      const { call, trace, error, notKept, unchanged, original, delivered } = detail;
      const texts = { arguments: argumentsOf(detail.arguments), original: original?.text, delivered: delivered?.text };
      return withTexts({ call, trace, error, notKept, unchanged }, texts, page);
    },
  );

  tool(
    'replay',
    'Sends the original of a call or a correction through a proxy model again. No server is called, and no agent gets the result.',
    {
      call: z.int().optional(),
      correction: z.string().optional(),
      intent: z.string().optional(),
      budget: z.int().optional().describe('Tokens, from 200'),
      proxyModel: z.string().optional(),
      ...paging,
    },
    async ({ offset, length, ...body }, signal) => {
      const request = { path: '/local/console/replay', body, signal };
      const { delivered, kept: _, ...facts } = await ask<ReplayReply>(request);
      return withTexts(facts, { delivered: delivered?.text }, { offset, length });
    },
  );

  tool(
    'list_corrections',
    'Responses that a person edited in the studio, newest first. They show what a proxy model should have given.',
    { limit: z.int().min(1).max(1000).default(20) },
    async ({ limit }) => {
      const { items } = await ask<List<CorrectionSummary>>({ path: '/local/console/corrections' });
      return { items: items.slice(0, limit), total: items.length };
    },
  );

  tool(
    'get_correction',
    "One correction: the server's original, what the proxy model delivered, and the person's edit.",
    { id: z.string(), ...paging },
    async ({ id, ...page }) => {
      const correction = await ask<Correction>({ path: route`/local/console/corrections/${id}` });
      const { original, delivered, edited, arguments: args, ...facts } = correction;
      return withTexts(facts, { arguments: argumentsOf(args), original, delivered, edited }, page);
    },
  );

  tool('list_proxy_models', 'The proxy models of this machine, each with its file and its faults.', {}, () =>
    ask<object>({ path: '/local/proxymodels' }),
  );

  tool(
    'switch_proxy_model',
    "Gives a live connection another proxy model until it ends. Null goes back to the project's.",
    { connection: z.string(), proxyModel: z.string().nullable() },
    ({ connection, ...body }) =>
      ask<object>({ method: 'PUT', path: route`/local/console/connections/${connection}/proxy-model`, body }),
    false,
  );
}
