// One stand-in for the APIs of Anthropic, OpenAI and Google. Its "model" makes a fixed series of tool calls.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';

export interface Call {
  server: string;
  tool: string;
  input: object;
}

/** What the model was offered, and what each of its calls gave. */
export interface Transcript {
  tools: string[];
  results: string[];
}

interface Dialect {
  path: RegExp;
  read(body: Fields): Transcript;
  /** The events of an answer that makes the call, or that ends the turn. */
  answer(call: Call | undefined, id: string): Fields[];
}

const LAST_WORDS = 'All steps are done.';
const itemsOf = (value: unknown): Fields[] => listOf(value).map(fieldsOf);

const anthropic: Dialect = {
  path: /^\/v1\/messages(\?|$)/,
  read: ({ tools, messages }) => ({
    tools: itemsOf(tools).map(({ name }) => String(name)),
    results: itemsOf(messages)
      .flatMap(({ content }) => itemsOf(content))
      .flatMap(({ type, content }) => (type === 'tool_result' ? JSON.stringify(content) : [])),
  }),
  answer(call, id) {
    const usage = { input_tokens: 1, output_tokens: 1 };
    const block = call
      ? { type: 'tool_use', id, name: `mcp__${call.server}__${call.tool}`, input: {} }
      : { type: 'text', text: '' };
    const delta = call
      ? { type: 'input_json_delta', partial_json: JSON.stringify(call.input) }
      : { type: 'text_delta', text: LAST_WORDS };
    return [
      {
        type: 'message_start',
        message: { id: `msg_${id}`, type: 'message', role: 'assistant', model: 'mock', content: [], usage },
      },
      { type: 'content_block_start', index: 0, content_block: block },
      { type: 'content_block_delta', index: 0, delta },
      { type: 'content_block_stop', index: 0 },
      { type: 'message_delta', delta: { stop_reason: call ? 'tool_use' : 'end_turn' }, usage },
      { type: 'message_stop' },
    ];
  },
};

const openai: Dialect = {
  path: /^\/v1\/responses(\?|$)/,
  read: ({ tools, input }) => ({
    // Codex offers each server's tools as a namespace.
    tools: itemsOf(tools).flatMap(({ type, name, tools: members }) =>
      type === 'namespace' ? itemsOf(members).map((member) => `${name}__${member.name}`) : String(name ?? type),
    ),
    results: itemsOf(input).flatMap(({ type, output }) =>
      type === 'function_call_output' ? JSON.stringify(output) : [],
    ),
  }),
  answer(call, id) {
    const item = call
      ? {
          type: 'function_call',
          call_id: id,
          namespace: `mcp__${call.server}`,
          name: call.tool.replaceAll('-', '_'),
          arguments: JSON.stringify(call.input),
        }
      : { type: 'message', role: 'assistant', content: [{ type: 'output_text', text: LAST_WORDS }] };
    return [
      { type: 'response.created', response: { id } },
      { type: 'response.output_item.done', item },
      { type: 'response.completed', response: { id } },
    ];
  },
};

const google: Dialect = {
  path: /:streamGenerateContent/,
  read: ({ tools, contents }) => ({
    tools: itemsOf(tools).flatMap(({ functionDeclarations }) =>
      itemsOf(functionDeclarations).map(({ name }) => String(name)),
    ),
    results: itemsOf(contents)
      .flatMap(({ parts }) => itemsOf(parts))
      .flatMap(({ functionResponse }) => (functionResponse ? JSON.stringify(fieldsOf(functionResponse).response) : [])),
  }),
  answer(call) {
    const part = call
      ? { functionCall: { name: `mcp_${call.server}_${call.tool}`, args: call.input } }
      : { text: LAST_WORDS };
    return [{ candidates: [{ content: { role: 'model', parts: [part] }, finishReason: 'STOP' }] }];
  },
};

export async function startModelApi(calls: Call[]): Promise<{ url: string; transcript: Transcript; close(): void }> {
  const transcript: Transcript = { tools: [], results: [] };
  const server = createServer(async (request, response) => {
    const dialect = [anthropic, openai, google].find(({ path }) => path.test(request.url ?? ''));
    if (!dialect || request.method !== 'POST') return void response.writeHead(404).end();
    const { tools, results } = dialect.read(fieldsOf(await json(request)));
    // An agent's side questions, such as for a title, come without tools.
    if (tools.length > 0) Object.assign(transcript, { tools, results });
    const events = dialect.answer(tools.length > 0 ? calls[results.length] : undefined, `call_${results.length}`);
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.end(
      events.map((event) => `${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`).join(''),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, transcript, close: () => server.close().closeAllConnections() };
}
