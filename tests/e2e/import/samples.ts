// One file for each client, by its path under the user's home. Every credential has `hush` in it.
import { fileURLToPath } from 'node:url';

export const WITNESS = fileURLToPath(new URL('witness.mjs', import.meta.url));

export const ENVIRONMENT = {
  WIKI_TOKEN: 'hush-from-the-shell',
  MCPCTL_INPUT_DOCS_KEY: 'hush-docs-input',
  WEATHER_KEY: 'hush-weather',
};

export function samples(home: string, url: string): Record<string, string> {
  const [node, witness] = [process.execPath, WITNESS].map((path) => JSON.stringify(path));
  const appData = process.platform === 'darwin' ? 'Library/Application Support' : '.config';
  const shared = `"notes": { "command": ${node}, "args": [${witness}], "env": { "NOTES_TOKEN": "hush-notes-1" } }`;
  return {
    '.claude.json': `{
  "numStartups": 12,
  "oauthAccount": { "accessToken": "hush-not-a-server" },
  "mcpServers": { ${shared}, "gateway": { "command": "mcplocal", "args": [] } },
  "projects": {
    "${home}/empty": { "mcpServers": {} },
    "${home}/Billing App": {
      "allowedTools": [],
      "mcpServers": { "ledger": { "type": "stdio", "command": ${node}, "args": [${witness}, "--api-key", "hush-ledger"] } }
    }
  }
}`,
    'shop/.mcp.json': `{
  "mcpServers": {
    "wiki": { "type": "http", "url": "\${WIKI_URL:-${url}}/mcp", "headers": { "Authorization": "Bearer \${WIKI_TOKEN}" } }
  }
}`,
    [`${appData}/Claude/claude_desktop_config.json`]: `{
  "mcpServers": {
    ${shared},
    "Team Tracker": {
      "command": "npx",
      "args": ["-y", "mcp-remote@latest", "${url}/mcp", "--header", "Authorization:\${AUTH_HEADER}"],
      "env": { "AUTH_HEADER": "Bearer hush-tracker" }
    }
  }
}`,
    '.cursor/mcp.json': `{
  // Comments and trailing commas are common here.
  "mcpServers": {
    "db": {
      "command": ${node},
      "args": [${witness}, "postgres://app:hush-db-password@db.example.org/app", "\${userHome}/data", "$(date)",],
      "env": { "PORT": 5432, "VERSION": 1.10, "VERBOSE": true, "ACCOUNT": 12345678901234567890, },
    },
  },
}`,
    '.codeium/windsurf/mcp_config.json': `{
  "mcpServers": {
    "search": { "serverUrl": "${url}/mcp?apiKey=hush%2Fsearch%26key&lang=en", "disabledTools": ["other"] },
    "retired": { "command": "gone", "disabled": true }
  }
}`,
    [`${appData}/Code/User/mcp.json`]: `{
  "inputs": [{ "type": "promptString", "id": "docs-key", "description": "Key of the docs", "password": true }],
  "servers": { "docs": { "type": "stdio", "command": ${node}, "args": [${witness}], "env": { "DOCS": "\${input:docs-key}" } } }
}`,
    '.gemini/settings.json': `{
  "general": { "vimMode": true },
  "mcpServers": { "maps": { "httpUrl": "${url}/mcp", "headers": { "X-Api-Key": "$WIKI_TOKEN" }, "timeout": 30000 } }
}`,
    '.config/zed/settings.json': `// Zed settings
{
  "context_servers": {
    "tasks": { "command": ${node}, "args": [${witness}, "--token=hush-tasks"], "env": {} },
    "older": { "command": { "path": ${node}, "args": [${witness}, "nested"] }, "settings": {} },
    "from-extension": { "source": "extension", "settings": { "token": "hush-extension" } }
  }
}`,
    '.codex/config.toml': `model = "some-model" # a comment

[mcp_servers.tickets]
command = ${node}
args = [${witness}, 8080]
env_vars = ["WIKI_TOKEN"]
startup_timeout_sec = 20

[mcp_servers.tickets.env]
VERSION = 1.10
VERBOSE = true

[mcp_servers.design]
url = "${url}/mcp"
bearer_token_env_var = "WIKI_TOKEN"
http_headers = { "X-Region" = "eu-west-1" }
`,
    '.mcporter/mcporter.json': `{
  "mcpServers": { "issues": { "description": "Issues", "baseUrl": "${url}/mcp", "headers": { "Authorization": "$env:WIKI_TOKEN" } } },
  "imports": ["cursor"]
}`,
    'server.json': `{
  "name": "org.example/weather",
  "description": "Forecasts",
  "version": "1.2.0",
  "packages": [{
    "registryType": "npm", "identifier": "@example/weather", "version": "1.2.0", "transport": { "type": "stdio" },
    "packageArguments": [{ "type": "named", "name": "--units", "default": "metric" }, { "type": "named", "name": "--port", "format": "number" }],
    "environmentVariables": [{ "name": "WEATHER_KEY", "isRequired": true, "isSecret": true }, { "name": "WIKI_TOKEN" }]
  }]
}`,
  };
}

/** Each has one server to import, whose token ends in the client's name. */
export function newerSamples(): Record<string, string> {
  const appData = process.platform === 'darwin' ? 'Library/Application Support' : '.config';
  const json = (document: object) => `${JSON.stringify(document, null, 2)}\n`;
  const entry = (client: string) => ({ command: 'x', args: ['-v'], env: { TOKEN: `hush-${client}` } });
  return {
    '.config/opencode/opencode.json': json({
      mcp: { s: { type: 'local', command: ['x', '-v'], environment: { TOKEN: 'hush-opencode' }, enabled: true } },
    }),
    '.continue/config.yaml': `name: Mine
schema: v1
mcpServers:
  - name: s # the first
    command: x
    args: [-v]
    env:
      TOKEN: hush-continue
  - uses: someone/block
`,
    '.config/goose/config.yaml': `extensions:
  developer:
    type: builtin
    enabled: true
  s:
    type: stdio
    cmd: x
    args:
    - -v
    envs: {TOKEN: hush-goose}
    env_keys: []
    available_tools: []
    timeout: 300
GOOSE_MODE: auto
`,
    '.cline/data/settings/cline_mcp_settings.json': json({
      mcpServers: { s: { transport: { type: 'stdio', ...entry('cline') }, timeout: 60, autoApprove: [] } },
    }),
    [`${appData}/Code/User/globalStorage/rooveterinaryinc.roo-cline/settings/mcp_settings.json`]: json({
      mcpServers: { s: { ...entry('roo'), alwaysAllow: ['a'] } },
    }),
    '.kiro/settings/mcp.json': json({ mcpServers: { s: entry('kiro') } }),
    '.copilot/mcp-config.json': json({ mcpServers: { s: { type: 'local', ...entry('vscode'), tools: ['*'] } } }),
    '.config/devin/mcp_config.json': json({ mcpServers: { s: entry('windsurf') } }),
  };
}
