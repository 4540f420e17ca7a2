// Two agents in two folders use the real filesystem, git and Playwright servers: first directly, then through mcpctl.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { browserPath } from '../../tests/support/chromium';
import { bin, realServer, server, startStack, textOf } from '../../tests/support/stack';

const installed = (script: string): string[] => [process.execPath, join(process.argv[2]!, 'node_modules', script)];
const COMMANDS = {
  files: realServer('filesystem', '.'),
  git: installed('@cyanheads/git-mcp-server/dist/index.js'),
  browser: [...installed('@playwright/mcp/cli.js'), '--headless', '--no-sandbox', '--executable-path', browserPath!],
};
const PROJECTS = ['shop', 'blog'];

type ServerName = keyof typeof COMMANDS;
type Launch = (name: ServerName) => string[];

interface Agent {
  project: string;
  folder: string;
  clients: Record<ServerName, Client>;
}

const stack = await startStack();
const site = createServer(({ url = '', headers }, response) => {
  const user = /^\/login\/(\w+)/.exec(url)?.[1];
  response.writeHead(200, { 'content-type': 'text/html', ...(user && { 'set-cookie': `user=${user}; Path=/` }) });
  response.end(`<title>Cookie ${headers.cookie ?? 'none'}</title>`);
}).listen(0, '127.0.0.1');
await once(site, 'listening');
const siteUrl = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;

const git = (cwd: string, ...args: string[]): string =>
  execFileSync('git', args, { cwd, env: stack.env, encoding: 'utf8' }).trim();

async function startAgent(base: string, project: string, launch: Launch): Promise<Agent> {
  const folder = join(base, project);
  // A further root, as with Claude Code's --add-dir, which only the roots can tell a server of.
  const roots = [folder, `${folder}-assets`];
  for (const root of roots) mkdirSync(root, { recursive: true });
  writeFileSync(join(folder, `${project}.txt`), `The notes of ${project}`);
  git(folder, 'init', '--quiet', '--initial-branch', project);
  git(folder, 'config', 'user.name', project);
  git(folder, 'config', 'user.email', `${project}@example.org`);
  git(folder, 'config', 'commit.gpgsign', 'false');

  const connect = async (name: ServerName): Promise<Client> => {
    const client = new Client({ name: 'two-agents', version: '1' }, { capabilities: { roots: {} } });
    client.setRequestHandler('roots/list', () => ({ roots: roots.map((root) => ({ uri: pathToFileURL(root).href })) }));
    const [command = '', ...args] = launch(name);
    const env = { ...stack.env, MCP_LOG_LEVEL: 'error', GIT_SIGN_COMMITS: 'false' };
    await client.connect(new StdioClientTransport({ command, args, env, cwd: folder, stderr: 'ignore' }));
    return client;
  };
  const clients = { files: await connect('files'), git: await connect('git'), browser: await connect('browser') };
  return { project, folder, clients };
}

async function call({ clients }: Agent, name: ServerName, tool: string, args = {}): Promise<string> {
  return textOf(await clients[name].callTool({ name: tool, arguments: args }));
}

const otherOf = ({ project }: Agent): string => PROJECTS.find((name) => name !== project)!;
const titleIn = (text: string): string => /Page Title: (.*)/.exec(text)?.[1] ?? text;

/** Both agents take each step before either takes the next, so that any shared state would show. */
const STEPS: [what: string, run: (agent: Agent) => Promise<string>, expected: string][] = [
  [
    'tool names',
    async ({ clients }) => {
      const lists = await Promise.all(Object.values(clients).map((client) => client.listTools()));
      return lists.flatMap(({ tools }) => tools.flatMap(({ name }) => (name === 'read_result' ? [] : name))).join();
    },
    'read_text_file,.*git_commit,.*browser_navigate',
  ],
  ['allowed folders', (agent) => call(agent, 'files', 'list_allowed_directories'), 'BASE/OWN\nBASE/OWN-assets$'],
  ['own file', (agent) => call(agent, 'files', 'read_text_file', { path: `${agent.project}.txt` }), 'notes of OWN'],
  [
    "the other's file",
    (agent) => call(agent, 'files', 'read_text_file', { path: `../${otherOf(agent)}/${otherOf(agent)}.txt` }),
    'Access denied',
  ],
  [
    'choosing a repository',
    async (agent) =>
      (await call(agent, 'git', 'git_set_working_dir', { path: agent.folder })).split('\n').sort().join(),
    'BASE/OWN',
  ],
  ['git add', (agent) => call(agent, 'git', 'git_add', { paths: [`${agent.project}.txt`] }), 'OWN\\.txt'],
  [
    'git commit',
    async (agent) => {
      await call(agent, 'git', 'git_commit', { message: `Work on ${agent.project}` });
      return git(agent.folder, 'log', '--all', '--format=%an: %s');
    },
    '^OWN: Work on OWN$',
  ],
  [
    'logging in',
    async (agent) =>
      titleIn(await call(agent, 'browser', 'browser_navigate', { url: `${siteUrl}/login/${agent.project}` })),
    '^Cookie none$',
  ],
  [
    'own cookie',
    async (agent) => titleIn(await call(agent, 'browser', 'browser_navigate', { url: siteUrl })),
    '^Cookie user=OWN$',
  ],
  [
    'a screenshot in the project',
    async (agent) => {
      const text = await call(agent, 'browser', 'browser_take_screenshot', { type: 'png', filename: 'shot.png' });
      return existsSync(join(agent.folder, 'shot.png')) ? 'saved' : text;
    },
    '^saved$',
  ],
];

/** What the agents got, step by step. */
async function play(way: string, launch: Launch): Promise<string[]> {
  const base = join(realpathSync(stack.dir), way);
  const agents: Agent[] = [];
  const answers: string[] = [];
  try {
    for (const project of PROJECTS) agents.push(await startAgent(base, project, launch));
    // A server that the agent starts takes up its roots at some time before a model makes its first call.
    if (way === 'direct') await sleep(1000);
    for (const [what, run, expected] of STEPS) {
      for (const agent of agents) {
        const answer = (await run(agent)).replaceAll(base, 'BASE');
        const complaint = `${way}, ${agent.project}, ${what}: ${answer}`;
        assert.match(answer, new RegExp(expected.replaceAll('OWN', agent.project)), complaint);
        answers.push(answer);
      }
      console.log(`ok  ${way}: ${what}`);
    }
  } finally {
    await Promise.all(agents.flatMap(({ clients }) => Object.values(clients).map((client) => client.close())));
  }
  return answers;
}

try {
  const specs = Object.entries(COMMANDS).map(([name, command]) => server(name, { command, isolation: 'agent' }));
  await stack.apply(...specs);
  const direct = await play('direct', (name) => COMMANDS[name]);
  const through = await play('mcpctl', (name) => [process.execPath, bin('mcplocal'), '--server', name]);
  assert.deepEqual(through, direct);
  console.log(`All ${direct.length} answers are the same through mcpctl as directly.`);
} finally {
  site.close().closeAllConnections();
  await stack.stop();
}
