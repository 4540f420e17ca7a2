// Checks what the model would have received from Claude Code, whose path is the argument, and what mcpd recorded.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { countTokens } from 'gpt-tokenizer';
import { startStack } from '../../tests/support/stack';
import { blocksOf, findResult, LAST_WORDS, textOf, type Block } from './mock-api';
import { FINDING, PREFIX, runSession, TICKETS } from './session';

const stack = await startStack();
const { output, requests, tools, instructions, audit } = await runSession(process.argv[2]!, stack).finally(() =>
  stack.stop(),
);
const [first, last] = [requests[0], requests.at(-1)];
assert.ok(first && last, `Claude Code never asked the model. It printed: ${output}`);

const resultOf = (step: string): Block => findResult(last, step) ?? assert.fail(`no result for the step "${step}"`);
const textFrom = (step: string): string => textOf(resultOf(step).content);

await test('Claude Code ends with the words of the model', () => {
  assert.equal(output.trim(), LAST_WORDS);
});

await test('the first request offers every tool, with its name, description and schema unchanged', () => {
  const offered = (first.tools ?? []).filter(({ name }) => name.startsWith(PREFIX));
  assert.deepEqual(
    Object.fromEntries(offered.map(({ name, description, input_schema }) => [name, [description, input_schema]])),
    Object.fromEntries(tools.map(({ name, description, inputSchema }) => [PREFIX + name, [description, inputSchema]])),
  );
  assert.ok(offered.find(({ name }) => name.endsWith('files__read_text_file'))?.input_schema.properties?.['_intent']);
});

await test('the model is told how to use _intent', () => {
  const prompt = [first.system, ...first.messages.map(({ content }) => content)].map(textOf).join('\n');
  const [advice = ''] = instructions.split('\n');
  assert.match(advice, /_intent.*read_result/);
  assert.ok(prompt.includes(advice));
});

await test('a small result arrives as it is', () => {
  assert.equal(textFrom('echo'), 'Echo: héllo, 世界');
});

await test('a large file with _intent arrives cut to the budget, with the answer in it', (context) => {
  const [before, after] = [countTokens(TICKETS), countTokens(textFrom('cut'))];
  context.diagnostic(`${before} tokens became ${after}`);
  assert.ok(textFrom('cut').includes(FINDING), textFrom('cut'));
  assert.ok(before > 25_000 && after <= 2000);
});

await test('read_result gives the start of the original', () => {
  const page = blocksOf(resultOf('page').content)[0]?.text ?? '';
  assert.ok(page.length > 1000 && TICKETS.startsWith(page), page.slice(0, 500));
});

await test('without _intent, the file arrives as an overview and is not refused for its size', () => {
  assert.ok(!resultOf('overview').is_error);
  assert.match(textFrom('overview'), /^\[mcpctl: r_\w+ has \d+ characters/);
  assert.ok(countTokens(textFrom('overview')) <= 10_000);
});

await test('an image stays an image, structured content stays JSON, and a failure stays a failure', () => {
  assert.ok(blocksOf(resultOf('image').content).some(({ source }) => source?.media_type === 'image/png'));
  assert.ok('temperature' in JSON.parse(textFrom('structured')));
  assert.equal(resultOf('failure').is_error, true);
  assert.match(textFrom('failure'), /ENOENT/);
});

await test('the audit log has each call to a server once, without _intent, and none for read_result', () => {
  assert.deepEqual(
    audit.map(({ project, server, target, outcome }) => `${project} ${server}/${target} ${outcome}`),
    [
      'work everything/echo ok',
      'work files/read_text_file ok',
      'work files/read_text_file ok',
      'work everything/get-tiny-image ok',
      'work everything/get-structured-content ok',
      'work files/read_text_file error',
    ],
  );
  assert.deepEqual(Object.keys(JSON.parse(audit[1]?.arguments ?? '{}')), ['path']);
  assert.ok(audit.every(({ user, connection }) => user && connection === audit[0]?.connection));
});
