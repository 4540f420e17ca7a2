import { resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { readConfig, type Config } from '@mcpctl/shared/local/config';
import { contextAt, contextsOf } from '@mcpctl/shared/local/contexts';
import type { Home } from '@mcpctl/shared/local/home';
import { updateContext } from './settings';

/** A name for a new context: `stem`, with a number if that is taken. */
export function freeContextName(config: Config, stem: string): string {
  const taken = contextsOf(config).map(({ name }) => name);
  let free = stem;
  for (let number = 2; taken.includes(free); number++) free = `${stem}-${number}`;
  return free;
}

/** Makes `caFile` the authorities of an mcpd, in the context of its URL, and takes that back if `work` fails. */
export async function withAuthorities<Result>(
  home: Home,
  mcpdUrl: string,
  caFile: string | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (caFile === undefined) return work();
  if (!mcpdUrl.startsWith('https:'))
    throw new McpctlError('usage', `--ca-file has no effect on ${mcpdUrl}`, 'Use https://, or leave it out.');
  const { readAuthorities } = await import('@mcpctl/shared/outbound/certificates');
  readAuthorities(resolve(caFile));
  const config = await readConfig(home);
  const old = contextAt(config, mcpdUrl);
  const name = old?.name ?? freeContextName(config, new URL(mcpdUrl).hostname.replace(/[^\w.-]/g, ''));
  await updateContext(home, name, { ...old, mcpdUrl, caFile: resolve(caFile) });
  try {
    return await work();
  } catch (error) {
    await updateContext(home, name, old);
    throw error;
  }
}
