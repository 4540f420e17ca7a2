// Each agent as a daily user has it: a server for all projects with one tool denied, and one of the same name in each.
import { join } from 'node:path';
import { stringify } from 'smol-toml';
import { realServer } from '../../tests/support/stack';

export const PROJECTS = ['shop', 'blog'];
export const DENIED_TOOL = 'write_file';
export const TOKEN = 'made-up-token-of-the-files-server';

export interface AgentSetup {
  /** Below node_modules. */
  program: string;
  /** By their paths below the home folder, which also holds the projects. */
  files(home: string): Record<string, string>;
  args(apiUrl: string): string[];
  env(apiUrl: string): Record<string, string>;
}

const [node = '', ...filesystem] = realServer('filesystem', '.');
const files = { command: node, args: filesystem, env: { FILES_TOKEN: TOKEN } };
const database = (project: string): object => ({
  command: node,
  args: realServer('everything').slice(1),
  env: { DATABASE: `${project}-database` },
});
const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
const perProject = (file: string, content: (project: string) => string): Record<string, string> =>
  Object.fromEntries(PROJECTS.map((project) => [join(project, file), content(project)]));
const PROMPT = 'Follow the plan.';

export const AGENTS: Record<string, AgentSetup> = {
  'claude-code': {
    program: `@anthropic-ai/claude-code-${process.platform}-${process.arch}/claude`,
    files: (home) => ({
      '.claude.json': json({
        mcpServers: { files },
        projects: {
          [join(home, 'shop')]: { hasTrustDialogAccepted: true },
          [join(home, 'blog')]: { mcpServers: { db: database('blog') } },
        },
      }),
      '.claude/settings.json': json({
        enabledMcpjsonServers: ['db'],
        permissions: { allow: ['mcp__files', 'mcp__db__get-env'], deny: [`mcp__files__${DENIED_TOOL}`] },
      }),
      'shop/.mcp.json': json({ mcpServers: { db: database('shop') } }),
    }),
    args: () => ['-p', PROMPT],
    env: (apiUrl) => ({
      ANTHROPIC_BASE_URL: apiUrl,
      ANTHROPIC_API_KEY: 'made-up',
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
      ENABLE_TOOL_SEARCH: 'false',
    }),
  },
  codex: {
    program: '.bin/codex',
    files: (home) => ({
      '.codex/config.toml': stringify({
        mcp_servers: { files: { ...files, disabled_tools: [DENIED_TOOL], startup_timeout_sec: 60, required: true } },
        projects: Object.fromEntries(PROJECTS.map((project) => [join(home, project), { trust_level: 'trusted' }])),
      }),
      ...perProject('.codex/config.toml', (project) =>
        stringify({
          mcp_servers: {
            db: { ...database(project), enabled_tools: ['get-env'], startup_timeout_sec: 60, required: true },
          },
        }),
      ),
    }),
    args: (apiUrl) => {
      const provider = `model_providers.mock={name="mock",base_url="${apiUrl}/v1",wire_api="responses"}`;
      return ['exec', '-c', provider, '-c', 'model_provider="mock"', '-m', 'mock', PROMPT];
    },
    env: () => ({}),
  },
  gemini: {
    program: '.bin/gemini',
    files: (home) => ({
      '.gemini/settings.json': json({
        security: { auth: { selectedType: 'gemini-api-key' } },
        privacy: { usageStatisticsEnabled: false },
        mcpServers: { files: { ...files, trust: true, excludeTools: [DENIED_TOOL] } },
      }),
      '.gemini/trustedFolders.json': json(
        Object.fromEntries(PROJECTS.map((project) => [join(home, project), 'TRUST_FOLDER'])),
      ),
      ...perProject('.gemini/settings.json', (project) =>
        json({ mcpServers: { db: { ...database(project), trust: true } } }),
      ),
    }),
    args: () => ['-m', 'gemini-2.5-flash', '-p', PROMPT],
    env: (apiUrl) => ({ GOOGLE_GEMINI_BASE_URL: apiUrl, GEMINI_API_KEY: 'made-up', GEMINI_CLI_NO_RELAUNCH: 'true' }),
  },
};
