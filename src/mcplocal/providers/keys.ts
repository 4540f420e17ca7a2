import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { readTextIfPresent } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import type { ProviderConfig } from './config';

const VENDOR_VARIABLES: Partial<Record<ProviderConfig['type'], string>> = {
  openai: 'OPENAI_API_KEY',
  deepseek: 'DEEPSEEK_API_KEY',
  anthropic: 'ANTHROPIC_API_KEY',
};

/** A path of the configuration: from the user's home after `~/`, and otherwise from MCPCTL_HOME. */
export function pathIn(home: Home, path: string): string {
  return path.startsWith('~/') ? resolve(homedir() + path.slice(1)) : resolve(home.root, path);
}

/** Read for each request, so that a changed key file needs no restart. */
export function apiKeyOf({ type, url, apiKeyEnv, apiKeyFile }: ProviderConfig, home: Home): string | undefined {
  // Unless it is named, a vendor's key goes only to that vendor's own address.
  const variable = apiKeyEnv ?? (url ? undefined : VENDOR_VARIABLES[type]);
  if (!variable && !apiKeyFile) return undefined;
  const path = apiKeyFile && pathIn(home, apiKeyFile);
  const key = (path ? readTextIfPresent(path) : process.env[variable!])?.trim();
  // An error of fetch about a bad header would quote the key.
  if (key && /^[!-~]+$/.test(key)) return key;
  throw new Error(`${path ?? `the variable ${variable} of the mcplocal daemon`} does not hold an API key on one line`);
}

/** What a provider said of a failure, fit for a log: on one line, short, and without the key. */
export function reasonOf(text: string, key: string | undefined): string {
  return (key ? text.replaceAll(key, '***') : text).replace(/\s+/g, ' ').trim().slice(0, 300);
}

/** The daemon's environment without mcpctl's own credentials, for the programs that it starts. */
export function childEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(MCPLOCAL_|MCPD_|DATABASE_URL$)/.test(name)),
  );
}
