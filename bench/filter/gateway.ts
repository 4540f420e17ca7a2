import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base';
import { project, server, textOf, type Stack } from '../../tests/support/stack';

export type Read = (path: string, intent?: string) => Promise<string>;

export const tokensOf = (text: string): number => countTokens(text, { disallowedSpecial: new Set() });

export function saved(stack: Stack, name: string, text: string): string {
  writeFileSync(join(stack.dir, name), text);
  return join(stack.dir, name);
}

/** A project with the file server, under this budget or else with the defaults. */
export async function filesProject(stack: Stack, budget?: number, name = 'files'): Promise<string> {
  const command = [process.execPath, fileURLToPath(new URL('file-server.mjs', import.meta.url))];
  const projectName = `${name}-${budget ?? 'default'}`;
  await stack.apply(server(name, { command }), project(projectName, { servers: [name], filter: { budget } }));
  await stack.start(name);
  return projectName;
}

export const readerOf =
  (agent: Awaited<ReturnType<Stack['agent']>>, name = 'files'): Read =>
  async (path, intent) => {
    const result = await agent.callTool({ name: `${name}__read`, arguments: { path, _intent: intent } });
    if (result.isError) throw new Error(textOf(result));
    return textOf(result);
  };

/** Reads files as an agent does, through the built `mcplocal`. */
export async function readerWith(stack: Stack, budget?: number, name = 'files'): Promise<Read> {
  return readerOf(await stack.agent({ project: await filesProject(stack, budget, name) }), name);
}

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Prints whether a target is met. */
export function target(isMet: boolean, what: string): boolean {
  console.log(`${isMet ? 'ok  ' : 'MISS'} ${what}`);
  return isMet;
}
