import { readFileSync } from 'node:fs';
import type { ToolInfo } from '@mcpctl/library/api';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { safeJson } from '@mcpctl/shared/terminal';
import type { EmbeddedServer } from '../standalone/run';

/** One file that needs only Node. It has no import or require of its own, so it runs under any name and in any package. */
export function standaloneCli(server: string, tools: ToolInfo[], project?: string): string {
  const embedded: EmbeddedServer = { server, project, tools };
  const json = JSON.stringify(embedded, (_key, value: unknown) => (typeof value === 'bigint' ? Number(value) : value));
  return `#!/usr/bin/env node
// Written by "mcpctl generate cli". It holds no address and no credential. Run that again when a tool changes.
((require, embedded) => {
${readFileSync(new URL('./standalone.txt', import.meta.url), 'utf8')}
standalone.main(JSON.parse(embedded));
})(process.getBuiltinModule('node:module').createRequire(process.argv[1]), ${safeJson(stringifyJson(json))});
`;
}
