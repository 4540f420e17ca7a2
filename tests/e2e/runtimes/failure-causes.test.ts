import { afterAll, beforeAll, expect, test } from 'vitest';
import { server, startStack, type Stack } from '../../support/stack';

let stack: Stack;
beforeAll(async () => void (stack = await startStack()));
afterAll(() => stack?.stop());

test.each([
  ['module', `require('left-padd')`, "Its last output: Error: Cannot find module 'left-padd'"],
  ['socket', `net.connect(process.env.HOME + '/none.sock')`, 'Its last output: Error: connect ENOENT'],
])('the first error names the cause (%s), and the server is not run again for it', async (name, source, cause) => {
  await stack.apply(server(name, { command: [process.execPath, '-e', source] }));
  const { stderr } = await stack.cli(['instance', 'start', name]);
  expect(stderr).toContain(cause);
  expect(stderr).not.toContain('Node.js v');
  expect(await stack.must(['logs', name])).not.toContain('older handshake');
});

test('apply warns of data that is on no volume', async () => {
  const { warnings } = await stack.apply(server('notes', { package: 'npm:@modelcontextprotocol/server-memory' }));
  expect(warnings).toEqual([expect.stringContaining('its data is on no volume')]);
});
