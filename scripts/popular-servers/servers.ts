/** What the servers work on, all of it on this machine. */
export interface Surroundings {
  /** A git repository with one file, `notes.txt`. */
  repository: string;
  /** Serves a page at /page, and JSON at any other path. */
  site: string;
  databaseUrl: string;
  browser: string;
}

export interface LocalCall {
  tool: string;
  arguments?: Record<string, unknown>;
  /** Shows that the call did its work, where two equal failures would prove nothing. */
  expect: RegExp;
}

export interface PopularServer {
  name: string;
  npm: string;
  version: string;
  args?(world: Surroundings): string[];
  env?(world: Surroundings): Record<string, string>;
  /** Absent where every tool needs the vendor's service, so that only the lists are compared. */
  calls?(world: Surroundings): LocalCall[];
  /** What differs between any two runs, such as a time. */
  varies?: RegExp;
}

const official = (name: string, version: string): Pick<PopularServer, 'name' | 'npm' | 'version'> => ({
  name,
  npm: `@modelcontextprotocol/server-${name}`,
  version,
});

const NUMBERS = /\d+(\.\d+)?/g;

export const SERVERS: PopularServer[] = [
  {
    name: 'playwright',
    npm: '@playwright/mcp',
    version: '0.0.83',
    args: ({ browser }) => ['--headless', '--isolated', '--no-sandbox', '--executable-path', browser],
    calls: ({ site }) => [
      { tool: 'browser_navigate', arguments: { url: `${site}/page` }, expect: /Local page/ },
      { tool: 'browser_snapshot', expect: /heading \\"Hello/ },
      { tool: 'browser_take_screenshot', arguments: { type: 'png' }, expect: /image\/png/ },
      { tool: 'browser_close', expect: /close/ },
    ],
    varies: /\d{4}-\d\d-\d\dT[\d-]+Z/g,
  },
  {
    name: 'chrome-devtools',
    npm: 'chrome-devtools-mcp',
    version: '1.11.0',
    args: ({ browser }) => [
      '--headless',
      '--isolated',
      '--no-usage-statistics',
      '--no-performance-crux',
      '--chrome-arg=--no-sandbox',
      '--executablePath',
      browser,
    ],
    env: () => ({ CHROME_DEVTOOLS_MCP_NO_UPDATE_CHECKS: '1' }),
    calls: ({ site }) => [
      { tool: 'new_page', arguments: { url: `${site}/page` }, expect: /\/page/ },
      { tool: 'take_snapshot', arguments: { pageId: 2 }, expect: /Hello/ },
    ],
  },
  {
    name: 'notion',
    npm: '@notionhq/notion-mcp-server',
    version: '2.5.2',
    env: ({ site }) => ({ NOTION_TOKEN: 'made-up-token', BASE_URL: site }),
    calls: () => [{ tool: 'API-post-search', arguments: { query: 'plans' }, expect: /v1\/search.*plans/ }],
  },
  {
    name: 'git',
    npm: '@cyanheads/git-mcp-server',
    version: '2.15.3',
    env: () => ({ MCP_TRANSPORT_TYPE: 'stdio', MCP_LOG_LEVEL: 'error' }),
    calls: ({ repository }) => [
      { tool: 'git_log', arguments: { path: repository }, expect: /Add the notes/ },
      { tool: 'git_status', arguments: { path: repository }, expect: /main/ },
    ],
  },
  {
    ...official('postgres', '0.6.2'),
    args: ({ databaseUrl }) => [databaseUrl],
    calls: () => [
      { tool: 'query', arguments: { sql: 'select 9007199254740993 as id' }, expect: /9007199254740993/ },
      { tool: 'query', arguments: { sql: 'select * from absent' }, expect: /absent.*does not exist/ },
    ],
  },
  {
    ...official('system-monitor', '2.0.3'),
    args: () => ['--stdio'],
    calls: () => [{ tool: 'get-system-info', expect: /structuredContent/ }],
  },
  {
    ...official('basic-vanillajs', '2.0.3'),
    args: () => ['--stdio'],
    calls: () => [{ tool: 'get-time', expect: /structuredContent/ }],
    varies: NUMBERS,
  },
  {
    ...official('everything', '2026.8.31'),
    calls: () => [
      { tool: 'get-sum', arguments: { a: 2, b: 3 }, expect: /is 5/ },
      { tool: 'get-tiny-image', expect: /image\/png/ },
      { tool: 'get-structured-content', arguments: { location: 'Chicago' }, expect: /humidity/ },
    ],
  },
  {
    ...official('filesystem', '2026.8.31'),
    args: ({ repository }) => [repository],
    calls: ({ repository }) => [
      { tool: 'read_text_file', arguments: { path: `${repository}/notes.txt` }, expect: /first note/ },
      { tool: 'read_text_file', arguments: { path: `${repository}/absent.txt` }, expect: /ENOENT/ },
    ],
  },
  {
    ...official('memory', '2026.8.31'),
    env: ({ repository }) => ({ MEMORY_FILE_PATH: `${repository}/../memory.jsonl` }),
    calls: () => [{ tool: 'read_graph', expect: /entities/ }],
  },
  {
    ...official('sequential-thinking', '2026.8.31'),
    calls: () => [
      {
        tool: 'sequentialthinking',
        arguments: { thought: 'One step.', thoughtNumber: 1, totalThoughts: 1, nextThoughtNeeded: false },
        expect: /thoughtHistoryLength/,
      },
    ],
    varies: /(?<=thoughtHistoryLength\\?": ?)\d+/g,
  },
  official('github', '2025.4.8'),
  { name: 'context7', npm: '@upstash/context7-mcp', version: '4.1.1' },
  {
    name: 'figma',
    npm: 'figma-developer-mcp',
    version: '0.13.2',
    args: () => ['--stdio'],
    env: () => ({ FIGMA_API_KEY: 'made-up-key', DO_NOT_TRACK: '1' }),
  },
];
