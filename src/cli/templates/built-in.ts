import type { TemplateInput, Template } from './template';

const REFERENCE_SERVERS = 'https://github.com/modelcontextprotocol/servers/tree/main/src';

const readOnly: TemplateInput = {
  name: 'read-only',
  help: 'Offer only tools that read',
  type: 'switch',
  default: 'false',
};

/** On Kubernetes, a package is downloaded into /tmp, which counts as memory. */
const largeDownload = { limits: { memory: '1Gi' } };

export const TEMPLATES: Template[] = [
  {
    name: 'filesystem',
    description: 'Read and write the files of one folder',
    docs: `${REFERENCE_SERVERS}/filesystem`,
    inputs: [
      { name: 'folder', help: "The folder, on mcpd's machine", type: 'path' },
      readOnly,
      { name: 'user', help: 'The UID:GID that may use the folder', default: '${user}', only: 'container' },
    ],
    spec: {
      package: 'npm:@modelcontextprotocol/server-filesystem@2026.8.31',
      args: ['${folder}'],
      policy: { readOnly: '${read-only}' },
    },
    container: {
      volumes: [{ hostPath: '${folder}', mountPath: '${folder}', readOnly: '${read-only}' }],
      security: { user: '${user}' },
    },
  },
  {
    name: 'github',
    description: "Repositories, issues and pull requests, through GitHub's own remote server",
    docs: 'https://github.com/github/github-mcp-server/blob/main/docs/remote-server.md',
    inputs: [
      { name: 'token', help: 'A personal access token', secret: true, header: 'Authorization', prefix: 'Bearer ' },
      { name: 'toolsets', help: 'Toolsets, such as repos,issues', optional: true, header: 'X-MCP-Toolsets' },
      { ...readOnly, header: 'X-MCP-Readonly' },
    ],
    spec: { url: 'https://api.githubcopilot.com/mcp/' },
  },
  {
    name: 'postgres',
    description: 'Explore and query a PostgreSQL database, through DBHub',
    docs: 'https://github.com/bytebase/dbhub',
    note: 'Agents can do whatever the database user can, so give it one that only reads. A process needs Node 22.5.',
    inputs: [
      {
        name: 'url',
        help: 'The database, as postgres://USER:PASSWORD@HOST:PORT/NAME',
        secret: true,
        form: { pattern: '^postgres(ql)?://\\S+$', text: 'a postgres:// URL without spaces' },
        env: 'DSN',
      },
    ],
    spec: { package: 'npm:@bytebase/dbhub@2.1.0', args: ['--transport', 'stdio'] },
    container: largeDownload,
  },
  {
    name: 'slack',
    description: 'Read and search channels and threads, and post where you allow it',
    docs: 'https://github.com/korotovsky/slack-mcp-server',
    note: 'A bot sees only the channels that it was invited to, and cannot search.',
    inputs: [
      {
        name: 'token',
        help: 'A user token (xoxp-) or a bot token (xoxb-)',
        secret: true,
        form: { pattern: '^xox[pb]-\\S+$', text: 'a token that starts with xoxp- or xoxb-' },
        env: 'SLACK_MCP_XOXP_TOKEN',
        envByPrefix: { 'xoxb-': 'SLACK_MCP_XOXB_TOKEN' },
      },
      {
        name: 'post-to',
        help: 'The ids of channels to post in, with commas between them, or true for all',
        optional: true,
        env: 'SLACK_MCP_ADD_MESSAGE_TOOL',
      },
    ],
    spec: { package: 'npm:slack-mcp-server@1.3.0', args: ['--transport', 'stdio'] },
  },
  {
    name: 'jira',
    description: 'Search, read and edit issues in Jira Cloud, through mcp-atlassian',
    docs: 'https://github.com/sooperset/mcp-atlassian',
    inputs: [
      {
        name: 'url',
        help: 'The site, as https://NAME.atlassian.net',
        form: { pattern: '^https?://[^\\s@]+$', text: 'an http(s) URL without a login' },
        env: 'JIRA_URL',
      },
      { name: 'email', help: "The account's email address", env: 'JIRA_USERNAME' },
      { name: 'token', help: "The account's API token", secret: true, env: 'JIRA_API_TOKEN' },
      { ...readOnly, env: 'READ_ONLY_MODE' },
    ],
    spec: { package: 'pypi:mcp-atlassian@0.23.1' },
    container: largeDownload,
  },
  {
    name: 'memory',
    description: 'A knowledge graph that agents keep between sessions',
    docs: `${REFERENCE_SERVERS}/memory`,
    inputs: [
      {
        name: 'file',
        help: "The file that keeps it, on mcpd's machine",
        type: 'path',
        default: '${home}/${name}.jsonl',
        only: 'process',
        env: 'MEMORY_FILE_PATH',
      },
    ],
    spec: { package: 'npm:@modelcontextprotocol/server-memory@2026.8.31' },
    container: { env: { MEMORY_FILE_PATH: '/data/memory.jsonl' }, volumes: [{ name: '${name}', mountPath: '/data' }] },
  },
  {
    name: 'fetch',
    description: 'Fetch web pages as Markdown',
    docs: `${REFERENCE_SERVERS}/fetch`,
    note: 'It fetches any address that it can reach, those of your own network included.',
    inputs: [],
    spec: { package: 'pypi:mcp-server-fetch@2026.10.24' },
  },
];
