// One run of Claude Code through mcplocal, and all that it left behind.
import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { AuditEntry } from '@mcpctl/shared/api';
import { project, realServer, server, type Stack } from '../../tests/support/stack';
import { startMockApi, type ModelRequest, type Plan } from './mock-api';

export const PREFIX = 'mcp__mcpctl__';
export const FINDING = 'A new firewall rule closed port 80, so the challenge never arrived.';
export const TICKETS = JSON.stringify(
  Array.from({ length: 2000 }, (_, index) => ({
    id: `OPS-${index}`,
    title: index === 1617 ? 'Certificate renewal failed' : `Queue ${index % 23} is slow`,
    finding: index === 1617 ? FINDING : `The disk of web-${index % 41} was full.`,
  })),
  null,
  2,
);
const TIMEOUT_MS = 180_000;

export interface Session {
  output: string;
  requests: ModelRequest[];
  /** The tools as mcplocal lists them. */
  tools: { name: string; description?: string; inputSchema: object }[];
  instructions: string;
  /** Oldest first. */
  audit: AuditEntry[];
}

function routingFor(path: string): Plan {
  const call = (tool: string, input: object): ReturnType<Plan[string]> => ({ name: PREFIX + tool, input });
  const handleIn = (text: string): string | undefined => /\br_[a-zA-Z0-9]+/.exec(text)?.[0];
  return {
    echo: () => call('everything__echo', { message: 'héllo, 世界' }),
    cut: () => call('files__read_text_file', { path, _intent: 'why did the certificate renewal fail?' }),
    page: (resultOf) => call('read_result', { handle: handleIn(resultOf('cut')), page: 1 }),
    overview: () => call('files__read_text_file', { path }),
    image: () => call('everything__get-tiny-image', {}),
    structured: () => call('everything__get-structured-content', { location: 'Chicago' }),
    failure: () => call('files__read_text_file', { path: `${path}.missing` }),
  };
}

async function runClaude(claude: string, stack: Stack, apiUrl: string): Promise<string> {
  const [home, cwd] = [join(stack.dir, 'claude-home'), join(stack.dir, 'workspace')];
  for (const folder of [home, cwd]) mkdirSync(folder);
  await stack.must(['claude', 'generate', '--project', 'work'], { cwd });
  const args = ['-p', 'Follow the plan.', '--strict-mcp-config', '--mcp-config', '.mcp.json'];
  const env = {
    // Claude Code hands these on to mcplocal, which then knows no default port or socket either.
    ...stack.env,
    HOME: home,
    ANTHROPIC_BASE_URL: apiUrl,
    ANTHROPIC_API_KEY: 'made-up',
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
    ENABLE_TOOL_SEARCH: 'false',
  };
  const running = promisify(execFile)(claude, [...args, '--allowedTools', 'mcp__mcpctl'], {
    cwd,
    env,
    timeout: TIMEOUT_MS,
  });
  running.child.stdin?.end();
  return (await running).stdout;
}

export async function runSession(claude: string, stack: Stack): Promise<Session> {
  const files = join(stack.dir, 'files');
  mkdirSync(files);
  writeFileSync(join(files, 'tickets.json'), TICKETS);
  await stack.apply(
    server('everything', { command: realServer('everything') }),
    server('files', { command: realServer('filesystem', files) }),
    project('work', { servers: ['everything', 'files'] }),
  );
  await stack.start('everything', 'files');

  const api = await startMockApi(routingFor(join(files, 'tickets.json')));
  const output = await runClaude(claude, stack, api.url).finally(api.close);
  const agent = await stack.agent({ project: 'work' });
  const { tools } = await agent.listTools();
  const entries = (await stack.audit()) as AuditEntry[];
  const audit = entries.filter(({ action }) => action === 'tools/call').toReversed();
  return { output, requests: api.requests, tools, instructions: agent.getInstructions() ?? '', audit };
}
