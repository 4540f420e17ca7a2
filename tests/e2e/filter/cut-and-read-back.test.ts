import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { realServer, server, startStack, textOf } from '../../support/stack';
import { filler, times } from '../../support/filter-samples';
import { handleOf, tokens } from '../../support/pipeline';

const WANTED = 'The lighthouse 🗼 keeper retired in 1987.';
const text = times(800, (index) => `## Part ${index}\r\n\r\n${index === 613 ? WANTED : filler(index, 60)}`).join(
  '\r\n\r\n',
);
let stack;
let path;

beforeAll(async () => {
  stack = await startStack();
  mkdirSync(join(stack.dir, 'files'));
  path = join(stack.dir, 'files', 'notes.md');
  writeFileSync(path, text);
  await stack.apply(server('files', { command: realServer('filesystem', join(stack.dir, 'files')) }));
  await stack.start('files');
});
afterAll(() => stack?.stop());

test.each([false, true])(
  'a file of 50,000 tokens is cut to the wanted part, and read back exactly (modern: %s)',
  async (modern) => {
    expect(tokens(text)).toBeGreaterThan(50_000);
    const agent = await stack.agent({ modern });
    const { tools } = await agent.listTools();
    expect(tools.find((tool) => tool.name === 'files__read_text_file').inputSchema.properties).toHaveProperty(
      '_intent',
    );

    const result = await agent.callTool({
      name: 'files__read_text_file',
      arguments: { path, _intent: 'when did the keeper retire' },
    });
    expect(textOf(result)).toContain(WANTED);
    expect(tokens(JSON.stringify(result))).toBeLessThanOrEqual(2000);

    let joined = '';
    for (let page = 1; ; page++) {
      const read = await agent.callTool({ name: 'read_result', arguments: { handle: handleOf(result), page } });
      if (read.isError) break;
      joined += read.content[0].text;
    }
    expect(joined).toBe(text);
  },
);
