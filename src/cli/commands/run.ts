import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { askMcplocal, contextQuery } from '../api/connect';
import { PROJECT } from '../call/options';
import { sealShellWorkspace, workspaceKeyOf } from '../call/shell-workspace';
import type { CommandSpec } from '../command';
import { readInput } from '../input/read';
import { isData, note, printData } from '../output/print';
import { printToolResult } from '../output/tool-result';

/** A script may wait for approvals. */
const TIMEOUT_MS = 24 * 3_600_000;

export const command: CommandSpec<{ project?: string; readOnly?: boolean }> = {
  arguments: '<file>',
  summary: "Run a script that calls tools, as an agent's run_code does",
  details:
    'The file, or - for stdin, is the body of an async JavaScript function with call, read and console. What it logs and returns is printed whole.',
  examples: [
    'mcpctl run join.js --project support',
    `echo "return (await call('github__get_me')).json().login" | mcpctl run -`,
  ],
  options: [PROJECT, { flags: '--read-only', help: 'call only tools that say that they are read-only' }],
  async run(context, [file = ''], { project, readOnly }) {
    const code = await readInput(file, maxMessageBytes());
    const workspace = await sealShellWorkspace(await workspaceKeyOf(context.home));
    const body = { code, project, readOnly, workspace };
    const request = { path: '/local/run', query: contextQuery(), body, timeoutMs: TIMEOUT_MS };
    const { result } = await askMcplocal<{ result: ToolResult }>(context, request);
    const [output, ...remarks] = result.content ?? [];
    if (result.isError) throw new McpctlError('tool_failed', output?.text ?? '');
    if (isData(context.format)) return printData(context.format, result);
    await printToolResult(context.format, { content: output ? [output] : [] });
    for (const { text = '' } of remarks) note(text);
  },
};
