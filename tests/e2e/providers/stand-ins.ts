// Servers on loopback that follow the vendors' wire formats, and refuse a request that does not.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { createLlms } from '../../../src/mcplocal/providers/llms';
import { temporaryHome } from '../../support/pipeline';

export const KEY = 'example-key';
export const program = (name: string) => [process.execPath, fileURLToPath(new URL(`${name}.mjs`, import.meta.url))];

const chat = (base: string) => ({
  path: `${base}/chat/completions`,
  gets: { [`${base}/models`]: { object: 'list', data: [{ id: 'small', object: 'model' }] } },
  promptOf: ({ messages }) => ({ system: messages[0].content, user: messages[1].content }),
  answer: (content, isCut) => ({
    object: 'chat.completion',
    choices: [{ index: 0, message: { role: 'assistant', content }, finish_reason: isCut ? 'length' : 'stop' }],
    usage: { prompt_tokens: 100, completion_tokens: 7, total_tokens: 107 },
  }),
  error: (message) => ({ error: { message, type: 'invalid_request_error' } }),
});

const WIRES = {
  openai: chat('/v1'),
  vllm: { ...chat('/v1'), error: (message) => ({ object: 'error', message }) },
  deepseek: chat(''),
  anthropic: {
    path: '/v1/messages',
    gets: { '/v1/models': { data: [{ id: 'small', type: 'model' }], has_more: false } },
    promptOf: ({ system, messages, max_tokens }, headers) =>
      max_tokens && headers['anthropic-version'] && messages.length === 1 && { system, user: messages[0].content },
    answer: (answer, isCut) => ({
      type: 'message',
      content: [
        { type: 'thinking', thinking: 'Perhaps [99].' },
        { type: 'text', text: answer },
      ],
      stop_reason: isCut ? 'max_tokens' : 'end_turn',
      usage: { input_tokens: 100, output_tokens: 7 },
    }),
    error: (message) => ({ type: 'error', error: { type: 'api_error', message } }),
  },
  ollama: {
    path: '/api/chat',
    gets: { '/api/tags': { models: [{ name: 'small:latest' }] }, '/api/generate': { response: '', done: true } },
    promptOf: (body) => body.stream === false && chat('').promptOf(body),
    answer: (content, isCut) => ({
      message: { role: 'assistant', content },
      done: true,
      done_reason: isCut ? 'length' : 'stop',
      prompt_eval_count: 100,
      eval_count: 7,
    }),
    error: (error) => ({ error }),
  },
  // The stand-in for this program passes its prompt on to the URL, and prints the reply.
  'gemini-cli': {
    path: '/',
    gets: {},
    promptOf: ({ system, input }) => ({ system, user: input.replace(/^Input:\n/, '') }),
    answer: (response, isCut) => ({
      finishReason: isCut ? 'MAX_TOKENS' : 'STOP',
      response,
      stats: { models: { small: { tokens: { prompt: 100, candidates: 5, thoughts: 2 } } } },
    }),
    error: (message) => ({ error: { type: 'Error', message, code: 1 } }),
  },
};

export const TYPES = Object.keys(WIRES);

export interface Exchange {
  system: string;
  user: string;
  response: ServerResponse;
  say(answer: unknown, isCut?: boolean): void;
  refuse(status: number, message?: string, headers?: Record<string, string>): void;
}

export async function standIn(reply: string | ((exchange: Exchange) => unknown), type = 'openai') {
  const wire = WIRES[type];
  const asked: any[] = [];
  const others: any[] = [];
  const server = createServer(async (request, response) => {
    const { url, headers } = request;
    const body = JSON.parse((await text(request)) || '{}');
    const refuse = (status, message = 'refused', more = {}) =>
      response.writeHead(status, more).end(JSON.stringify(wire.error(message), null, 2));
    if (headers.authorization && headers.authorization !== `Bearer ${KEY}`)
      return refuse(401, `Bad key ${headers.authorization}`);
    if (url !== wire.path) {
      others.push({ url, body });
      return wire.gets[url!] ? response.end(JSON.stringify(wire.gets[url!])) : refuse(404);
    }
    const prompt = body.model === 'small' && wire.promptOf(body, headers);
    if (!prompt) return refuse(400);
    asked.push({ ...prompt, body, authorization: headers.authorization, at: Date.now() });
    // DeepSeek keeps a waiting connection open with empty lines.
    const say = (answer, isCut?) => response.end(`\n\n${JSON.stringify(wire.answer(answer, isCut), null, 2)}`);
    return typeof reply === 'string' ? say(reply) : reply({ ...prompt, response, say, refuse });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as any).port}`;
  const own = type === 'gemini-cli' && { command: program('gemini'), apiKeyFile: 'key' };
  return { asked, others, provider: { type, url, model: 'small', ...own } };
}

export const QUESTION = { system: 'Be brief.', user: 'Grüße, 世界?', stage: 'test', version: 1, login: 'one' };

export function startModels(llm: any, home = temporaryHome()) {
  const logged: string[] = [];
  const config = { llm };
  writeFileSync(join(home.root, 'key'), `\ufeff${KEY}\r\n`);
  const log = pino({}, { write: (line) => logged.push(line) });
  const models = createLlms({ home, log, config: async () => config });
  onTestFinished(() => models.close());
  const forCall = async (signal = new AbortController().signal) => (await models.forCall(signal))!;
  let count = 0;
  /** A new question in a new call. */
  const ask = async (changes = {}) => (await forCall()).ask({ ...QUESTION, version: ++count, ...changes }, String);
  return { home, config, logged, models, forCall, ask };
}
