#!/usr/bin/env node
import { runCommand } from '@mcpctl/shared/daemon/entry';
import { McpctlError } from '@mcpctl/shared/errors';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';
import type { Selection } from './pipeline/types';
import { runRelay } from './relay/relay';

const HELP = `Usage: mcplocal [--project NAME]   speak MCP on stdio; this is what an agent launches
       mcplocal --server NAME      the same for one server, under its own tool names
       mcplocal serve              run the daemon; the other forms start it when needed

Without a project, the agent sees every server that the user may run: those of the current
mcpd, and those of the context "local". --context NAME, or MCPCTL_CONTEXT, binds it to one mcpd.
--max-name-length N shortens longer tool names, to leave room for the client's prefix.
--code, or --code=read-only, adds the tool run_code, whose calls the client's own permissions cannot see.

Environment:
  MCPLOCAL_MCPD_URL, MCPLOCAL_MCPD_TOKEN   use these in place of the stored login
  MCPLOCAL_HTTP_HOST, MCPLOCAL_HTTP_PORT   where the daemon listens (127.0.0.1:3200, or a free port)
  MCPLOCAL_LOG_LEVEL                       of the daemon's log (info)

Example:
  claude mcp add mcpctl -- mcplocal --project support`;

type Flags = Selection & { context?: string };

const CODE_FLAGS: Record<string, Flags['code']> = { '--code': true, '--code=read-only': 'read-only' };
const FLAGS: Record<string, { name: Exclude<keyof Flags, 'code'>; hint: string }> = {
  '--project': { name: 'project', hint: 'Try: mcpctl get projects' },
  '-p': { name: 'project', hint: 'Try: mcpctl get projects' },
  '--server': { name: 'server', hint: 'Try: mcpctl get servers' },
  '--max-name-length': { name: 'maxNameLength', hint: 'Give a number from 24 to 99.' },
  '--context': { name: 'context', hint: 'Try: mcpctl context list' },
};

function parseFlags(args: string[]): Flags {
  const code = args.findLast((arg) => Object.hasOwn(CODE_FLAGS, arg));
  const words = args.filter((arg) => arg !== code).flatMap((arg) => /^(--[a-z-]+)=(.*)$/s.exec(arg)?.slice(1) ?? arg);
  const given: Flags = code ? { code: CODE_FLAGS[code] } : {};
  for (let at = 0; at < words.length; at += 2) {
    const [word = '', value] = words.slice(at);
    const flag = Object.hasOwn(FLAGS, word) ? FLAGS[word] : undefined;
    if (!flag || given[flag.name]) throw new McpctlError('usage', `unknown argument "${word}"`, 'Try: mcplocal --help');
    if (!value)
      throw new McpctlError('usage', `${word} needs a ${flag.name === 'maxNameLength' ? 'number' : 'name'}`, flag.hint);
    if (flag.name === 'maxNameLength' && !/^(2[4-9]|[3-9]\d)$/.test(value))
      throw new McpctlError('usage', `${word} cannot be "${value}"`, flag.hint);
    given[flag.name] = value;
  }
  return given;
}

/** An unknown context ends the relay, since no later request could work. The daemon finds `local` by itself. */
async function checkContext(home: Home, name: string): Promise<void> {
  const { findContext } = await import('@mcpctl/shared/local/contexts');
  const { readConfig } = await import('@mcpctl/shared/local/config');
  await findContext(await readConfig(home), name);
}

await runCommand('mcplocal', HELP, async (args) => {
  const home = resolveHome();
  if (args.length === 1 && args[0] === 'serve') return (await import('./daemon')).runDaemon(home);
  const { context = process.env.MCPCTL_CONTEXT || undefined, ...selection } = parseFlags(args);
  if (context && context !== 'local') await checkContext(home, context);
  runRelay(home, selection, context);
});
