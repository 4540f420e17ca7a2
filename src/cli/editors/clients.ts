// The one declaration of each MCP client, from which `import`, `config sources`, `client` and `claude` work.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Fields } from '@mcpctl/shared/rpc/messages';

/** What decides where a client's files are, and what their variables stand for. */
export interface Machine {
  home: string;
  cwd: string;
  platform: string;
  env: NodeJS.ProcessEnv;
}

export const thisMachine = (): Machine => ({
  home: homedir(),
  cwd: process.cwd(),
  platform: process.platform,
  env: process.env,
});

export interface ClientSpec {
  title: string;
  /** The field that holds the entries by name. */
  key: string;
  userFiles(machine: Machine): string[];
  /** Relative to a project's folder. */
  projectFiles: string[];
  /** Files that are read and never written, with the entries under `mcp`. */
  formerFiles?(machine: Machine): string[];
  /** `braces` is `${VAR}` and its kin; `bare` adds `$VAR`, and `files` adds `${file:PATH}`. */
  variables?: 'braces' | 'bare' | 'files';
  /** The unit of an entry's `timeout`, where it is not milliseconds. */
  timeoutUnitMs?: number;
  /** Its servers start in the folder of the file, and not in that of the project. */
  startsBesideFile?: boolean;
  /** Started from a dock or a menu, and so without the shell's PATH. */
  desktop?: boolean;
  /** What an entry needs beside `command`, `args` and `env`. */
  entryFields?: Fields;
}

const xdgConfig = ({ env, home }: Machine): string => env.XDG_CONFIG_HOME || join(home, '.config');

const appData = (machine: Machine): string =>
  machine.platform === 'darwin' ? join(machine.home, 'Library/Application Support') : xdgConfig(machine);

const vsCodeFiles = (machine: Machine, file: string): string[] =>
  ['Code', 'Code - Insiders'].map((edition) => join(appData(machine), edition, 'User', file));

/** Where two entries want one name, the earlier client's gets it. */
export const CLIENTS = {
  'claude-code': {
    title: 'Claude Code',
    key: 'mcpServers',
    userFiles: ({ env, home }) => [join(env.CLAUDE_CONFIG_DIR || home, '.claude.json')],
    projectFiles: ['.mcp.json'],
    variables: 'braces',
  },
  'claude-desktop': {
    title: 'Claude Desktop',
    key: 'mcpServers',
    userFiles: (machine) => [join(appData(machine), 'Claude/claude_desktop_config.json')],
    projectFiles: [],
    desktop: true,
  },
  cursor: {
    title: 'Cursor',
    key: 'mcpServers',
    userFiles: ({ home }) => [join(home, '.cursor/mcp.json')],
    projectFiles: ['.cursor/mcp.json'],
    variables: 'braces',
    desktop: true,
  },
  windsurf: {
    title: 'Windsurf',
    key: 'mcpServers',
    userFiles: ({ home }) => [join(home, '.codeium/windsurf/mcp_config.json')],
    projectFiles: [],
    variables: 'files',
    desktop: true,
  },
  vscode: {
    title: 'VS Code',
    key: 'servers',
    userFiles: (machine) => vsCodeFiles(machine, 'mcp.json'),
    projectFiles: ['.vscode/mcp.json'],
    formerFiles: (machine) => vsCodeFiles(machine, 'settings.json'),
    variables: 'braces',
    desktop: true,
    entryFields: { type: 'stdio' },
  },
  gemini: {
    title: 'Gemini CLI',
    key: 'mcpServers',
    userFiles: ({ home }) => [join(home, '.gemini/settings.json')],
    projectFiles: ['.gemini/settings.json'],
    variables: 'bare',
  },
  zed: {
    title: 'Zed',
    key: 'context_servers',
    userFiles: (machine) => [
      join(machine.platform === 'darwin' ? join(machine.home, '.config') : xdgConfig(machine), 'zed/settings.json'),
    ],
    projectFiles: ['.zed/settings.json'],
    timeoutUnitMs: 1000,
    desktop: true,
  },
  codex: {
    title: 'Codex',
    key: 'mcp_servers',
    userFiles: ({ env, home }) => [join(env.CODEX_HOME || join(home, '.codex'), 'config.toml')],
    projectFiles: ['.codex/config.toml'],
  },
  mcporter: {
    title: 'mcporter',
    key: 'mcpServers',
    userFiles: (machine) =>
      [join(machine.home, '.mcporter'), join(xdgConfig(machine), 'mcporter')].flatMap((folder) =>
        ['mcporter.json', 'mcporter.jsonc'].map((file) => join(folder, file)),
      ),
    projectFiles: ['config/mcporter.json'],
    variables: 'braces',
    startsBesideFile: true,
  },
} satisfies Record<string, ClientSpec>;

export type ClientName = keyof typeof CLIENTS;
export const CLIENT_NAMES = Object.keys(CLIENTS) as ClientName[];

export const clientOf = (name: ClientName): ClientSpec => CLIENTS[name];

/** The file that takes a new entry: the first of the scope that exists, or else the first. */
export function fileToEdit(client: ClientSpec, scope: 'user' | 'project', machine: Machine): string | undefined {
  const files = scope === 'user' ? client.userFiles(machine) : client.projectFiles;
  return files.find((file) => existsSync(file)) ?? files[0];
}
