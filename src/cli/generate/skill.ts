import type { ToolInfo } from '@mcpctl/library/api';
import { safeLine } from '@mcpctl/shared/terminal';
import { shorten } from '../output/table';
import { signatureOf } from '../tool-schema/signature';

const MAX_TOOLS = 40;
const MAX_LINE_LENGTH = 200;

/** One line inside a code block, which it cannot leave. Descriptions are left out: an agent takes a skill as orders. */
function lineOf(tool: ToolInfo): string {
  return shorten(safeLine(`${tool.server}/${signatureOf({ ...tool })}`).replaceAll('`', "'"), MAX_LINE_LENGTH);
}

function toolSection(tools: ToolInfo[]): string {
  if (tools.length === 0) return '';
  const more = tools.length > MAX_TOOLS ? `\nThere are ${tools.length - MAX_TOOLS} more. Search for them.\n` : '';
  return `\n## Tools\n\n\`\`\`text\n${tools.slice(0, MAX_TOOLS).map(lineOf).join('\n')}\n\`\`\`\n${more}`;
}

/** A SKILL.md that teaches an agent with a shell to use mcpctl, for some servers or for any. */
export function skillFile(servers: Map<string, ToolInfo[]>, project?: string): string {
  const names = [...servers.keys()];
  const name = ['mcpctl', ...names]
    .join('-')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 64)
    .replace(/-$/, '');
  const subject = names.length > 0 ? names.slice(0, 10).join(', ') : "the team's MCP servers";
  const description = `Find and call the tools of ${subject} from the shell with mcpctl. Use when a task needs data or actions from them.`;
  const scope = project === undefined ? '' : `\nAdd \`--project ${project}\` to each of these commands.\n`;
  return `---
name: ${name}
description: ${JSON.stringify(description)}
---

<!-- Written by "mcpctl generate skill". -->

# Calling tools with mcpctl

\`\`\`sh
mcpctl get tools --search "what you need"     # find a tool
mcpctl SERVER/TOOL --help                     # its parameters
mcpctl SERVER/TOOL name=value other=@file     # call it; values are typed by the tool's schema
mcpctl SERVER/TOOL --args-json '{"a": [1]}'   # for nested arguments
\`\`\`
${scope}
- Keep results small: \`--intent "what you want from it"\` cuts a large one to that, and \`--jq FILTER\` picks from JSON.
- A cut result names a handle. \`mcpctl read HANDLE --page 1\` gives the original without calling the tool again.
- Exit codes: 2 wrong arguments, 3 not found or unreachable, 4 the tool failed or was refused, 5 timeout. After a
  timeout the tool may have run, so check before you repeat a change.
- mcpd holds the credentials. Never ask for a token, and do not work around a refusal: report it.
- If nothing answers, run \`mcpctl doctor\`.
${toolSection([...servers.values()].flat())}`;
}
