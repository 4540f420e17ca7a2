import { DEFAULT_MCPD_PORT } from '../api';
import { McpctlError } from '../errors';
import { isFields, type Fields } from '../rpc/messages';
import { assertFormatVersion, readTextIfPresent } from './files';
import type { Home } from './home';

export const CONFIG_VERSION = 1;

/** The content of config.json. */
export interface Config extends Fields {
  mcpdUrl?: string;
  /** Set only to use an mcplocal that mcpctl does not start itself. */
  mcplocalUrl?: string;
  /** Checked by `contextsOf`, where it is used. */
  contexts?: unknown;
  /** Checked by mcplocal, which alone uses it. */
  llm?: unknown;
}

/** Parses a JSON object as people save it, with comments and trailing commas. An empty file is an empty object. */
export async function parseJsonObject(text: string, source: string): Promise<Fields> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    const { parse, printParseErrorCode } = await import('jsonc-parser');
    const errors: import('jsonc-parser').ParseError[] = [];
    value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
    if (errors[0]) {
      const line = text.slice(0, errors[0].offset).split(/\r\n?|\n/).length;
      const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
      throw new McpctlError('invalid', `${source}:${line}: not valid JSON: ${fault.toLowerCase()}`, 'Mend that line.');
    }
  }
  if (!isFields(value)) throw new McpctlError('invalid', `${source} is not a JSON object`, 'Wrap its content in { }.');
  return value;
}

/** An http(s) URL without its final slash. `source` names where the value came from. */
export function parseBaseUrl(value: unknown, source: string): string {
  const url = typeof value === 'string' && URL.parse(value);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash) {
    throw new McpctlError('invalid', `${source} is not a plain http(s) URL`, 'Write it as http://HOST:PORT.');
  }
  return url.href.replace(/\/+$/, '');
}

/** Refuses a later release's file, and checks no value: a command may be about to replace a faulty one. */
export async function readConfigFields(home: Home): Promise<Fields> {
  const fields = await parseJsonObject(readTextIfPresent(home.config) ?? '{}', home.config);
  assertFormatVersion(home.config, fields.version, CONFIG_VERSION);
  return fields;
}

export async function readConfig(home: Home): Promise<Config> {
  const config: Config = await readConfigFields(home);
  for (const key of ['mcpdUrl', 'mcplocalUrl'] as const) {
    if (config[key] !== undefined) config[key] = parseBaseUrl(config[key], `${key} in ${home.config}`);
  }
  return config;
}

export function mcpdUrlOf(config: Config, env: NodeJS.ProcessEnv = process.env): string {
  if (env.MCPLOCAL_MCPD_URL) return parseBaseUrl(env.MCPLOCAL_MCPD_URL, 'MCPLOCAL_MCPD_URL');
  return config.mcpdUrl ?? `http://127.0.0.1:${DEFAULT_MCPD_PORT}`;
}
