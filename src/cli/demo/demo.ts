// Brings the stack up, applies a real server, and reads a large file the way an agent does.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { McpctlError } from '@mcpctl/shared/errors';
import { builtFile } from '@mcpctl/shared/local/daemons';
import { resolveHome, type Home } from '@mcpctl/shared/local/home';
import { shellWord } from '@mcpctl/shared/terminal';
import type { TrafficReport } from '@mcpctl/shared/traffic';
import { newManifest } from '../api/requests';
import { isOnPath, relayLaunch } from '../local/installation';
import { printLines } from '../output/print';
import { LOOK_UP, TABLE, writeTickets } from './tickets';

const SERVER = 'demo-filesystem';
const PROJECT = 'demo';
const PREVIEW_LINES = 12;
const PREVIEW_WIDTH = 200;

const mcpctl = (args: string[], input = '', output: 'pipe' | 'inherit' = 'pipe'): SpawnSyncReturns<string> =>
  spawnSync(process.execPath, [builtFile('mcpctl.cjs'), ...args], {
    input,
    stdio: ['pipe', output, output],
    encoding: 'utf8',
  });

/** How the user can run mcpctl for this home. */
function commandLine(home: Home): string {
  const setting = home.root === resolveHome({}).root ? '' : `MCPCTL_HOME=${shellWord(home.root)} `;
  return setting + (isOnPath('mcpctl') ? 'mcpctl' : `node ${shellWord(builtFile('mcpctl.cjs'))}`);
}

const stopped = (home: Home, cause: string): McpctlError =>
  new McpctlError('failed', `the demo stopped: ${cause}`, `To stop what it started: ${commandLine(home)} down`);

async function show(home: Home, args: string[], input?: string): Promise<void> {
  await printLines(['', `$ mcpctl ${args.join(' ')}`]);
  if (mcpctl(args, input, 'inherit').status !== 0) throw stopped(home, `"mcpctl ${args.join(' ')}" failed`);
}

function manifests(folder: string): string {
  const labels = { example: 'demo' };
  const description = 'Reads and writes the files of one folder';
  const server = { description, command: [process.execPath, builtFile('demo-server.js')], args: [folder] };
  const items = [
    newManifest('Server', { name: SERVER, labels }, server),
    newManifest('Project', { name: PROJECT, labels }, { servers: [SERVER] }),
  ];
  return JSON.stringify({ items });
}

function refuseToReplace(kind: string, name: string): void {
  const { status, stdout } = mcpctl(['get', kind, name, '-o', 'json']);
  if (status !== 0 || JSON.parse(stdout).metadata.labels?.example === 'demo') return;
  const hint = 'Run the demo in a home of its own: MCPCTL_HOME=~/trial mcpctl demo';
  throw new McpctlError('conflict', `you have a ${kind} "${name}", which the demo would replace`, hint);
}

/** What mcplocal has counted for the project: the CLI has no tokenizer. */
function tokensSoFar(home: Home, since: string): { tokensIn: number; tokensOut: number } {
  const { status, stdout, stderr } = mcpctl(['top', '--by', 'project', '--since', since, '-o', 'json']);
  if (status !== 0) throw stopped(home, stderr.trim());
  const { items } = JSON.parse(stdout) as TrafficReport;
  return items.find(({ project }) => project === PROJECT) ?? { tokensIn: 0, tokensOut: 0 };
}

async function readAsAgent(home: Home, path: string, intent: string): Promise<string> {
  const client = new Client({ name: 'mcpctl-demo', version: '1' });
  const env = { ...process.env, MCPCTL_HOME: home.root };
  const args = [builtFile('mcplocal.js'), '--project', PROJECT];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }));
  try {
    const result = await client.callTool({ name: `${SERVER}__read_text_file`, arguments: { path, _intent: intent } });
    const text = result.content.map((block) => (block.type === 'text' ? block.text : '')).join('\n');
    if (result.isError) throw stopped(home, text);
    return text;
  } finally {
    await client.close();
  }
}

function preview(text: string): string[] {
  const lines = text.split('\n');
  const shown = lines
    .slice(0, PREVIEW_LINES)
    .map((line) => `  | ${line.length > PREVIEW_WIDTH ? `${line.slice(0, PREVIEW_WIDTH)}…` : line}`);
  return lines.length > PREVIEW_LINES ? [...shown, `  (and ${lines.length - PREVIEW_LINES} more lines)`] : shown;
}

function nextSteps(home: Home): string[] {
  const { command, args, env } = relayLaunch(home, { project: PROJECT });
  const setting = env ? `-e MCPCTL_HOME=${shellWord(home.root)} ` : '';
  const alias = ['', 'Run mcpctl from here:', `  alias mcpctl=${shellWord(commandLine(home))}`];
  return [
    '',
    'Add it to Claude Code:',
    `  claude mcp add mcpctl ${setting}-- ${[command, ...args].map(shellWord).join(' ')}`,
    ...(isOnPath('mcpctl') ? [] : alias),
    '',
    'It keeps running in the background. To stop it and keep the data:',
    `  ${commandLine(home)} down`,
  ];
}

async function showCall(home: Home, path: string, intent: string): Promise<void> {
  await printLines(['', `An agent reads ${path} through mcplocal, with _intent "${intent}":`, '']);
  const since = new Date().toISOString();
  const before = tokensSoFar(home, since);
  const cut = await readAsAgent(home, path, intent);
  const after = tokensSoFar(home, since);
  const whole = (after.tokensIn - before.tokensIn).toLocaleString('en');
  const got = (after.tokensOut - before.tokensOut).toLocaleString('en');
  const figures = `The result has about ${whole} tokens. The agent got ${got}, and read_result gives it the rest.`;
  await printLines([...preview(cut), '', figures]);
}

export async function runDemo(home: Home): Promise<void> {
  await show(home, ['up']);
  refuseToReplace('server', SERVER);
  refuseToReplace('project', PROJECT);
  const folder = join(home.root, 'demo');
  const tickets = writeTickets(folder);
  await show(home, ['apply', '-f', '-'], manifests(folder));
  await show(home, ['instance', 'start', SERVER]);
  await show(home, ['get', 'servers']);
  await showCall(home, tickets, LOOK_UP);
  await showCall(home, tickets, TABLE);
  await printLines(nextSteps(home));
}
