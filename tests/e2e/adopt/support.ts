import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { commandLineOf, standardFields } from '../../../src/cli/editors/launch-fields';
import { textOf, type Stack } from '../../support/stack';
import { WITNESS } from '../import/samples';

export const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

export const witness = (args: string[] = [], rest: object = {}) => ({
  command: process.execPath,
  args: [WITNESS, ...args],
  ...rest,
});

/** Launches an entry as its client would, and returns its tools' names and what its server was given. */
export async function launch(stack: Stack, entry: unknown, cwd: string, shell: Record<string, string> = {}) {
  const [command, ...args] = commandLineOf(entry);
  const own = Object.entries(standardFields(entry).env ?? {}).map(([name, value]) => [
    name,
    value.replace(/\$\{(?:env:)?(\w+)(:-)?\}/g, (_whole, variable) => shell[variable] ?? ''),
  ]);
  const client = new Client({ name: 'test-agent', version: '1' });
  await client.connect(
    new StdioClientTransport({
      command: command!,
      args,
      cwd,
      env: { ...stack.env, ...shell, ...Object.fromEntries(own) },
    }),
  );
  try {
    const tools = (await client.listTools()).tools.map(({ name }) => name);
    const result = await client.callTool({ name: tools.find((name) => name.endsWith('seen'))!, arguments: {} });
    return { tools, ...JSON.parse([...textOf(result)].reverse().join('')) };
  } finally {
    await client.close();
  }
}
