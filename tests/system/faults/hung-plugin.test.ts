import { expect, onTestFinished, test } from 'vitest';
import { model, save } from '../../support/proxymodels';
import { fixture, project, server, startStack, textOf } from '../../support/stack';

test('a daemon that a proxy model hangs is replaced, and that one is off until it is changed', async () => {
  const stack = await startStack();
  onTestFinished(() => stack.stop());
  const backtracking = `async callTool(call, next) { await next(); /^(a+)+$/.test('a'.repeat(99) + 'b'); }`;
  save(stack.home, {
    'proxymodels/greedy.ts': model(`extends: 'tidy', ${backtracking}`),
    'proxymodels/tidy.ts': model(`stages: [{ text: (text) => text + '!' }]`),
  });
  await stack.apply(
    server('s', { command: fixture('awkward') }),
    project('p', { proxyModel: 'greedy', servers: ['s'] }),
  );
  await stack.start('s');
  const agent = await stack.agent({ project: 'p' });
  const echo = () => agent.callTool({ name: 's__echo', arguments: {} }).then(textOf, String);
  const hung = stack.daemon('mcplocal').pid;

  expect(await echo()).toContain('the mcplocal daemon stopped during this request');
  // An agent on HTTP starts no daemon, so the next one must come unasked.
  await expect.poll(() => stack.daemon('mcplocal').pid).not.toBe(hung);
  expect(await echo()).toBe('{}');
  const listed = await stack.must(['get', 'proxymodels']);
  expect(listed).toMatch(/^greedy +failed.*before mcplocal hung/m);
  expect(listed).toMatch(/^tidy +ok/m);

  save(stack.home, { 'proxymodels/greedy.ts': model(`extends: 'tidy'`) });
  await expect.poll(echo).toBe('{}!');
});
