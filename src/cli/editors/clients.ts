// The one declaration of each MCP client, from which `adopt`, `import`, `config sources`, `client` and `claude` work.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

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
  /** Relative to a project's folder. Here and in `userFiles`, a `*` stands for any part of one name. */
  projectFiles: string[];
  /** Files that take no new entry, with the entries under `mcp`. */
  formerFiles?(machine: Machine): string[];
  /**
   * `braces` is `${VAR}` and its kin; `bare` adds `$VAR`, and `files` adds `${file:PATH}`.
   * opencode has `{env:VAR}` and `{file:PATH}`, and Continue has `${{ secrets.VAR }}`.
   */
  variables?: 'braces' | 'bare' | 'files' | 'opencode' | 'continue';
  /** The unit of an entry's `timeout`, where it is not milliseconds. */
  timeoutUnitMs?: number;
  /** Its servers start in the folder of the file, and not in that of the project. */
  startsBesideFile?: boolean;
  /** Started from a dock or a menu, and so without the shell's PATH. */
  desktop?: boolean;
  /** Its redirect URI for an `oauth.callbackPort` is `http://HOST:PORT/callback`, which a Server can have too. */
  callbackHost?: 'localhost';
  /** The `type` that an entry with a command must have. */
  entryType?: string;
}

const xdgConfig = ({ env, home }: Machine): string => env.XDG_CONFIG_HOME || join(home, '.config');

export const appData = (machine: Machine): string =>
  machine.platform === 'darwin' ? join(machine.home, 'Library/Application Support') : xdgConfig(machine);

const vsCodeFiles = (machine: Machine, file: string): string[] =>
  ['Code', 'Code - Insiders'].map((edition) => join(appData(machine), edition, 'User', file));

/** VS Code and the editors that are built on it. */
export const EDITOR_FOLDERS = ['Code', 'Code - Insiders', 'VSCodium', 'Cursor', 'Windsurf', 'Devin', 'Kiro'];

const extensionFiles = (machine: Machine, extension: string, file: string): string[] =>
  EDITOR_FOLDERS.map((editor) => join(appData(machine), editor, 'User/globalStorage', extension, 'settings', file));

export const geminiFolder = ({ env, home }: Machine): string => join(env.GEMINI_CLI_HOME || home, '.gemini');

export const claudeFolder = ({ env, home }: Machine): string => env.CLAUDE_CONFIG_DIR || join(home, '.claude');

export const claudeUserFile = ({ env, home }: Machine): string => join(env.CLAUDE_CONFIG_DIR || home, '.claude.json');
export const claudeProjectSettings = (folder: string): string[] =>
  ['settings.json', 'settings.local.json'].map((file) => join(folder, '.claude', file));
export const continueFolder = ({ env, home }: Machine): string => env.CONTINUE_GLOBAL_DIR || join(home, '.continue');

const CONTINUE_BLOCKS = ['yaml', 'yml', 'json'].map((extension) => `mcpServers/*.${extension}`);
const OPENCODE_FILES = ['opencode.json', 'opencode.jsonc'];

/** Where two entries want one name, the earlier client's gets it. */
const CLIENTS = {
  'claude-code': {
    title: 'Claude Code',
    key: 'mcpServers',
    userFiles: (machine) => [claudeUserFile(machine)],
    projectFiles: ['.mcp.json'],
    callbackHost: 'localhost',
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
    title: 'Windsurf (Devin)',
    key: 'mcpServers',
    userFiles: (machine) => [
      join(xdgConfig(machine), 'devin/mcp_config.json'),
      join(machine.home, '.codeium/windsurf/mcp_config.json'),
    ],
    projectFiles: ['.devin/mcp_config.json', '.devin/mcp_config.local.json'],
    variables: 'files',
    desktop: true,
  },
  vscode: {
    title: 'VS Code',
    key: 'servers',
    userFiles: (machine) => [
      ...vsCodeFiles(machine, 'mcp.json'),
      join(machine.env.COPILOT_HOME || join(machine.home, '.copilot'), 'mcp-config.json'),
      ...vsCodeFiles(machine, 'profiles/*/mcp.json'),
    ],
    projectFiles: ['.vscode/mcp.json', '.github/mcp.json'],
    formerFiles: (machine) => vsCodeFiles(machine, 'settings.json'),
    variables: 'braces',
    desktop: true,
    entryType: 'stdio',
  },
  gemini: {
    title: 'Gemini CLI',
    key: 'mcpServers',
    userFiles: (machine) => [join(geminiFolder(machine), 'settings.json')],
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
  opencode: {
    title: 'opencode',
    key: 'mcp',
    userFiles: (machine) => [
      ...OPENCODE_FILES.map((file) => join(xdgConfig(machine), 'opencode', file)),
      ...(machine.env.OPENCODE_CONFIG ? [machine.env.OPENCODE_CONFIG] : []),
    ],
    projectFiles: [...OPENCODE_FILES, ...OPENCODE_FILES.map((file) => `.opencode/${file}`)],
    variables: 'opencode',
  },
  continue: {
    title: 'Continue',
    key: 'mcpServers',
    userFiles: (machine) => ['config.yaml', ...CONTINUE_BLOCKS].map((file) => join(continueFolder(machine), file)),
    projectFiles: ['mcpServers/mcpctl.yaml', ...CONTINUE_BLOCKS].map((file) => `.continue/${file}`),
    variables: 'continue',
    desktop: true,
  },
  goose: {
    title: 'Goose',
    key: 'extensions',
    userFiles: (machine) => {
      const root = machine.env.GOOSE_PATH_ROOT;
      return [join(root ? join(root, 'config') : join(xdgConfig(machine), 'goose'), 'config.yaml')];
    },
    projectFiles: [],
    timeoutUnitMs: 1000,
    desktop: true,
  },
  cline: {
    title: 'Cline',
    key: 'mcpServers',
    userFiles: (machine) => [
      machine.env.CLINE_MCP_SETTINGS_PATH ||
        join(machine.env.CLINE_DIR || join(machine.home, '.cline'), 'data/settings/cline_mcp_settings.json'),
      ...extensionFiles(machine, 'saoudrizwan.claude-dev', 'cline_mcp_settings.json'),
    ],
    projectFiles: [],
    variables: 'braces',
    timeoutUnitMs: 1000,
    desktop: true,
  },
  roo: {
    title: 'Roo Code',
    key: 'mcpServers',
    userFiles: (machine) => extensionFiles(machine, 'rooveterinaryinc.roo-cline', 'mcp_settings.json'),
    projectFiles: ['.roo/mcp.json'],
    variables: 'braces',
    timeoutUnitMs: 1000,
    desktop: true,
  },
  kiro: {
    title: 'Kiro',
    key: 'mcpServers',
    userFiles: ({ home }) => [join(home, '.kiro/settings/mcp.json')],
    projectFiles: ['.kiro/settings/mcp.json'],
    variables: 'braces',
    desktop: true,
  },
} satisfies Record<string, ClientSpec>;

export type ClientName = keyof typeof CLIENTS;
export const CLIENT_NAMES = Object.keys(CLIENTS) as ClientName[];

export const clientOf = (name: ClientName): ClientSpec => CLIENTS[name];

/** The file that takes a new entry: the first of the scope that exists, or whose folder does, or else the first. */
export function fileToEdit(client: ClientSpec, scope: 'user' | 'project', machine: Machine): string | undefined {
  const files = (scope === 'user' ? client.userFiles(machine) : client.projectFiles).filter(
    (file) => !file.includes('*'),
  );
  return files.find((file) => existsSync(file)) ?? files.find((file) => existsSync(dirname(file))) ?? files[0];
}
