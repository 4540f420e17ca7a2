import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { chooseWithLlm } from '../../../src/mcplocal/results/llm/pick';
import { startModels } from './stand-ins';

const { MCPCTL_TEST_LLM: real, MCPCTL_TEST_GEMINI: gemini } = process.env;

test.skipIf(!real)(
  'a real model picks an excerpt (MCPCTL_TEST_LLM holds a provider as JSON)',
  { timeout: 900_000 },
  async () => {
    const { models, forCall, logged } = startModels({ providers: [JSON.parse(real!)], deadline: '60s' });
    await (await models.chain()).providers[0]!.warm();
    const texts = [
      'The car park is full.',
      'The automobile would not start: its battery was flat.',
      'Lunch is at noon.',
    ];
    const offer = { candidates: texts.map((text, index) => ({ index, text })), lists: [] };
    const choice: any = await chooseWithLlm(await forCall(), 'one', 'why did the car fail', offer);
    expect(logged).toEqual([]);
    expect(choice.picks[0]).toBe(1);
  },
);

test.skipIf(!gemini)(
  'the real Gemini CLI can call no tool, reads no file and reports a cut (MCPCTL_TEST_GEMINI is its path)',
  { timeout: 180_000 },
  async () => {
    const bodies: any[] = [];
    const server = createServer(async (request, response) => {
      bodies.push(await json(request));
      if (JSON.stringify(bodies.at(-1)).includes('refuse this'))
        return response.writeHead(400).end('{"error": {"code": 400, "message": "API key not valid"}}');
      const finishReason = JSON.stringify(bodies.at(-1)).includes('cut this') ? 'MAX_TOKENS' : 'STOP';
      const candidates = [{ content: { role: 'model', parts: [{ text: '[2]' }] }, finishReason }];
      const usageMetadata = { promptTokenCount: 100, candidatesTokenCount: 7, totalTokenCount: 107 };
      response.writeHead(200, { 'content-type': 'text/event-stream' });
      return response.end(`data: ${JSON.stringify({ candidates, usageMetadata })}\n\n`);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const url = `http://127.0.0.1:${(server.address() as any).port}`;
    const provider = { type: 'gemini-cli', model: 'gemini-2.5-flash', command: [gemini], url, apiKeyFile: 'key' };
    const { home, ask, models, logged } = startModels({ providers: [provider], deadline: '60s' });
    for (const name of ['GEMINI.md', 'notes.txt']) writeFileSync(join(home.root, name), 'private words');

    expect(await ask({ user: `/help @${join(home.root, 'notes.txt')} @../system.md` }), logged.join()).toBe('[2]');
    expect(bodies).toHaveLength(1);
    expect(bodies[0].tools).toMatchObject([{ functionDeclarations: [{ name: 'list_background_processes' }] }]);
    expect(bodies[0].toolConfig.functionCallingConfig.mode).toBe('NONE');
    expect(JSON.stringify(bodies[0].systemInstruction)).toContain('Be brief.');
    expect(JSON.stringify(bodies[0].contents)).not.toContain('Be brief.');
    expect(JSON.stringify(bodies)).not.toContain('private words');
    expect(await models.status()).toMatchObject([{ inputTokens: 100, outputTokens: 7 }]);
    expect(await ask({ user: 'refuse this' })).toBeUndefined();
    expect(logged.join()).toContain('API key not valid');
    expect(await ask({ user: 'cut this' })).toBeUndefined();
    expect(logged.join()).toContain('cut by Google, with the reason MAX_TOKENS');
  },
);
